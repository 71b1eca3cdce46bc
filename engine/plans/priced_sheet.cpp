#include "plans/priced_sheet.hpp"

#include "model/cut_plan.hpp"

namespace orthopack {

PricedSheet::PricedSheet(const PartialPlan& plan, std::uint32_t type, std::span<const Value> prices,
                         std::span<const std::uint32_t> candidates, std::uint64_t seed)
    : stock_(*plan.stock), type_(type), random_(seed) {
  const SheetRoom& room = stock_.room(type);
  problem_ = {room.sides[0], room.sides[1], {}};
  for (const std::uint32_t number : candidates) {
    const Kind& kind = stock_.kinds()[number];
    if (plan.copies_left[number] == 0 || prices[number] == 0 || !room.largest.holds(kind)) continue;
    kinds_.push_back(number);
    const std::int64_t copies = std::min(plan.copies_left[number], room.usable_area / kind.area() + 1);
    problem_.kinds.push_back({kind.width, kind.height, prices[number], 0, copies, kind.turns});
  }
}

SharedPattern PricedSheet::pattern_of(Layout layout) const {
  for (Placed& piece : layout) piece.kind = kinds_[piece.kind];
  return std::make_shared<const Pattern>(type_, std::move(layout));
}

Layout PricedSheet::layout_of(const Pattern& pattern) const {
  const SheetRoom& room = stock_.room(type_);
  Layout layout;
  if (pattern.type != type_ && !room.is_whole()) return layout;
  auto next = pattern.pieces.begin();
  for (const auto& [kind, count] : pattern.copies) {
    const std::span<const Placed> copies(std::exchange(next, next + count), count);
    const auto own = std::ranges::lower_bound(kinds_, kind);
    if (own == kinds_.end() || *own != kind) continue;
    const auto number = static_cast<std::uint32_t>(own - kinds_.begin());
    for (Placed piece : copies.first(std::min<std::int64_t>(count, problem_.kinds[number].max_count))) {
      piece.kind = number;
      if (Rectangle{{}, room.sides}.contains(outline_of(problem_, piece))) layout.push_back(piece);
    }
  }
  return layout;
}

Layout PricedSheet::refine(const Pattern* start, int moves, Effort& effort) {
  if (problem_.kinds.empty()) return {};
  const SheetRoom& room = stock_.room(type_);
  const Layout layout = start == nullptr ? Layout{} : layout_of(*start);
  // Cut trees are the quicker, so they also make most of the free layouts.
  const bool takes_trees =
      room.is_whole() &&
      (stock_.rules() || layout.size() > TreePacker::most_on_a_board || moves == 1 || random_.below(3) > 0) &&
      (stock_.rules() || tally_cuts(problem_, layout, {}));
  if (takes_trees ? !trees_ : !rectangles_) effort.spent += 100 + 4 * problem_.kinds.size();
  if (takes_trees) {
    if (!trees_) trees_.emplace(problem_, stock_.rules().value_or(CutRules{}), random_.below(1U << 30));
    return trees_->refine(layout, moves, effort);
  }
  if (!rectangles_) rectangles_.emplace(problem_, room, stock_.rules(), random_.below(1U << 30));
  return rectangles_->refine(layout, moves, effort);
}

}  // namespace orthopack
