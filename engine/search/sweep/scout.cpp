#include "search/sweep/scout.hpp"

namespace orthopack {

Scout::Scout(Standing standing, const SweepModel& model, bool transposed)
    : standing_(standing), transposed_(transposed), sweep_(model) {
  sweep_.restart(share_);
}

bool Scout::work(Effort& effort) {
  constexpr double last_share = 0.6;
  while (effort.left() && !standing_.settled()) {
    const WalkEvent event = sweep_.run(standing_.value() + 1, effort);
    if (event == WalkEvent::found) standing_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    if (event != WalkEvent::ended) continue;
    share_ *= share_ < 0.2 ? 1.4 : 1.25;
    if (share_ > last_share) return false;
    sweep_.restart(share_);
  }
  return true;
}

}  // namespace orthopack
