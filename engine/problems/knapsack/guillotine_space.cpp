#include "problems/knapsack/guillotine_space.hpp"

#include "feasibility/guillotine_search.hpp"
#include "search/shared_work.hpp"

namespace orthopack {
namespace {

class GuillotineWalker final : public SharedWorkWalker {
 public:
  GuillotineWalker(GuillotineSearch& search, BestLayout& found, BestLayout& incumbent, const SearchSettings& settings,
                   WorkerRank rank)
      : SharedWorkWalker(settings.threads),
        search_(search),
        found_(found),
        incumbent_(incumbent),
        settings_(settings),
        worker_(search, rank) {}

  bool advance(std::uint64_t allowed, Counts& counts) override {
    pass_on(incumbent_, found_);
    Effort effort{allowed};
    for (; effort.left() && !search_.is_settled(); ++effort.spent) worker_.work(effort);
    counts += {effort.nodes, 0, effort.spent};
    if (worker_.has_stalled_without_proof() && settings_.give_up) settings_.give_up();
    // Asked first, so that the layout that settles it is passed on.
    const bool is_settled = search_.is_settled();
    pass_on(found_, incumbent_);
    return is_settled;
  }

 private:
  static void pass_on(const BestLayout& from, BestLayout& to) {
    if (from.value() <= to.value()) return;
    auto [value, layout] = from.best();
    to.offer(value, std::move(layout));
  }

  GuillotineSearch& search_;
  BestLayout& found_;
  BestLayout& incumbent_;
  const SearchSettings& settings_;
  GuillotineSearch::Worker worker_;
};

class GuillotineSpace final : public SharedWorkSpace {
 public:
  GuillotineSpace(const Problem& problem, const SearchSettings& settings)
      : settings_(settings), search_(problem, settings, found_, {.threads = settings.threads}) {}

  [[nodiscard]] std::string algorithm() const override { return "guillotine"; }
  [[nodiscard]] SearchOrder order() const override { return {"guillotine-1"}; }
  [[nodiscard]] Value bound() const override { return search_.bound(); }
  [[nodiscard]] std::optional<double> share_proved(Value /*incumbent*/) const override {
    return search_.exact().share_proved();
  }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    rank.count = settings_.threads;
    return std::make_unique<GuillotineWalker>(search_, found_, incumbent, settings_, rank);
  }

  [[nodiscard]] std::string obstacle() const override { return obstacle_text(search_.exact().state(), settings_); }

  [[nodiscard]] std::vector<std::uint64_t> round() const override { return {static_cast<std::uint64_t>(bound() + 1)}; }

  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > std::numeric_limits<Value>::max()) return false;
    search_.lower_bound_to(static_cast<Value>(round[0]) - 1);
    return true;
  }

 private:
  SearchSettings settings_;
  mutable BestLayout found_;  ///< The space is made before the run's incumbent is known.
  mutable GuillotineSearch search_;
};

}  // namespace

std::unique_ptr<Space> make_guillotine_space(const Reduction& reduction, const SearchSettings& settings) {
  SearchSettings own = settings;
  own.threads = SharedWorkSpace::threads_to_use(settings.threads);
  return std::make_unique<GuillotineSpace>(reduction.problem(), own);
}

}  // namespace orthopack
