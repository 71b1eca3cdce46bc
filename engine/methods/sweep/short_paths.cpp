#include <map>

#include "methods/sweep/sampled_paths.hpp"

namespace orthopack {
namespace {

class PathLister {
 public:
  PathLister(const SweepModel& model, std::size_t length, std::size_t stride)
      : model_(model), length_(length), stride_(stride) {
    for (const Kind& kind : model.problem.kinds) remaining_.push_back(kind.max_count);
    extend(0, model.problem.height, 0, 0, {});
  }

  [[nodiscard]] bool gave_up() const { return work_ > most_work; }
  std::size_t count = 0;
  std::vector<Index> paths;  ///< Every `stride`-th; none if that is 0.

 private:
  static constexpr std::size_t most_work = 10'000'000;

  /// `crossing` holds the height that ends at each right side.
  void extend(Length x, Length free, Length slack, std::size_t first, const std::map<Length, Length>& crossing) {
    if (path_.size() == length_) {
      if (stride_ > 0 && count % stride_ == 0) paths.push_back(path_);
      ++count;
      return;
    }
    for (std::size_t number = first; number < model_.shapes.size() && ++work_ <= most_work; ++number) {
      const Shape& shape = model_.shapes[number];
      if (remaining_[shape.kind] == 0 || shape.height > free || shape.height <= slack ||
          x + shape.width > model_.problem.width)
        continue;
      path_.push_back(number);
      --remaining_[shape.kind];
      auto more = path_.size() < length_ ? crossing : std::map<Length, Length>{};
      if (path_.size() < length_) more[x + shape.width] += shape.height;
      extend(x, free - shape.height, slack, number, more);
      ++remaining_[shape.kind];
      path_.pop_back();
    }
    if (crossing.empty() || gave_up()) return;
    const auto [right, height] = *crossing.begin();
    path_.push_back(model_.shapes.size());
    extend(right, free + height, free, 0, {std::next(crossing.begin()), crossing.end()});
    path_.pop_back();
  }

  const SweepModel& model_;
  std::size_t length_;
  std::size_t stride_;
  std::vector<std::int64_t> remaining_;
  Index path_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<Index> short_paths(const SweepModel& model, std::size_t wanted) {
  constexpr std::size_t longest = 40;
  std::size_t best_length = 0;
  std::size_t best_count = 1;
  for (std::size_t length = 1; length <= longest && best_count < wanted; ++length) {
    const PathLister lister(model, length, 0);
    if (lister.gave_up()) break;
    if (lister.count <= best_count) continue;
    best_length = length;
    best_count = lister.count;
  }
  return PathLister(model, best_length, divide_up(best_count, 4 * wanted)).paths;
}

}  // namespace orthopack
