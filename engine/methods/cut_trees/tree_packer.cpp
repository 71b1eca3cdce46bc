#include "methods/cut_trees/tree_packer.hpp"

#include <cmath>
#include <utility>

#include "model/cut_plan.hpp"
#include "model/cut_strips.hpp"

namespace orthopack {
namespace {

// These keep a move short, however large the job.
constexpr std::size_t most_other_boards = 40;
constexpr std::size_t most_drawn_from_pool = 200;
constexpr std::size_t most_insertions = 200;

/// Room is worth more on one board than spread over several.
double worth_of_room(const CutTree& tree) {
  if (tree.free_area() == 0) return 0;
  const double free = static_cast<double>(tree.free_area()) / static_cast<double>(tree.free_area() + tree.filled());
  return 2 * free * free;
}

}  // namespace

TreePacker::TreePacker(const Problem& problem, std::uint64_t seed)
    : problem_(problem),
      random_(seed),
      least_slot_(sides_of(problem)),
      traits_(problem.kinds.size()),
      pool_positions_(problem.kinds.size()) {
  for (const Kind& kind : problem.kinds) {
    log_areas_.push_back(std::log(static_cast<double>(kind.area())));
    for (const AxisNumber axis : both_axes) {
      const auto [shorter, longer] = std::minmax({sides_of(kind, false)[axis], sides_of(kind, kind.turns)[axis]});
      least_slot_[axis] = std::min(least_slot_[axis], shorter);
      mean_sides_[axis] += static_cast<double>(shorter + longer) / static_cast<double>(2 * problem.kinds.size());
    }
  }
}

void TreePacker::load(const Layout& layout, std::span<const Sides> rooms, const CutRules& rules, Effort& effort) {
  in_pool_.assign(problem_.kinds.size(), 0);
  pool_.clear();
  placed_value_ = lacking_ = 0;
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    if (!problem_.fits(kind)) continue;
    placed_value_ += kind.value * kind.max_count;
    change_pool(number, kind.max_count);
  }
  for (const Placed& piece : layout) change_pool(piece.kind, -1);
  std::vector<Layout> sheets = by_sheet(layout);
  sheets.resize(rooms.size());
  boards_.clear();
  for (std::uint32_t sheet = 0; sheet < rooms.size(); ++sheet)
    add_boards(sheets[sheet], {0, 0}, rooms[sheet], rules, sheet);
  effort.spent += 10 + problem_.kinds.size() + 30 * layout.size();
}

void TreePacker::add_boards(std::span<Placed> pieces, Sides corner, Sides room, CutRules rules, std::uint32_t sheet) {
  constexpr std::size_t band_pieces = 40;
  AxisNumber axis = rules.may_start[1] ? 1 : 0;
  if (rules.may_start[0] && rules.may_start[1] && !pieces.empty())
    axis = tally_cuts(problem_, {pieces.begin(), pieces.end()}, rules).value().first_axis;
  if (pieces.size() <= most_on_a_board) {
    boards_.push_back({CutTree(room, rules, axis, least_slot_), corner, sheet});
    boards_.back().tree.assign(problem_, pieces);
    return;
  }
  const std::vector<Strip> strips = strips_of(problem_, pieces, axis);
  const Length end = corner[axis] + room[axis];
  for (std::size_t first = 0, next = 0; first < strips.size(); first = next) {
    std::size_t count = 0;
    for (room[axis] = 0; next < strips.size() && count < band_pieces; ++next) {
      if (count > 0 && count + strips[next].pieces.size() > most_on_a_board) break;
      count += strips[next].pieces.size();
      room[axis] += strips[next].end - strips[next].begin;
    }
    if (next == strips.size()) room[axis] = end - corner[axis];
    CutRules band = CutRules::starting_on(axis, rules.stages);
    if (count > most_on_a_board) band = {rules.stages - 1, {axis == 1, axis == 0}};
    add_boards({strips[first].pieces.data(), count}, corner, room, band, sheet);
    corner[axis] += room[axis];
  }
}

Layout TreePacker::layout(std::span<const std::uint32_t> types) const {
  Layout layout;
  std::uint32_t number = 0;
  std::optional<std::uint32_t> last_sheet;
  for (const Board& board : boards_) {
    if (board.tree.pieces() == 0) continue;
    if (std::exchange(last_sheet, board.sheet).value_or(board.sheet) != board.sheet) ++number;
    board.tree.append_to(layout, board.corner, number);
    if (types.empty()) continue;
    for (Placed& piece : std::span(layout).last(board.tree.pieces())) piece.sheet_type = types[board.sheet];
  }
  return layout;
}

double TreePacker::change_pool(std::uint32_t number, std::int64_t change) {
  if (change == 0) return 0;
  const Kind& kind = problem_.kinds[number];
  std::int64_t& count = in_pool_[number];
  const auto lacking = [&] { return std::max<std::int64_t>(0, count - (kind.max_count - kind.min_count)); };
  if (count == 0) {
    pool_positions_[number] = pool_.size();
    pool_.push_back(number);
  }
  const std::int64_t lacked = lacking();
  count += change;
  lacking_ += lacking() - lacked;
  placed_value_ -= change * kind.value;
  if (count == 0) {
    pool_[pool_positions_[number]] = pool_.back();
    pool_positions_[pool_.back()] = pool_positions_[number];
    pool_.pop_back();
  }
  return traits_[number].weight * static_cast<double>(change) +
         traits_[number].penalty * static_cast<double>(lacking() - lacked);
}

CutTree& TreePacker::touch(std::size_t board) {
  CutTree& tree = boards_[board].tree;
  if (std::ranges::count(touched_, board) > 0) return tree;
  if (saved_.size() == touched_.size()) {
    saved_.push_back(tree);
  } else {
    saved_[touched_.size()] = tree;
  }
  touched_.push_back(board);
  nanoseconds_ += 50 + 4 * static_cast<std::uint64_t>(tree.pieces());
  return tree;
}

void TreePacker::ruin() {
  const std::size_t boards = 1 + random_.below(std::min<std::size_t>(boards_.size(), 3));
  const std::size_t wanted = 1 + random_.below(9);
  const double climb = 0.6 * random_.fraction();
  for (std::size_t i = 0; i < boards; ++i) touch(random_.below(boards_.size()));
  for (std::size_t turn = 0; turn < touched_.size() || (removed_.size() < wanted && turn < wanted); ++turn)
    boards_[touched_[turn % touched_.size()]].tree.remove_any(random_, climb, removed_);
  nanoseconds_ += 100 * removed_.size();
}

void TreePacker::list_insertions() {
  constexpr double required_first = 5;
  insertions_.clear();
  const double noise = 2 * random_.fraction();
  const double density_power = 4 * random_.fraction();
  const auto add = [&](std::uint32_t number, bool was_placed) {
    const Kind& kind = problem_.kinds[number];
    const bool is_required = kind.max_count - in_pool_[number] < kind.min_count;
    insertions_.push_back({log_areas_[number] + noise * random_.fraction() +
                               (is_required ? required_first : density_power * traits_[number].log_density),
                           number, was_placed});
  };
  Area largest = 0;
  Sides longest{};
  for (const std::size_t board : touched_) {
    for (const CutTree::Slot& slot : boards_[board].tree.slots()) {
      largest = std::max(largest, Area{slot.size[0]} * slot.size[1]);
      for (const AxisNumber axis : both_axes) longest[axis] = std::max<Length>(longest[axis], slot.size[axis]);
    }
  }
  const std::size_t drawn = std::min(pool_.size(), most_drawn_from_pool);
  for (std::size_t i = 0; i < drawn; ++i) {
    const std::uint32_t number = pool_[drawn == pool_.size() ? i : random_.below(pool_.size())];
    const Kind& kind = problem_.kinds[number];
    if (kind.area() <= largest && (kind.turns || (kind.width <= longest[0] && kind.height <= longest[1])))
      add(number, false);
  }
  for (const std::uint32_t kind : removed_) {
    loss_ += change_pool(kind, 1);
    add(kind, true);
  }
  std::ranges::sort(insertions_, std::greater(), &Insertion::key);
  nanoseconds_ += 3 * drawn + 40 * insertions_.size();
}

/// The area that the piece is likely to cost beyond its own: beside it or its neighbour, and up to the slot's ends.
double TreePacker::waste_of(const CutTree::Slot& slot, Sides sides) const {
  const AxisNumber axis = slot.axis;
  const AxisNumber cross = across(axis);
  const auto lost = [&](Length gap, AxisNumber on) { return std::min(static_cast<double>(gap), useful_gap_[on]); };
  const Length step = std::abs(sides[cross] - slot.neighbour[cross]);
  const Length step_length = sides[cross] > slot.neighbour[cross] ? slot.neighbour[axis] : sides[axis];
  return static_cast<double>(step_length) * (slot.is_last_stage ? static_cast<double>(step) : lost(step, cross)) +
         static_cast<double>(sides[axis]) * lost(slot.size[cross] - sides[cross], cross) / 2 +
         static_cast<double>(sides[cross]) * lost(slot.size[axis] - sides[axis], axis) / 2;
}

void TreePacker::rate_slots(std::size_t board, const Kind& kind, std::optional<Choice>& best) {
  constexpr double blink = 0.05;
  CutTree& tree = boards_[board].tree;
  nanoseconds_ += 4;
  if (tree.free_area() < kind.area()) return;
  const std::vector<CutTree::Slot>& slots = tree.slots();
  nanoseconds_ += 3 * slots.size();
  for (int turned = 0; turned <= (kind.turns ? 1 : 0); ++turned) {
    const Sides sides = sides_of(kind, turned == 1);
    for (const CutTree::Slot& slot : slots) {
      if (sides[0] > slot.size[0] || sides[1] > slot.size[1]) continue;
      nanoseconds_ += 15;
      const Sides spare{slot.size[0] - sides[0], slot.size[1] - sides[1]};
      const auto rest = static_cast<double>(Area{slot.size[0]} * slot.size[1] - kind.area());
      const double waste = rule_ == Rule::least_waste ? waste_of(slot, sides) : 0;
      double cost = waste + 0.02 * rest;
      if (rule_ == Rule::shortest_side)
        cost = static_cast<double>(100 * std::min(spare[0], spare[1]) + std::max(spare[0], spare[1]));
      if (rule_ == Rule::least_offcut)
        cost = static_cast<double>(std::min(spare[0] * sides[1], spare[1] * sides[0])) + 0.05 * rest;
      if (!best || (cost < best->cost && random_.fraction() >= blink)) best = {cost, waste, board, slot, turned == 1};
    }
  }
}

std::optional<TreePacker::Choice> TreePacker::choose(const Insertion& insertion) {
  std::optional<Choice> best;
  if (in_pool_[insertion.kind] == 0) return best;
  const Kind& kind = problem_.kinds[insertion.kind];
  for (const std::size_t board : touched_) rate_slots(board, kind, best);
  if (!insertion.was_placed) return best;
  for (const std::size_t board : others_) {
    if (std::ranges::count(touched_, board) == 0) rate_slots(board, kind, best);
  }
  return best;
}

void TreePacker::place(std::uint32_t kind, const Choice& choice) {
  CutTree& tree = touch(choice.board);
  tree.insert(choice.slot, {kind, choice.turned}, sides_of(problem_.kinds[kind], choice.turned));
  loss_ += change_pool(kind, -1);
  inserted_.push_back(kind);
  nanoseconds_ += 100 + 12 * static_cast<std::uint64_t>(tree.pieces());
}

void TreePacker::insert_in_order() {
  for (const Insertion& insertion : insertions_) {
    while (const auto choice = choose(insertion)) {
      place(insertion.kind, *choice);
      if (insertion.was_placed || inserted_.size() >= most_insertions) break;
    }
  }
}

/// Of the first pieces in the order, it takes the one whose best slot makes up for its place in that order.
void TreePacker::insert_best_pairs() {
  constexpr int most_compared = 30;
  const double waste_penalty = 20 * random_.fraction();
  while (inserted_.size() < most_insertions) {
    std::optional<std::pair<std::uint32_t, Choice>> best;
    double best_key = std::numeric_limits<double>::lowest();
    int compared = 0;
    std::erase_if(insertions_, [&](const Insertion& insertion) {
      if (insertion.key <= best_key || compared == most_compared) return false;
      const auto choice = choose(insertion);
      if (!choice) return true;
      ++compared;
      const auto area = static_cast<double>(problem_.kinds[insertion.kind].area());
      if (const double key = insertion.key - waste_penalty * choice->waste / area; key > best_key) {
        best_key = key;
        best.emplace(insertion.kind, *choice);
      }
      return false;
    });
    if (!best) return;
    place(best->first, best->second);
  }
}

bool TreePacker::move(double temperature, Effort& effort, std::span<const Resize> resizes) {
  for (auto* list : {&touched_, &others_}) list->clear();
  for (auto* list : {&removed_, &inserted_}) list->clear();
  loss_ = 0;
  for (std::size_t i = 0; i < std::min(boards_.size(), most_other_boards); ++i)
    others_.push_back(boards_.size() <= most_other_boards ? i : random_.below(boards_.size()));
  const double share = 0.12 + 0.4 * random_.fraction();
  useful_gap_ = {share * mean_sides_[0], share * mean_sides_[1]};
  const bool compares_pieces = random_.fraction() < 0.5;
  rule_ = compares_pieces ? Rule::least_waste : static_cast<Rule>(random_.below(3));
  for (const auto& [sheet, room] : resizes) touch(sheet).resize(room, random_, removed_);
  ruin();
  list_insertions();
  compares_pieces ? insert_best_pairs() : insert_in_order();
  for (std::size_t i = 0; boards_.size() > 1 && i < touched_.size(); ++i)
    loss_ += worth_of_room(saved_[i]) - worth_of_room(boards_[touched_[i]].tree);
  effort.spent += 6 + std::exchange(nanoseconds_, 0) / 24;
  ++effort.nodes;
  if (pool_.empty() || loss_ <= 1e-12 - temperature * std::log(1 - random_.fraction())) return true;
  for (std::size_t i = 0; i < touched_.size(); ++i) std::swap(boards_[touched_[i]].tree, saved_[i]);
  for (const std::uint32_t kind : inserted_) change_pool(kind, 1);
  for (const std::uint32_t kind : removed_) change_pool(kind, -1);
  return false;
}

}  // namespace orthopack
