// A slice of the tree takes about as much work as it holds nodes of a sample. As in Knuth's estimate, each level's
// sample is drawn from the children of the one before.
#include "methods/sweep/sampled_paths.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/random.hpp"
#include "methods/sweep/sampled_paths.hpp"

namespace orthopack {
namespace {

/// A level is a column, closed by a move. The only rules are no slack, a waste budget, and half of that for the left
/// half.
class LevelSampler {
  struct Drawn {
    std::uint64_t priority;
    Index path;
    auto operator<=>(const Drawn&) const = default;
  };

 public:
  LevelSampler(const SweepModel& model, std::size_t per_level) : model_(model), per_level_(per_level) {}

  /// The samples of all levels, or nothing if the stop comes first.
  std::optional<std::vector<Index>> paths(Area budget, const Stop& stop) {
    std::vector<Index> all;
    std::vector<Drawn> level(1);
    for (std::size_t depth = 0; depth < levels && !gave_up(); ++depth) {
      for (const Drawn& drawn : level) {
        if (stop.due()) return std::nullopt;
        if (!gave_up()) expand(drawn.path, budget);
      }
      level = std::exchange(sample_, {});
      for (const Drawn& drawn : level) all.push_back(drawn.path);
    }
    return all;
  }
  [[nodiscard]] bool gave_up() const { return work_ > most_work; }

 private:
  static constexpr std::size_t most_work = 20'000'000;
  static constexpr std::size_t levels = 4;
  static constexpr std::size_t most_digits = 64;

  void expand(const Index& path, Area budget) {
    const Problem& problem = model_.problem;
    remaining_.clear();
    for (const Kind& kind : problem.kinds) remaining_.push_back(kind.max_count);
    work_ += remaining_.size() + 8 * path.size();
    std::map<Length, Length> ending;  // The height that ends at each right side.
    Length free = problem.height;
    x_ = slack_ = 0;
    waste_ = 0;
    budget_ = budget;
    for (const std::uint64_t digit : path) {
      if (digit < model_.shapes.size()) {
        const Shape& shape = model_.shapes[digit];
        --remaining_[shape.kind];
        free -= shape.height;
        ending[x_ + shape.width] += shape.height;
        continue;
      }
      const auto [right, height] = *ending.begin();
      ending.erase(ending.begin());
      waste_ += free * (right - x_);
      x_ = right;
      slack_ = free;
      free += height;
    }
    path_ = path;
    close_column(0, free, ending.empty() ? 0 : ending.begin()->first);
  }

  /// `nearest` is the nearest right side, or 0.
  void close_column(std::size_t first, Length free, Length nearest) {
    if (path_.size() >= most_digits) return;
    if (nearest > 0) offer(nearest, free);
    for (std::size_t number = std::max<std::size_t>(first, model_.first_at_most(free));
         number < model_.shapes.size() && model_.shapes[number].height > slack_ && ++work_ <= most_work; ++number) {
      const Shape& shape = model_.shapes[number];
      const Length right = x_ + shape.width;
      if (remaining_[shape.kind] == 0 || right > model_.problem.width) continue;
      path_.push_back(number);
      --remaining_[shape.kind];
      close_column(number, free - shape.height, nearest > 0 ? std::min(nearest, right) : right);
      ++remaining_[shape.kind];
      path_.pop_back();
    }
  }

  /// Priority sampling, which favours the nodes with much of the budget left, since their subtrees are the large ones.
  void offer(Length right, Length free) {
    const Length middle = model_.problem.width / 2;
    const Area waste = waste_ + free * (right - x_);
    if (waste > budget_ || (x_ < middle && waste_ + free * (std::min(right, middle) - x_) > budget_ / 2)) return;
    const Area left = budget_ - (right < middle ? 2 : 1) * waste;
    const auto share = static_cast<std::uint64_t>(Wide{left} * 1024 / (budget_ + 1) + 1);
    const std::uint64_t priority = (share * share * share * share << 20) / (1 + random_.below(1U << 20));
    if (sample_.size() == per_level_ && priority <= sample_.front().priority) return;
    if (sample_.size() == per_level_) {
      std::ranges::pop_heap(sample_, std::greater<>());
    } else {
      sample_.emplace_back();
    }
    sample_.back().priority = priority;
    sample_.back().path.assign(path_.begin(), path_.end());
    sample_.back().path.push_back(model_.shapes.size());
    std::ranges::push_heap(sample_, std::greater<>());
    work_ += 32;
  }

  const SweepModel& model_;
  std::size_t per_level_;
  std::size_t work_ = 0;
  Random random_{1};
  std::vector<Drawn> sample_;  ///< A heap, with the least priority first.
  Area budget_ = 0;

  Index path_;
  std::vector<std::int64_t> remaining_;
  Length x_ = 0;
  Length slack_ = 0;
  Area waste_ = 0;
};

}  // namespace

std::optional<std::vector<Index>> sampled_paths(const SweepModel& model, std::size_t wanted, const Stop& stop) {
  if (!model.rules.floats) return short_paths(model, wanted);
  const Area area = model.problem.area();
  // Hard choices of pieces end at about a hundredth of waste.
  Area budget = model.required_area == model.total_area
                    ? static_cast<Area>(std::max<Wide>(0, area - model.required_area))
                    : area / 100;
  for (LevelSampler sampler(model, std::clamp<std::size_t>(wanted, 16'384, 65'536));
       budget < area && !sampler.gave_up(); budget += budget / 2 + 1) {
    auto sample = sampler.paths(budget, stop);
    if (!sample) return std::nullopt;
    std::vector<Index>& paths = *sample;
    if (2 * paths.size() < wanted) continue;
    std::ranges::sort(paths);
    const std::size_t stride = divide_up(paths.size(), 8 * wanted);
    for (std::size_t kept = 1; kept * stride < paths.size(); ++kept) paths[kept].swap(paths[kept * stride]);
    paths.resize(divide_up(paths.size(), stride));
    return sample;
  }
  return short_paths(model, wanted);
}

}  // namespace orthopack
