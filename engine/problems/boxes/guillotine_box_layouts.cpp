#include "problems/boxes/box_portfolio.hpp"
#include "problems/boxes/guillotine_box_heuristic.hpp"

namespace orthopack {

/// The heuristic goes on from its incumbent, which must be one that a saw can cut. So it has its own.
std::unique_ptr<Search> make_guillotine_box_layouts(BoxJob& job) {
  const auto own = std::make_shared<BestLayout>();
  const auto heuristic =
      std::make_shared<GuillotineBoxHeuristic>(job.bounds, *own, CutRules{}, job.settings.seed_of(job.rank));
  return search_by([&job, own, heuristic](Effort& effort) {
    heuristic->work(effort);
    if (own->value() > job.incumbent.value()) job.incumbent.offer(own->value(), own->best().solution);
    return true;
  });
}

}  // namespace orthopack
