#include "presolve/bounds.hpp"

#include <algorithm>

namespace orthopack {
namespace {

/// The optional pieces as a knapsack of areas. Sound as a bound: the pieces of any layout fit by area.
class AreaKnapsack {
 public:
  explicit AreaKnapsack(const Problem& problem) {
    for (const std::uint32_t number : problem.densest_first()) kinds_.push_back(problem.kinds[number]);
  }

  /// The optimum if a short search finds it, and otherwise the fractional bound.
  Value bound(Area room, bool in_fractions) {
    const Value fractional = fractional_bound(0, room);
    if (in_fractions || kinds_.size() > most_kinds) return fractional;
    search(0, room, 0);
    return work_ > most_work ? fractional : best_;
  }

 private:
  static constexpr std::size_t most_kinds = 200;
  static constexpr std::size_t most_work = 50'000;

  /// The densest first, and the last one in part.
  Value fractional_bound(std::size_t first, Area room) {
    Value value = 0;
    for (std::size_t i = first; i < kinds_.size(); ++i, ++work_) {
      const Kind& kind = kinds_[i];
      const std::int64_t copies = kind.max_count - kind.min_count;
      if (Wide{kind.area()} * copies > room) return value + static_cast<Value>(Wide{room} * kind.value / kind.area());
      value += kind.value * copies;
      room -= kind.area() * copies;
    }
    return value;
  }

  void search(std::size_t first, Area room, Value value) {
    best_ = std::max(best_, value);
    if (first == kinds_.size() || value + fractional_bound(first, room) <= best_) return;
    const Kind& kind = kinds_[first];
    for (auto copies = std::min(kind.max_count - kind.min_count, room / kind.area());
         copies >= 0 && ++work_ <= most_work; --copies) {
      search(first + 1, room - copies * kind.area(), value + copies * kind.value);
    }
  }

  std::vector<Kind> kinds_;
  Value best_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

Value upper_bound(const Presolved& presolved) {
  return presolved.impossible() ? no_value : area_bound(presolved.problem(), presolved.problem().area());
}

Value area_bound(const Problem& problem, Area usable_area, bool in_fractions) {
  Wide room = usable_area;
  Value required = 0;
  for (const Kind& kind : problem.kinds) {
    room -= Wide{kind.area()} * kind.min_count;
    required += kind.value * kind.min_count;
  }
  if (room < 0) return no_value;
  return required + AreaKnapsack(problem).bound(static_cast<Area>(room), in_fractions);
}

DensestFill::DensestFill(Problem all) : taken(std::move(all)) {
  Wide room = taken.area();
  for (Kind& kind : taken.kinds) {
    if (!taken.fits(kind)) kind.max_count = kind.min_count = 0;
    room -= Wide{kind.area()} * kind.min_count;
  }
  bool is_full = false;
  for (const std::uint32_t number : taken.densest_first()) {
    Kind& kind = taken.kinds[number];
    if (!is_full && kind.value > 0) price = static_cast<double>(kind.value) / static_cast<double>(kind.area());
    const Wide more = std::clamp<Wide>(room / kind.area(), 0, kind.max_count - kind.min_count);
    is_full = is_full || more < kind.max_count - kind.min_count;
    kind.max_count = kind.min_count + static_cast<std::int64_t>(more);
    room -= more * kind.area();
  }
}

}  // namespace orthopack
