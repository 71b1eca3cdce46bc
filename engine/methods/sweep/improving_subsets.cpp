#include "methods/sweep/improving_subsets.hpp"

#include <algorithm>
#include <cstring>

namespace orthopack {
namespace {

struct Subset {
  Area waste;
  PieceKey left_out;
};

/// Branch and bound over the optional pieces, densest first.
class SubsetLister {
 public:
  SubsetLister(const SweepModel& model, std::uint64_t most_effort, std::size_t most_sets)
      : model_(model), most_effort_(most_effort), most_sets_(most_sets) {
    for (const SweepModel::Dense& dense : model.by_density) {
      const Kind& kind = model.problem.kinds[dense.kind];
      if (dense.optional == 0) continue;
      kinds_.push_back({kind.area(), kind.value, dense.optional, model.keys.field(dense.kind).one_copy()});
      areas_before_.push_back(areas_before_.back() + Wide{kind.area()} * dense.optional);
      values_before_.push_back(values_before_.back() + kind.value * dense.optional);
    }
  }

  /// False if it gave up.
  bool list(Value target) {
    const Wide room = model_.problem.area() - model_.required_area;
    return room < 0 || extend(0, 0, static_cast<Area>(room), target - model_.required_value, 0);
  }

  std::vector<Subset> subsets;
  std::uint64_t effort = 0;

 private:
  struct Optional {
    Area area;
    Value value;
    std::int64_t copies;
    PieceKey one_copy;
  };

  /// Whether the kinds from `first` on, taken in fractions, bring the value within the room. `critical` becomes the
  /// first that does not fit whole.
  bool can_reach(std::size_t first, std::size_t& critical, Area room, Value needed) const {
    const Wide limit = areas_before_[first] + room;
    critical = std::max(critical, first);
    while (areas_before_[critical] > limit) --critical;
    while (critical < kinds_.size() && areas_before_[critical + 1] <= limit) ++critical;
    const Value missing = needed - (values_before_[critical] - values_before_[first]);
    if (missing <= 0 || critical == kinds_.size()) return missing <= 0;
    return (limit - areas_before_[critical]) * kinds_[critical].value >= Wide{missing} * kinds_[critical].area;
  }

  bool extend(std::size_t first, std::size_t critical, Area room, Value needed, PieceKey left_out) {
    if (++effort > most_effort_) return false;
    if (!can_reach(first, critical, room, needed)) return true;
    if (first == kinds_.size()) {
      subsets.push_back({room, left_out});
      return subsets.size() <= most_sets_;
    }
    const Optional& kind = kinds_[first];
    for (std::int64_t copies = 0; copies <= kind.copies && room >= 0; ++copies) {
      if (!extend(first + 1, critical, room, needed, left_out + kind.one_copy * (kind.copies - copies))) return false;
      room -= kind.area;
      needed -= kind.value;
    }
    return true;
  }

  const SweepModel& model_;
  std::uint64_t most_effort_;
  std::size_t most_sets_;
  std::vector<Optional> kinds_;
  std::vector<Wide> areas_before_{0};
  std::vector<Value> values_before_{0};
};

}  // namespace

ImprovingSubsets::ImprovingSubsets(const SweepModel& model, Value target, std::uint64_t most_effort,
                                   std::size_t most_sets)
    : target_(target) {
  std::vector<PieceKey> keys;
  if (model.rules.improving_subsets && model.keys.holds_every_kind() && most_effort > 0) {
    SubsetLister lister(model, most_effort, most_sets);
    is_complete_ = lister.list(target);
    effort_ = lister.effort / 2;
    if (!is_complete_) lister.subsets.clear();
    std::ranges::sort(lister.subsets, std::greater<>(), &Subset::waste);
    for (const Subset& subset : lister.subsets) {
      wastes_.push_back(subset.waste);
      keys.push_back(subset.left_out);
    }
  }
  wastes_.resize(wastes_.size() + 512, is_complete_ ? -1 : model.problem.area());
  by_remaining_ = BitmapIndex(model.keys, keys, BitmapIndex::Relation::entry_within_key);
  by_lost_ = BitmapIndex(model.keys, keys, BitmapIndex::Relation::entry_contains_key);
  holding_.assign(256 * (keys.size() / 64 + 1), ~std::uint64_t{0});
  const BitmapIndex::View index = by_remaining_.view();
  for (std::size_t shape = 0; shape < std::min<std::size_t>(model.shapes.size(), 255) && !keys.empty(); ++shape) {
    const int byte = model.keys.field(model.shapes[shape].kind).shift / 8;
    const char* row =
        index.row(byte, static_cast<std::uint8_t>((model.keys.all_pieces() - model.shapes[shape].key) >> 8 * byte));
    for (std::size_t word = 0; word <= keys.size() / 64; ++word)
      std::memcpy(&holding_[256 * word + shape], row + 8 * word, 8);
  }
  effort_ += 2 * keys.size() + by_remaining_.effort() + by_lost_.effort();
  left_out_ = std::move(keys);
  left_out_.resize(wastes_.size());
}

std::size_t ImprovingSubsets::first_within(Area waste) const {
  if (!is_complete_) return 0;
  return std::ranges::lower_bound(wastes_, std::max<Area>(waste, -1), std::greater<>()) - wastes_.begin();
}

}  // namespace orthopack
