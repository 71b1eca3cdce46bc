#include "methods/sweep/destructive_bound.hpp"

#include <utility>

namespace orthopack {

DestructiveBound::DestructiveBound(SharedBounds bounds, SweepRules rules, bool transposed, std::size_t table_megabytes)
    : bounds_(bounds),
      transposed_(transposed),
      model_(transposed ? orthopack::transposed(bounds.problem()) : bounds.problem(), rules),
      tables_(model_, table_megabytes),
      sweep_(tables_),
      stride_(bounds.bound() / 2048 + 1) {
  begin_pass();
}

void DestructiveBound::begin_pass() {
  target_ = bounds_.bound() - stride_ + 1;
  sweep_.restart(model_.whole());
}

bool DestructiveBound::work(Effort& effort) {
  while (effort.left() && !bounds_.settled()) {
    target_ = std::max(target_, bounds_.value() + 1);
    const std::uint64_t spent = effort.spent;
    const WalkEvent event = sweep_.run(target_, effort);
    spent_in_pass_ += ++effort.spent - spent;
    if (event == WalkEvent::found) bounds_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    if (event != WalkEvent::ended) continue;
    // Sound: the target never fell during the pass, and rose past every layout that was found.
    bounds_.lower_bound_to(target_ - 1);
    // Aim for each pass to cost about as much as all before it.
    if (spent_in_pass_ < spent_before_ / 2 + 64) stride_ = std::min(2 * stride_, bounds_.bound() / 8 + 1);
    if (spent_in_pass_ > 3 * spent_before_ + 64) stride_ = stride_ * 2 / 3 + 1;
    spent_before_ += std::exchange(spent_in_pass_, 0);
    begin_pass();
  }
  return true;
}

}  // namespace orthopack
