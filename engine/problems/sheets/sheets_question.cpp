#include "problems/sheets/sheets_question.hpp"

#include <tuple>

#include "problems/sheets/sheet_space.hpp"

namespace orthopack {
namespace {

Value score_by_sheets(const Reduction& reduction, const Layout& layout) {
  return sheets_score(reduction.problem(), layout);
}

Decimal sheets_objective(const Reduction& /*reduction*/, Value score) { return sheet_count(score); }

/// From the fullest sheet to the emptiest, with those of equal pieces laid out alike. Takes a sorted layout.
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

Layout finish_sheets(const Reduction& reduction, Layout layout, const Stop& stop) {
  return with_sheets_in_order(reduction.problem(), compacted_layout(reduction, std::move(layout), stop));
}

std::string sheets_text(const Instance& /*instance*/, const Decimal& count) {
  return count.str() + (count == 1 ? " sheet" : " sheets");
}

}  // namespace

constinit const Question sheets_question{
    .formulation = {.command = Command::sheets,
                    .has_many_containers = true,
                    .score = score_by_sheets,
                    .objective = sheets_objective},
    .make_space = make_sheet_space,
    .make_guillotine_space = make_sheet_space,
    .goes_in_rounds = true,
    .finish = finish_sheets,
    .objective_text = sheets_text,
};

}  // namespace orthopack
