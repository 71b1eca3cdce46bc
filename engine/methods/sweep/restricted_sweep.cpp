#include "methods/sweep/restricted_sweep.hpp"

#include <array>

namespace orthopack {

Scout::Scout(Standing standing, const SweepModel& model, bool transposed, std::atomic<std::uint64_t>& next_errand,
             Seat seat, std::size_t table_bytes)
    : standing_(standing),
      model_(model),
      transposed_(transposed),
      next_errand_(next_errand),
      seat_(seat),
      errand_digits_(seat.count * seat.processes == 1         ? 0
                     : seat.count <= 4 && seat.processes == 1 ? 1
                                                              : 2),
      sweep_(model, table_bytes) {}

bool Scout::take_errand() {
  constexpr std::array shares = {0.05, 0.1, 0.16, 0.24, 0.32, 0.42, 0.53};
  const std::uint64_t radix = model_.shapes.size() + 1;
  std::uint64_t errand = next_errand_.fetch_add(1, std::memory_order_relaxed) * seat_.processes + seat_.process;
  Range part = model_.whole();
  for (int digit = 0; digit < errand_digits_; ++digit, errand /= radix)
    part.begin.insert(part.begin.begin(), errand % radix);
  if (errand >= shares.size()) return false;
  if (errand_digits_ > 0) ++(part.end = part.begin).back();
  sweep_.restart(part, shares[errand]);
  return on_errand_ = true;
}

bool Scout::work(Effort& effort) {
  for (; effort.left() && !standing_.settled(); ++effort.spent) {
    if (!on_errand_ && !take_errand()) return false;
    const WalkEvent event = sweep_.run(standing_.value() + 1, effort);
    if (event == WalkEvent::found) standing_.offer(transposed_ ? transposed(sweep_.layout()) : sweep_.layout());
    on_errand_ = event != WalkEvent::ended;
  }
  return true;
}

}  // namespace orthopack
