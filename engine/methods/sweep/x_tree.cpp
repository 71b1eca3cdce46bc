// The X phase's bookkeeping. Its hot loop is in x_step.cpp.
#include "methods/sweep/x_tree.hpp"

#include <algorithm>

namespace orthopack {
namespace {

/// Twice the length of [from, to) that lies in the left half of the width.
Length left_part(Length from, Length to, Length width) { return std::min(2 * to, width) - std::min(2 * from, width); }

}  // namespace

XTree::XTree(const SweepModel& model, RangeCursor& cursor, std::size_t base_depth, std::size_t table_bytes)
    : model_(model),
      cursor_(cursor),
      base_depth_(base_depth),
      table_(model.sums, table_bytes),
      run_(model.plain ? (model.sums.coarse() ? &XTree::run_as<true, true> : &XTree::run_as<true, false>)
                       : (model.sums.coarse() ? &XTree::run_as<false, true> : &XTree::run_as<false, false>)),
      move_digit_(static_cast<std::uint32_t>(model.shapes.size())),
      remaining_(model.problem.kinds.size()),
      available_(model.shapes.size() / 64 + 1),
      crossing_(model.most_placed + 2),
      ended_(crossing_.size()),
      columns_(crossing_.size() + 1),
      frames_(2 * crossing_.size()),
      value_states_(model.plain ? 0 : frames_.size()),
      kernel_(BitsetKernel::suits(model) ? std::make_unique<BitsetKernel>(model, table_) : nullptr) {}

bool XTree::kernel_refutes(const Frame& frame, const Budgets& budgets, std::uint64_t most_nodes, std::uint64_t& nodes,
                           std::uint64_t& effort) {
  effort += kernel_->subsets.list(budgets.waste, budgets.spare);
  const Column& column = *frame.column;
  const auto last = static_cast<std::size_t>(&column - columns_.data());
  for (std::size_t i = 1; i <= last; ++i) {
    kernel_->columns[i].x = columns_[i].x;
    kernel_->columns[i].slack = columns_[i].slack;
  }
  const auto convert = [&](const Crossing& piece) {
    return BitsetKernel::Piece{
        static_cast<std::int32_t>(model_.problem.width - piece.right), static_cast<std::int32_t>(piece.height),
        static_cast<std::int32_t>(model_.shapes[piece.shape].width), static_cast<std::int32_t>(piece.column)};
  };
  BitsetKernel::Column& start = kernel_->columns[last];
  start.allowed = budgets.waste - column.waste;
  start.left_allowed = budgets.left_waste - column.left_waste;
  start.sums_key = column.sums_key;
  start.crossing = kernel_->crossing.data();
  std::transform(&crossing_[1], &crossing_[1] + frame.crossing_count, start.crossing, convert);
  start.ended = kernel_->ended.data();
  start.ended_end =
      std::transform(&ended_[columns_[last - 1].ended_end], &ended_[column.ended_end], start.ended, convert);
  std::uint64_t key = frame.key;
  for (std::uint32_t rank = 0; rank < column.lost_kinds; ++rank) {
    key += model_.sums.key_step(model_.by_width[rank].kind) * remaining_[model_.by_width[rank].kind];
  }
  const auto below = [](std::uint32_t shape) { return shape < 64 ? (ShapeSet{1} << shape) - 1 : ~ShapeSet{0}; };
  const ShapeSet available = available_[0] & below(move_digit_);
  return kernel_->refutes({last, frame.crossing_count, frame.free, frame.row_waste, key, available,
                           available & below(column.shape_limit) & ~below(frame.next), budgets.spare},
                          most_nodes, nodes);
}

void XTree::restart(double left_share) {
  left_share_ = left_share;
  const Problem& problem = model_.problem;
  for (std::size_t kind = 0; kind < remaining_.size(); ++kind) remaining_[kind] = problem.kinds[kind].max_count;
  std::fill(available_.begin(), available_.end(), ~std::uint64_t{0});
  crossing_[0] = {problem.width, 0, 0, 0};
  const std::uint64_t key = model_.sums.full_key();
  columns_[1] = {.x = 0,
                 .slack = 0,
                 .waste = 0,
                 .left_waste = 0,
                 .lost_area = 0,
                 .sums_key = key,
                 .shape_limit = move_digit_,
                 .lost_kinds = 0,
                 .ended_end = 0};
  top_ = frames_.data();
  *top_ = {problem.height, 0, key, &columns_[1], 0, 0, moved};
  if (model_.plain) return;
  const auto required_area = static_cast<Area>(std::min<Wide>(model_.required_area, problem.area() + 1));
  value_states_[0] = {0, 0, model_.required_value, required_area, 0, 0, problem.area() - required_area, problem.area()};
}

XTree::ValueState XTree::after_start(ValueState state, const Shape& shape, Length x) const {
  const Kind& kind = model_.problem.kinds[shape.kind];
  state.value += kind.value;
  state.area += kind.area();
  if (remaining_[shape.kind] >= kind.max_count - kind.min_count) {
    state.required_value -= kind.value;
    state.required_area -= kind.area();
  }
  const Area left_area = shape.height * left_part(x, x + shape.width, model_.problem.width);
  state.left_area += left_area;
  state.left_value += Wide{left_area} * model_.density[shape.kind];
  return state;
}

/// Turns the value still needed into budgets for waste. False if it cannot be had at all.
///
/// Sound: no pieces bring a value in less area than the densest that still fit, taken in fractions; densities are
/// rounded up. Whatever area they and the placed pieces leave is all that an improving layout can waste. The same holds
/// for the left half, where by the half rule lies half of its value, and where a piece can have only so much area.
bool XTree::set_budgets(ValueState& state, Length x, Value target, std::uint64_t& effort) const {
  const Problem& problem = model_.problem;
  const Length room = problem.width - x;
  const auto least_area = [&](Wide need, Area most, const auto& area_on_offer) {
    Area area = 0;
    for (auto kind = model_.by_density.begin(); need > 0; ++kind) {
      if (kind == model_.by_density.end() || area > most || kind->density == 0) return most + 1;
      if ((kind - model_.by_density.begin()) % 16 == 15) ++effort;
      if (kind->narrowest > room) continue;
      const auto offered = static_cast<Area>(std::min<Wide>(area_on_offer(*kind), most + 1 - area));
      const Wide score = Wide{offered} * kind->density;
      if (score >= need) return area + static_cast<Area>(divide_up<Wide>(need, kind->density));
      need -= score;
      area += offered;
    }
    return area;
  };

  const Value assured = state.value + state.required_value;
  const Area open = problem.area() - state.area - state.required_area;
  state.budget = open - least_area(Wide{target - assured} << model_.density_bits, open, [&](const auto& kind) {
                   return Wide{kind.area} * std::min(remaining_[kind.kind], kind.optional);
                 });
  if (state.budget < 0) return false;

  const Area left_open = problem.area() - state.left_area;
  if (!model_.rules.half) return true;
  const Length left_room = std::max<Length>(0, problem.width - 2 * x);
  const Wide left_need = (Wide{std::max(target, assured)} << model_.density_bits) - state.left_value;
  state.left_budget = left_open - least_area(left_need, left_open, [&](const auto& kind) {
                        return Wide{std::min(2 * kind.area, kind.tallest * left_room)} * remaining_[kind.kind];
                      });
  return state.left_budget >= 0;
}

std::vector<Started> XTree::started() const {
  std::vector<Started> pieces;
  for (const Frame* frame = frames_.data(); frame != top_; ++frame) {
    if (frame->next <= move_digit_) pieces.push_back({frame->next - 1, frame->column->x});
  }
  return pieces;
}

Value XTree::leaf_value() const {
  Value value = 0;
  for (const Started& piece : started()) value += model_.problem.kinds[model_.shapes[piece.shape].kind].value;
  return value;
}

bool XTree::leans_left() const {
  if (!model_.rules.half) return true;
  if (!model_.plain) {
    const ValueState& state = value_states_[levels() - 1];
    return state.left_value >= Wide{state.value} << model_.density_bits;
  }
  Area lead = 0;
  for (const auto& [number, x] : started()) {
    const Shape& shape = model_.shapes[number];
    lead += shape.height * (left_part(x, x + shape.width, model_.problem.width) - shape.width);
  }
  return lead >= 0;
}

void XTree::append_levels(std::vector<PathLevel>& levels, bool inside) const {
  for (const Frame* frame = frames_.data(); frame <= top_; ++frame) {
    // The move comes last, and is one sibling however far away its digit is.
    const std::uint32_t digit = frame != top_ || inside ? frame->next - 1 : frame->next;
    const std::uint32_t limit = std::max(frame->column->shape_limit, digit + 1) + 1;
    levels.push_back({digit, std::min(limit, move_digit_ + 1)});
  }
}

/// Compares the state that was updated step by step with one computed afresh from the path.
bool XTree::is_consistent() const {
  const Problem& problem = model_.problem;
  const Column& column = *top_->column;
  std::vector<std::int64_t> remaining;
  for (const Kind& kind : problem.kinds) remaining.push_back(kind.max_count);
  Length free = problem.height;
  Area waste = column.x * problem.height;
  Area left_waste = left_part(0, column.x, problem.width) * problem.height;
  std::vector<Length> rights{problem.width};
  for (const auto& [number, x] : started()) {
    const Shape& shape = model_.shapes[number];
    const Length passed = std::min(x + shape.width, column.x);
    --remaining[shape.kind];
    waste -= shape.height * (passed - x);
    left_waste -= shape.height * left_part(x, passed, problem.width);
    if (x + shape.width <= column.x) continue;
    free -= shape.height;
    rights.push_back(x + shape.width);
  }
  std::sort(rights.rbegin(), rights.rend());
  std::uint64_t key = 0;
  for (std::size_t rank = column.lost_kinds; rank < problem.kinds.size(); ++rank) {
    key += model_.sums.key_step(model_.by_width[rank].kind) * remaining[model_.by_width[rank].kind];
  }
  for (std::size_t number = 0; number < model_.shapes.size(); ++number) {
    if ((available_[number / 64] >> number % 64 & 1U) != (remaining[model_.shapes[number].kind] > 0 ? 1 : 0))
      return false;
  }
  return remaining == remaining_ && free == top_->free && waste == column.waste && left_waste == column.left_waste &&
         key == top_->key && rights.size() == top_->crossing_count + 1 &&
         std::equal(rights.begin(), rights.end(), crossing_.begin(),
                    [](Length right, const Crossing& piece) { return right == piece.right; });
}

}  // namespace orthopack
