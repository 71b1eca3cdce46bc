#include "plans/assignment_cuts.hpp"

namespace orthopack {
namespace {

constexpr std::size_t most_cut_digits = 64;

/// The sheets that may take the next piece after an assignment of those before it. The last is a new one.
std::vector<std::uint64_t> sheets_for_next(const SheetModel& model, const Index& path) {
  const std::vector<Kind>& kinds = model.problem().kinds;
  const std::uint32_t next = model.pieces[path.size()];
  std::vector<Area> free;
  for (std::size_t piece = 0; piece < path.size(); ++piece) {
    if (path[piece] == free.size()) free.push_back(model.problem().area());
    Area& room = free[path[piece]];
    room = model.conflicts[model.pieces[piece]][next] ? 0 : std::max<Area>(0, room - kinds[model.pieces[piece]].area());
  }
  const bool is_copy = !path.empty() && model.pieces[path.size() - 1] == next;
  std::vector<std::uint64_t> sheets;
  for (std::uint64_t sheet = is_copy ? path.back() : 0; sheet <= free.size(); ++sheet) {
    if (sheet == free.size() || kinds[next].area() <= free[sheet]) sheets.push_back(sheet);
  }
  return sheets;
}

}  // namespace

std::vector<Index> assignment_cuts(const SheetModel& model, std::size_t wanted) {
  const std::size_t digits = std::min(model.pieces.size(), most_cut_digits);
  std::uint64_t last_sheet = 0;
  for (Index first_fit; first_fit.size() < digits;)
    last_sheet = std::max(last_sheet, first_fit.emplace_back(sheets_for_next(model, first_fit).front()));
  std::vector<Index> paths(1);
  for (std::size_t depth = 0; depth < digits && paths.size() < wanted; ++depth) {
    std::vector<std::pair<const Index*, std::uint64_t>> children;
    for (const Index& path : paths) {
      for (const std::uint64_t sheet : sheets_for_next(model, path)) {
        if (sheet <= last_sheet) children.emplace_back(&path, sheet);
      }
    }
    if (children.empty()) break;
    std::vector<Index> longer;
    for (std::size_t child = 0; child < children.size(); child += divide_up(children.size(), 2 * wanted))
      longer.emplace_back(*children[child].first).push_back(children[child].second);
    paths = std::move(longer);
  }
  return paths;
}

}  // namespace orthopack
