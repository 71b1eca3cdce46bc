#include "plans/sheet_model.hpp"

namespace orthopack {
namespace {

/// Two pieces that share a sheet lie side by side, or one above the other.
bool can_share(const Problem& problem, const Kind& a, const Kind& b) {
  for (const bool a_turned : {false, a.turns}) {
    for (const bool b_turned : {false, b.turns}) {
      if (a.placed_width(a_turned) + b.placed_width(b_turned) <= problem.width ||
          a.placed_height(a_turned) + b.placed_height(b_turned) <= problem.height) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

SheetModel::SheetModel(const Problem& original, bool in_haste) : presolved(original, Presolved::For::many_sheets) {
  const std::vector<Kind>& kinds = problem().kinds;
  if (kinds.empty()) return;
  if (!in_haste) dual_feasible = strongest_dual_feasible(problem(), most_dual_feasible - 1, 2'000'000);
  DualFeasibleFunction area{problem().area(), {}, problem().piece_area()};
  for (std::uint32_t number = 0; number < kinds.size(); ++number) {
    pieces.insert(pieces.end(), static_cast<std::size_t>(kinds[number].max_count), number);
    area.sizes.push_back(kinds[number].area());
    least_sheets = std::max(least_sheets, divide_up(kinds[number].max_count, most_copies(problem(), kinds[number])));
  }
  dual_feasible.insert(dual_feasible.begin(), std::move(area));
  for (const DualFeasibleFunction& function : dual_feasible)
    least_sheets = std::max(least_sheets, function.containers());
  conflicts.resize(std::min(kinds.size(), watched_kinds));
  for (std::size_t a = 0; a < conflicts.size(); ++a) {
    for (std::size_t b = 0; b < conflicts.size(); ++b) conflicts[a][b] = !can_share(problem(), kinds[a], kinds[b]);
  }
}

}  // namespace orthopack
