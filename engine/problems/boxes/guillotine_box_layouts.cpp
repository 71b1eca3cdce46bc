#include "problems/boxes/box_portfolio.hpp"

namespace orthopack {

/// The heuristic goes on from its incumbent, which must be one that a saw can cut. So it has its own.
std::unique_ptr<Search> make_guillotine_box_layouts(BoxJob& job) {
  const auto own = std::make_shared<BestLayout>();
  const std::shared_ptr heuristic = make_guillotine_box_heuristic(job, *own);
  return search_by([&job, own, heuristic](Effort& effort) {
    heuristic->work(effort);
    if (own->value() > job.incumbent.value()) job.incumbent.offer(own->value(), own->best().solution);
    return true;
  });
}

}  // namespace orthopack
