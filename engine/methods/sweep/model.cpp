#include "methods/sweep/model.hpp"

#include <bit>
#include <tuple>

#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

bool is_plain(const Problem& problem) {
  const auto all_required = [](const Kind& kind) { return kind.min_count == kind.max_count; };
  return valued_by_area(problem) &&
         (!problem.has_minimums() || std::all_of(problem.kinds.begin(), problem.kinds.end(), all_required));
}

void list_shapes(SweepModel& model) {
  const std::vector<Kind>& kinds = model.problem.kinds;
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
    for (const bool turned : {false, true}) {
      if (turned && !kinds[kind].turns) continue;
      model.shapes.push_back({kinds[kind].placed_width(turned), kinds[kind].placed_height(turned),
                              model.sums.key_step(kind), kind, 0, turned});
    }
  }
  std::sort(model.shapes.begin(), model.shapes.end(), [](const Shape& a, const Shape& b) {
    return std::tie(b.height, b.width, a.kind, a.turned) < std::tie(a.height, a.width, b.kind, b.turned);
  });
  const auto count = static_cast<std::uint32_t>(model.shapes.size());
  std::vector<std::uint32_t> first_of_kind(kinds.size(), count);
  for (std::uint32_t number = 0; number < count; ++number) {
    std::uint32_t& first = first_of_kind[model.shapes[number].kind];
    first = std::min(first, number);
    model.shapes[number].twin = first;
    model.shapes[first].twin = number;
  }
  const int shift = model.sums.shift(true);
  std::uint32_t first = count;
  for (Length cell = -1; cell <= model.problem.height >> shift; ++cell) {
    while (first > 0 && model.shapes[first - 1].height >> shift <= cell) --first;
    model.first_in_cell.push_back(first);
  }
}

void rank_kinds(SweepModel& model) {
  const std::vector<Kind>& kinds = model.problem.kinds;
  std::uint64_t densest = 1;
  for (const Kind& kind : kinds) densest = std::max<std::uint64_t>(densest, kind.value / kind.area() + 1);
  model.density_bits = std::max(0, 62 - static_cast<int>(std::bit_width(densest)));
  for (std::uint32_t number = 0; number < kinds.size(); ++number) {
    const Kind& kind = kinds[number];
    const Length narrowest = kind.turns ? std::min(kind.width, kind.height) : kind.width;
    model.density.push_back(
        static_cast<std::uint64_t>(divide_up<Wide>(Wide{kind.value} << model.density_bits, kind.area())));
    model.by_width.push_back({narrowest, number});
    model.by_density.push_back({model.density.back(), kind.area(), narrowest, kind.area() / narrowest,
                                kind.max_count - kind.min_count, number});
  }
  std::sort(model.by_width.begin(), model.by_width.end(), [](auto a, auto b) { return a.width > b.width; });
  model.by_width.push_back({-1, 0});
  std::sort(model.by_density.begin(), model.by_density.end(),
            [](const auto& a, const auto& b) { return a.density > b.density; });
}

}  // namespace

SweepModel::SweepModel(Problem source, SweepRules chosen_rules)
    : problem(std::move(source)), rules(chosen_rules), sums(problem, rules.subset_sums), plain(is_plain(problem)) {
  Area smallest = problem.area() + 1;
  for (const Kind& kind : problem.kinds) {
    smallest = std::min(smallest, kind.area());
    total_area += Wide{kind.area()} * kind.max_count;
    required_area += Wide{kind.area()} * kind.min_count;
    required_value += kind.value * kind.min_count;
  }
  most_placed = static_cast<std::size_t>(std::min(problem.piece_count(), problem.area() / smallest));
  list_shapes(*this);
  rank_kinds(*this);
}

Wide SweepModel::area_for_value(Value value) const {
  if (problem.kinds.empty()) return value;
  const Kind& kind = problem.kinds.front();
  return divide_up<Wide>(Wide{value} * kind.area(), kind.value);
}

}  // namespace orthopack
