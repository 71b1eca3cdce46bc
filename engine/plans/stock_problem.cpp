#include "plans/stock_problem.hpp"

#include <map>
#include <tuple>

#include "base/random.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack {

Pattern::Pattern(std::uint32_t sheet_type, Layout layout) : type(sheet_type), pieces(std::move(layout)) {
  std::ranges::sort(pieces);
  for (const Placed& piece : pieces) {
    if (copies.empty() || copies.back().kind != piece.kind) copies.push_back({piece.kind, 0});
    ++copies.back().count;
    content += scrambled(std::uint64_t{type} << 32 | piece.kind);
  }
}

StockProblem::StockProblem(const Problem& original, std::vector<SheetType> types, const std::optional<CutRules>& rules,
                           bool may_leave_out)
    : problem_{original.width, original.height, {}},
      types_(std::move(types)),
      rules_(rules),
      may_leave_out_(may_leave_out) {
  constexpr std::size_t most_types_to_shrink = 20;
  std::size_t blocked = 1;
  for (const SheetType& type : types_) blocked += type.blocked.size();
  const Sides least = least_sides(original);
  std::vector<Sides> sizes;
  for (SheetType& type : types_) {
    if (type.blocked.empty() && types_.size() <= most_types_to_shrink) {
      const Problem sheet{type.sides[0], type.sides[1], original.kinds};
      type.sides = {usable_side(sheet, false), usable_side(sheet, true)};
    }
    const SheetRoom& room = rooms_.emplace_back(
        type, least,
        std::min(SheetRoom::usual_work, 1000 + 10 * SheetRoom::usual_work / blocked * type.blocked.size()));
    if (room.usable_area == 0) type.count = 0;
    if (type.count > 0) sizes.insert(sizes.end(), room.largest.all().begin(), room.largest.all().end());
  }
  largest_ = LargestSizes(std::move(sizes));
  merge_kinds(original);
}

void StockProblem::merge_kinds(const Problem& original) {
  merged_.resize(original.kinds.size());
  std::map<std::tuple<Area, Length, Value, bool>, std::vector<std::uint32_t>, std::greater<>> alike;
  for (std::uint32_t number = 0; number < original.kinds.size(); ++number) {
    const Kind& kind = original.kinds[number];
    if (!largest_.holds(kind)) is_impossible_ = is_impossible_ || kind.min_count > 0;
    if (!largest_.holds(kind) || kind.max_count == 0) continue;
    merged_[number].turned = kind.turns && kind.width < kind.height;
    alike[{kind.area(), kind.placed_width(merged_[number].turned), kind.value, kind.turns && kind.width != kind.height}]
        .push_back(number);
  }
  for (const auto& [traits, numbers] : alike) {
    const auto [area, width, value, turns] = traits;
    Kind& kind = problem_.kinds.emplace_back(Kind{width, area / width, value, 0, 0, turns});
    std::vector<Source>& sources = sources_.emplace_back();
    for (const std::uint32_t number : numbers) {
      merged_[number].kind = static_cast<std::uint32_t>(sources_.size() - 1);
      sources.push_back({number, original.kinds[number].min_count});
      kind.min_count += original.kinds[number].min_count;
      kind.max_count += original.kinds[number].max_count;
    }
    for (const std::uint32_t number : numbers)
      sources.push_back({number, original.kinds[number].max_count - original.kinds[number].min_count});
  }
}

Area StockProblem::filled_area(const Pattern& pattern) const {
  Area area = 0;
  for (const auto& [kind, count] : pattern.copies) area += kinds()[kind].area() * count;
  return area;
}

Layout StockProblem::layout_of(const Plan& plan) const {
  std::vector<std::pair<std::size_t, std::int64_t>> dealt(sources_.size());  // The source, and its copies so far.
  Layout layout;
  std::uint32_t sheet = 0;
  for (const auto& [pattern, times] : plan) {
    for (std::int64_t copy = 0; copy < times; ++copy, ++sheet) {
      for (const Placed& piece : pattern->pieces) {
        auto& [source, copies] = dealt[piece.kind];
        for (; copies == sources_[piece.kind][source].count; copies = 0) ++source;
        ++copies;
        const std::uint32_t kind = sources_[piece.kind][source].kind;
        layout.push_back({kind, piece.turned != merged_[kind].turned, piece.x, piece.y, sheet, pattern->type});
      }
    }
  }
  return layout;
}

Plan StockProblem::plan_of(const Layout& layout) const {
  Plan plan;
  std::map<std::uint64_t, std::size_t> positions;
  for (Layout& pieces : by_sheet(layout)) {
    const std::uint32_t type = pieces.front().sheet_type;
    for (Placed& piece : pieces) {
      const Placed& merged = merged_[piece.kind];
      piece = {merged.kind, piece.turned != merged.turned && kinds()[merged.kind].turns, piece.x, piece.y};
    }
    Pattern pattern(type, std::move(pieces));
    const auto [entry, is_new] = positions.emplace(pattern.content, plan.size());
    if (is_new) plan.push_back({std::make_shared<const Pattern>(std::move(pattern)), 0});
    ++plan[entry->second].times;
  }
  return plan;
}

PartialPlan::PartialPlan(const StockProblem& stock_problem)
    : stock(&stock_problem), pieces_left(stock->problem().piece_count()) {
  for (const Kind& kind : stock->kinds()) copies_left.push_back(kind.max_count);
  for (const SheetType& type : stock->types()) sheets_left.push_back(type.count);
}

std::int64_t PartialPlan::most_times(const Pattern& pattern) const {
  std::int64_t times = sheets_left[pattern.type];
  for (const auto& [kind, count] : pattern.copies) times = std::min(times, copies_left[kind] / count);
  return times;
}

SharedPattern PartialPlan::trimmed(const SharedPattern& pattern) const {
  const auto is_left = [&](Pattern::Copies copies) { return copies.count <= copies_left[copies.kind]; };
  if (std::ranges::all_of(pattern->copies, is_left)) return pattern->pieces.empty() ? nullptr : pattern;
  Layout pieces;
  auto next = pattern->pieces.begin();
  for (const auto& [kind, count] : pattern->copies) {
    pieces.insert(pieces.end(), next, next + std::min<std::int64_t>(count, copies_left[kind]));
    next += count;
  }
  return pieces.empty() ? nullptr : std::make_shared<const Pattern>(pattern->type, std::move(pieces));
}

void PartialPlan::add(SharedPattern pattern, std::int64_t times) {
  while (times > 0 && sheets_left[pattern->type] > 0 && (pattern = trimmed(pattern))) {
    const std::int64_t whole = std::min(times, most_times(*pattern));
    for (const auto& [kind, count] : pattern->copies) copies_left[kind] -= whole * count;
    pieces_left -= whole * std::ssize(pattern->pieces);
    sheets_left[pattern->type] -= whole;
    sheet_cost += whole * stock->types()[pattern->type].cost;
    plan.push_back({pattern, whole});
    times -= whole;
  }
}

Cost PartialPlan::final_cost() const {
  Cost cost = sheet_cost;
  for (std::size_t number = 0; pieces_left > 0 && number < copies_left.size(); ++number) {
    const Kind& kind = stock->kinds()[number];
    if (copies_left[number] > kind.max_count - kind.min_count) return no_cost;
    cost += copies_left[number] * kind.value;
  }
  return cost;
}

}  // namespace orthopack
