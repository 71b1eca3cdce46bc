#include "problems/knapsack/guillotine_layouts.hpp"

#include "feasibility/guillotine_search.hpp"
#include "feasibility/set_check.hpp"

namespace orthopack {
namespace {

class GuillotineLayouts final : public SideSearch {
 public:
  GuillotineLayouts(SharedBounds bounds, std::uint64_t seed, unsigned threads)
      : bounds_(bounds),
        settings_{.seed = seed, .threads = threads, .cut_rules = CutRules{}, .memory_bytes = std::size_t{128} << 20} {}

  bool work(Effort& effort) override {
    if (bounds_.settled()) return false;
    if (!worker_) {
      search_.emplace(bounds_.problem(), settings_, found_, GuillotineSearch::Aim{.memory_shares = settings_.threads});
      worker_.emplace(*search_, WorkerRank{});
      effort.spent += SetCheck::set_up_effort(bounds_.problem().kinds.size());
    }
    Effort own{effort.allowed};
    for (; own.left() && !search_->is_settled(); ++own.spent) worker_->work(own);
    effort.spent += own.spent;
    if (found_.value() > bounds_.value()) bounds_.offer(found_.best().solution);
    return search_->bound() > bounds_.value();
  }

 private:
  SharedBounds bounds_;
  SearchSettings settings_;
  BestLayout found_;
  std::optional<GuillotineSearch> search_;
  std::optional<GuillotineSearch::Worker> worker_;
};

}  // namespace

std::unique_ptr<SideSearch> make_guillotine_layouts(SharedBounds bounds, std::uint64_t seed, unsigned threads) {
  return std::make_unique<GuillotineLayouts>(bounds, seed, threads);
}

}  // namespace orthopack
