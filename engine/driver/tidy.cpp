#include "driver/tidy.hpp"

#include <tuple>

#include "model/compact.hpp"
#include "problems/boxes/prefer_square.hpp"

namespace orthopack {
namespace {

/// Takes a sorted layout.
Layout with_sheets_in_order(const Problem& problem, Layout layout) {
  struct Sheet {
    Area free;
    std::vector<std::uint32_t> kinds;
    Layout pieces;
  };
  std::vector<Sheet> sheets;
  for (const Placed& placed : layout) {
    if (placed.sheet >= sheets.size()) sheets.resize(placed.sheet + 1, {problem.area(), {}, {}});
    Sheet& sheet = sheets[placed.sheet];
    sheet.free -= problem.kinds[placed.kind].area();
    sheet.kinds.push_back(placed.kind);
    sheet.pieces.push_back(placed);
  }
  std::stable_sort(sheets.begin(), sheets.end(), [](const Sheet& a, const Sheet& b) {
    return std::tie(a.free, a.kinds) < std::tie(b.free, b.kinds);
  });
  layout.clear();
  for (std::uint32_t number = 0, model = 0; number < sheets.size(); ++number) {
    if (sheets[number].kinds != sheets[model].kinds) model = number;
    for (const Placed& placed : sheets[model].pieces)
      layout.push_back({placed.kind, placed.turned, placed.x, placed.y, number});
  }
  return layout;
}

}  // namespace

Layout tidied(const Reduction& reduction, Layout layout, const Stop& stop) {
  const Command command = reduction.command();
  if (command == Command::box) layout = prefer_square(reduction.problem(), reduction.sizing(), std::move(layout), stop);
  if (command != Command::solve) layout = reduction.reduce(compact(reduction.instance(), reduction.restore(layout)));
  std::sort(layout.begin(), layout.end());
  return command == Command::sheets ? with_sheets_in_order(reduction.problem(), std::move(layout)) : layout;
}

}  // namespace orthopack
