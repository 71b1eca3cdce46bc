#include "methods/blocked/table_relaxation.hpp"

#include <cmath>
#include <utility>

namespace orthopack {

TableRelaxation::TableRelaxation(const Problem& problem, const SheetRoom& room, std::size_t most_bytes)
    : problem_(problem),
      room_(room),
      most_bytes_(most_bytes),
      weighted_(problem),
      table_(BoardTable::make(weighted_, room, most_bytes)),
      bound_(problem.piece_value()) {}

std::optional<Layout> TableRelaxation::work(Value best_known, Effort& effort) {
  constexpr double least_step_share = 0.02;
  if (!table_->fill(effort)) return std::nullopt;
  const Value bound = table_->bound() + (problem_.piece_value() - weighted_.piece_value());
  if (bound >= bound_) step_share_ *= 0.85;
  bound_ = std::min(bound_, bound);
  Layout layout = table_->layout();
  table_.reset();
  std::vector<std::int64_t> excess;
  excess.reserve(problem_.kinds.size());
  for (const Kind& kind : problem_.kinds) excess.push_back(-kind.max_count);
  std::erase_if(layout, [&](const Placed& piece) { return ++excess[piece.kind] > 0; });
  if (step_share_ > least_step_share && step(excess, bound - std::max(best_known, value_of(problem_, layout))))
    table_ = BoardTable::make(weighted_, room_, most_bytes_);
  return layout;
}

bool TableRelaxation::step(const std::vector<std::int64_t>& excess, Value gap) {
  const auto slope = [&](std::size_t kind) {
    return excess[kind] < 0 && weighted_.kinds[kind].value == problem_.kinds[kind].value
               ? 0
               : static_cast<double>(excess[kind]);
  };
  double squares = 0;
  for (std::size_t kind = 0; kind < excess.size(); ++kind) squares += slope(kind) * slope(kind);
  bool has_changed = false;
  for (std::size_t kind = 0; kind < excess.size() && squares > 0 && gap > 0; ++kind) {
    const Value value = problem_.kinds[kind].value;
    const double change = std::clamp(step_share_ * static_cast<double>(gap) * slope(kind) / squares, -1e18, 1e18);
    Value& weight = weighted_.kinds[kind].value;
    const Value before = std::exchange(weight, std::clamp<Value>(weight - std::llround(change), 0, value));
    has_changed = has_changed || weight != before;
  }
  return has_changed;
}

}  // namespace orthopack
