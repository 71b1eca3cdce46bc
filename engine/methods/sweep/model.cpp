#include "methods/sweep/model.hpp"

#include <bit>
#include <tuple>

#include "presolve/bounds.hpp"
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
      model.shapes.push_back({model.keys.field(kind).one_copy(),
                              static_cast<std::int32_t>(kinds[kind].placed_width(turned)),
                              static_cast<std::int32_t>(kinds[kind].placed_height(turned)), kind, turned});
    }
  }
  std::sort(model.shapes.begin(), model.shapes.end(), [](const Shape& a, const Shape& b) {
    return std::tie(b.height, b.width, a.kind, a.turned) < std::tie(a.height, a.width, b.kind, b.turned);
  });
  while (model.problem.height >> model.cell_shift >= 1024) ++model.cell_shift;
  auto first = static_cast<std::uint32_t>(model.shapes.size());
  for (Length cell = 0; cell <= model.problem.height >> model.cell_shift; ++cell) {
    while (first > 0 && model.shapes[first - 1].height >> model.cell_shift <= cell) --first;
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
    model.by_width.push_back({narrowest, number, model.keys.field(number).mask()});
    model.by_density.push_back({model.density.back(), kind.area(), narrowest, kind.max_count - kind.min_count, number});
  }
  std::sort(model.by_width.begin(), model.by_width.end(), [](auto a, auto b) { return a.width > b.width; });
  model.by_width.push_back({-1, 0, 0});
  std::ranges::stable_sort(model.by_density, [&](const auto& a, const auto& b) {
    return Wide{kinds[a.kind].value} * b.area > Wide{kinds[b.kind].value} * a.area;
  });
}

}  // namespace

SweepModel::SweepModel(Problem source, SweepRules chosen_rules)
    : problem(std::move(source)),
      rules(chosen_rules),
      keys(problem),
      plain(is_plain(problem)),
      sides_are_alike(is_symmetric(problem)) {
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
  least_width = problem.kinds.empty() ? problem.width : by_width[problem.kinds.size() - 1].width;
}

Value SweepModel::most_value(Area waste) const { return area_bound(problem, problem.area() - waste, true); }

Area SweepModel::most_waste(Value value) const {
  if (!plain || problem.kinds.empty()) return problem.area();
  const Kind& kind = problem.kinds.front();
  const Wide needed = std::max(divide_up<Wide>(Wide{value} * kind.area(), kind.value), required_area);
  return static_cast<Area>(std::max<Wide>(problem.area() - needed, -1));
}

}  // namespace orthopack
