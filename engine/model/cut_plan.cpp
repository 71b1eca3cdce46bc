#include "model/cut_plan.hpp"

#include <map>

#include "base/messages.hpp"
#include "base/names.hpp"
#include "model/cut_strips.hpp"

namespace orthopack {
namespace {

/// A piece or a board, grown by the kerf on its high sides. A cut's blade then ends where the next board begins.
struct Outline {
  std::array<Wide, 2> begin;
  std::array<Wide, 2> end;
};

struct BoardCut {
  Outline board;
  int stage;
  AxisNumber axis;
  Wide at;
};

struct SheetPlan {
  CutTally tally;
  std::vector<BoardCut> cuts;
};

/// Making every cut as early as possible takes the fewest stages: a cut that is open stays open in both parts.
std::optional<SheetPlan> plan_from(std::span<Outline> pieces, const Outline& sheet, AxisNumber first_axis, int stages) {
  struct Board {
    std::span<Outline> pieces;
    Outline outline;
    int stage;
    bool was_divided;  ///< Whether the stage before parted any pieces.
  };
  SheetPlan plan{{.first_axis = first_axis}, {}};
  std::vector<Board> boards{{pieces, sheet, 1, true}};
  while (!boards.empty()) {
    const Board board = boards.back();
    boards.pop_back();
    const AxisNumber axis = board.stage % 2 == 1 ? first_axis : across(first_axis);
    const auto strips =
        strips_by(board.pieces, [&](const Outline& piece) { return std::pair(piece.begin[axis], piece.end[axis]); });
    const bool is_shared = board.pieces.size() > 1;
    if (is_shared && (board.stage > stages || (strips.size() == 1 && !board.was_divided))) return std::nullopt;
    if (is_shared) plan.tally.stages = std::max(plan.tally.stages, board.stage);
    Wide reached = board.outline.begin[axis];
    for (const auto& strip : strips) {
      for (const Wide at : {strip.begin, strip.end}) {
        if (at > reached && at < board.outline.end[axis]) plan.cuts.push_back({board.outline, board.stage, axis, at});
        reached = at;
      }
    }
    if (!is_shared && board.stage > 1) continue;
    for (auto strip = strips.rbegin(); strip != strips.rend(); ++strip) {
      boards.push_back({strip->pieces, board.outline, board.stage + 1, strips.size() > 1});
      boards.back().outline.begin[axis] = strip->begin;
      boards.back().outline.end[axis] = strip->end;
    }
  }
  plan.tally.cuts = plan.cuts.size();
  return plan;
}

std::optional<SheetPlan> simplest_plan(std::span<Outline> pieces, const Outline& sheet, const CutRules& rules) {
  std::optional<SheetPlan> best;
  for (const AxisNumber axis : {1, 0}) {
    if (!rules.may_start[axis]) continue;
    std::optional<SheetPlan> plan = plan_from(pieces, sheet, axis, rules.stages);
    if (plan && (!best || plan->tally.is_simpler_than(best->tally))) best = std::move(plan);
  }
  return best;
}

}  // namespace

std::optional<CutTally> tally_cuts(const Problem& problem, const Layout& pieces, const CutRules& rules) {
  std::vector<Outline> outlines;
  for (const Placed& piece : pieces) {
    const Sides sides = sides_of(problem.kinds[piece.kind], piece.turned);
    outlines.push_back({{piece.x, piece.y}, {piece.x + sides[0], piece.y + sides[1]}});
  }
  const auto plan = simplest_plan(outlines, {{0, 0}, {problem.width, problem.height}}, rules);
  return plan ? std::optional(plan->tally) : std::nullopt;
}

CutList plan_cuts(const Instance& instance, const std::vector<Placement>& placements, const Decimal& width,
                  const Decimal& height, const CutRules& rules) {
  const Wide gap = scaled(instance.gap);
  const Wide margin = scaled(instance.margin);
  std::map<std::size_t, std::vector<Outline>> sheets;
  for (const Placement& piece : placements) {
    const Wide x = scaled(piece.x);
    const Wide y = scaled(piece.y);
    sheets[piece.sheet].push_back({{x, y}, {x + scaled(piece.width) + gap, y + scaled(piece.height) + gap}});
  }
  const Outline inside{{margin, margin}, {scaled(width) - margin + gap, scaled(height) - margin + gap}};
  CutList list;
  for (auto& [sheet, pieces] : sheets) {
    const auto plan = simplest_plan(pieces, inside, rules);
    if (!plan) return {{}, sheet};
    for (const auto& [board, stage, axis, at] : plan->cuts) {
      list.cuts.push_back({sheet, static_cast<std::size_t>(stage), axis == 0 ? Axis::x : Axis::y, unscaled(at - gap),
                           unscaled(board.begin[across(axis)]), unscaled(board.end[across(axis)] - gap)});
    }
  }
  return list;
}

std::optional<CutRules> cut_rules_of(const Instance& instance) {
  if (!instance.guillotine && !instance.stages) return std::nullopt;
  const auto stages = std::min<std::int64_t>(instance.stages.value_or(CutRules::any_stages), CutRules::any_stages);
  return CutRules{static_cast<int>(stages),
                  {instance.first_cut != FirstCut::horizontal, instance.first_cut != FirstCut::vertical}};
}

std::string cut_rules_text(const Instance& instance) {
  if (!instance.stages) return "with through cuts";
  return "with through cuts in " + counted(*instance.stages, "stage") +
         (instance.first_cut == FirstCut::any ? "" : " (the first " + name_of(instance.first_cut) + ")");
}

}  // namespace orthopack
