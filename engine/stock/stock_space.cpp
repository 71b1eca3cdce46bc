#include "stock/stock_space.hpp"

#include "search/scheduler.hpp"
#include "search/shared_work.hpp"
#include "stock/plan_searches.hpp"
#include "stock/sheet_search.hpp"

namespace orthopack {
namespace {

/// The search of one sheet at the pieces' own values, where there is only that sheet.
class OnlySheet final : public SideSearch {
 public:
  OnlySheet(SharedPlans& plans, const SearchSettings& settings)
      : plans_(plans), search_(make_sheet_search(plans.stock().kinds(), plans.stock().room(0), settings, found_)) {}

  bool work(Effort& effort) override {
    const bool goes_on = search_->work(effort);
    const StockProblem& stock = plans_.stock();
    const Value all = stock.problem().piece_value();
    // Laying out a large sheet takes long, so it waits until the search has worked for about as long.
    since_offer_ += effort.spent;
    if (found_.value() > offered_ && (!goes_on || since_offer_ >= wait_)) {
      auto [value, layout] = found_.best();
      offered_ = value;
      since_offer_ = 0;
      wait_ = 20 * layout.size();
      PartialPlan plan(stock);
      plan.add(std::make_shared<const Pattern>(0, std::move(layout)), 1);
      plans_.offer(plan, effort);
    }
    const Value bound = std::max(search_->bound(), found_.value());
    plans_.store().raise_bound_to(bound == no_value ? no_cost : all - std::min(bound, all));
    return goes_on;
  }

 private:
  SharedPlans& plans_;
  BestLayout found_;
  std::unique_ptr<SheetSearch> search_;
  Value offered_ = no_value;
  std::uint64_t since_offer_ = 0;
  std::uint64_t wait_ = 0;
};

class StockWalker final : public SharedWorkWalker {
 public:
  StockWalker(PlanStore& store, BestLayout& incumbent, SearchSettings settings, WorkerRank rank)
      : SharedWorkWalker(settings.threads), plans_(store, incumbent), settings_(std::move(settings)) {
    const std::uint64_t seed = settings_.seed = settings_.seed * 4099 + rank.number;
    const StockProblem& stock = store.stock();
    const auto pieces = static_cast<double>(stock.problem().piece_count());
    // The first worker's searches of one sheet get most of the memory, and the others share an eighth.
    settings_.memory_bytes =
        rank.number == 0 ? settings_.memory_bytes / 4 * 3 : settings_.memory_bytes / 8 / settings_.threads;
    if (rank.number == 0 || !settings_.side_searches)
      add(-500, std::clamp(600 / (pieces * pieces + 1), 0.03, 2.0),
          [this] { return make_bin_completion(plans_, settings_); });
    if (!settings_.side_searches) return;
    if (!store.reduction().formulation().has_many_containers) {
      add(0, 2, [this] { return std::make_unique<OnlySheet>(plans_, settings_); });
      return;
    }
    const bool has_blocked =
        std::ranges::any_of(stock.types(), [](const SheetType& type) { return !type.blocked.empty(); });
    first_plan_ = add(0, has_blocked || stock.may_leave_out() ? 0.5 : 0.03,
                      [this, seed] { return make_sequential_fill(plans_, seed); });
    if (rank.number + 1 == settings_.threads)
      add(-20'000, 0.3, [this, seed] { return make_perfect_patterns(plans_, seed); });
    add(-5000, 1, [this, seed] { return make_sheet_exchange(plans_, seed); });
    if (rank.number >= most_pricing_workers) return;
    column_generation_ = add(-50'000, is_large_order(stock.problem()) ? 4 : 1,
                             [this, seed] { return make_column_generation(plans_, settings_, seed); });
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    const bool is_settled = plans_.is_settled();
    // Until there is a plan, most turns go to the search that makes one soonest.
    const bool hurries =
        first_plan_ && plans_.best_cost() == no_cost && ++turns_ % 8 != 0 && turns_ < most_hurried_turns;
    const auto task = is_settled ? column_generation_ : hurries ? first_plan_ : scheduler_.furthest_behind();
    if (!task) return is_settled;
    Member& member = members_[*task];
    if (!member.search) member.search = member.make();
    Effort effort{allowed};
    const bool goes_on = member.search->work(effort);
    scheduler_.set_ready(*task, goes_on);
    if (!hurries) scheduler_.charge(*task, effort.spent + 1, member.weight);
    counts += {effort.nodes, 0, effort.spent + 1};
    return is_settled && !goes_on;
  }

 private:
  static constexpr std::uint64_t most_hurried_turns = 20'000;

  struct Member {
    std::function<std::unique_ptr<SideSearch>()> make;
    double weight;
    std::unique_ptr<SideSearch> search{};
  };

  /// One with a debt starts late, so that a small job never waits for it.
  Scheduler::Task add(double credit, double weight, std::function<std::unique_ptr<SideSearch>()> make) {
    members_.push_back({std::move(make), weight});
    return scheduler_.add(credit);
  }

  SharedPlans plans_;
  SearchSettings settings_;
  Scheduler scheduler_;
  std::vector<Member> members_;
  std::optional<Scheduler::Task> first_plan_;
  std::optional<Scheduler::Task> column_generation_;
  std::uint64_t turns_ = 0;
};

class StockSpace final : public SharedWorkSpace {
 public:
  StockSpace(const Reduction& reduction, const SearchSettings& settings)
      : settings_(settings), store_(reduction, settings.cut_rules) {
    settings_.threads = threads_to_use(settings.threads);
    settings_.give_up = [this, give_up = settings.give_up] {
      has_undecided_set_ = true;
      if (give_up) give_up();
    };
  }

  [[nodiscard]] std::string algorithm() const override { return settings_.cut_rules ? "guillotine" : "auto"; }
  [[nodiscard]] SearchOrder order() const override { return {"stock-1"}; }
  [[nodiscard]] Value bound() const override { return store_.best_score_at(store_.bound()); }
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    rank.number = walkers_++;  // Not every worker gets a range, and the first to come must run the complete search.
    return std::make_unique<StockWalker>(store_, incumbent, settings_, rank);
  }
  [[nodiscard]] std::string obstacle() const override { return has_undecided_set_ ? undecided_set_text : ""; }

  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    return {static_cast<std::uint64_t>(store_.bound())};
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > no_cost) return false;
    store_.raise_bound_to(static_cast<Cost>(round[0]));
    return true;
  }

 private:
  SearchSettings settings_;
  mutable PlanStore store_;
  mutable std::atomic<unsigned> walkers_ = 0;
  std::atomic<bool> has_undecided_set_ = false;
};

}  // namespace

std::unique_ptr<Space> make_stock_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<StockSpace>(reduction, settings);
}

}  // namespace orthopack
