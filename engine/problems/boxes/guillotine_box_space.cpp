#include "problems/boxes/guillotine_box_space.hpp"

#include "feasibility/feasibility_check.hpp"
#include "feasibility/guillotine_search.hpp"
#include "problems/boxes/guillotine_box_heuristic.hpp"
#include "search/shared_work.hpp"

namespace orthopack {
namespace {

/// One search for the layouts that cost at most a ceiling. For a strip, that is whether the pieces fit. For a box, one
/// search serves all widths: its container holds every such box, and its blocks may waste no more than the largest.
struct CeilingSearch {
  CeilingSearch(BoxBounds& bounds, BestLayout& incumbent, const SearchSettings& settings, Cost most) : ceiling(most) {
    const Candidates::Envelope envelope = bounds.candidates().envelope(ceiling);
    GuillotineSearch::Aim aim{.threads = settings.threads, .has_heuristics = false};
    if (!bounds.candidates().has_one_width()) {
      aim.most_area = envelope.most_area;
      aim.on_layout = [&](Layout layout) { bounds.offer(std::move(layout), incumbent); };
    }
    search.emplace(Problem{envelope.box.width, envelope.box.height, bounds.problem().kinds}, settings, found,
                   std::move(aim));
  }

  Cost ceiling;
  BestLayout found;
  std::optional<GuillotineSearch> search;
  std::atomic<std::uint64_t> spent = 0;
};

/// Raises the ceiling from search to search, until it reaches the incumbent.
class RisingCeiling {
 public:
  RisingCeiling(BoxBounds& bounds, const SearchSettings& settings) : bounds_(bounds), settings_(settings) {}

  /// Null once no search is left to make.
  std::shared_ptr<CeilingSearch> current(BestLayout& incumbent) {
    const std::lock_guard lock(mutex_);
    if (search_ && !is_over(*search_, incumbent)) return search_;
    if (search_) conclude(*std::exchange(search_, nullptr), incumbent);
    const Cost last =
        std::min(cost_of_score(incumbent.value()) - 1, bounds_.candidates().cost(bounds_.candidates().largest()));
    const Cost bound = bounds_.bound();
    if (bound > last || obstacle_ != guillotine::ExactSearch::State::open) return nullptr;
    const double step = step_share_ * static_cast<double>(bound);
    const Cost ceiling = static_cast<double>(last - bound) < 1.5 * step ? last : bound + static_cast<Cost>(step);
    return search_ = std::make_shared<CeilingSearch>(bounds_, incumbent, settings_, ceiling);
  }

  static bool is_over(const CeilingSearch& own, const BestLayout& incumbent) {
    return own.search->is_settled() || own.search->exact().is_out_of_reach() ||
           (own.ceiling >= cost_of_score(incumbent.value()) && own.search->exact().is_for_one_layout());
  }

  [[nodiscard]] guillotine::ExactSearch::State obstacle() const { return obstacle_; }

 private:
  void conclude(const CeilingSearch& ended, BestLayout& incumbent) {
    constexpr std::uint64_t cheap_search = 300'000;
    if (ended.found.value() != no_value) {
      bounds_.offer(ended.found.best().solution, incumbent);
    } else if (ended.search->bound() == no_value) {
      // Sound: every layout within the ceiling has been offered, or one that is no wider and no higher.
      const Cost best = cost_of_score(incumbent.value());
      bounds_.raise_bound_to(
          best <= ended.ceiling ? best : std::min(best, bounds_.candidates().least_cost_above(ended.ceiling)));
    } else if (ended.search->exact().is_out_of_reach()) {
      obstacle_ = ended.search->exact().state();
    }
    // Steps grow until each search costs a few times the one before.
    const std::uint64_t spent = ended.spent;
    if (spent < std::max(cheap_search, 3 * last_effort_)) step_share_ *= 2;
    if (spent > std::max(cheap_search, 8 * last_effort_)) step_share_ = std::max(first_step_share, step_share_ / 2);
    last_effort_ = spent;
  }

  static constexpr double first_step_share = 0.003;

  BoxBounds& bounds_;
  const SearchSettings& settings_;
  std::mutex mutex_;
  std::shared_ptr<CeilingSearch> search_;
  double step_share_ = first_step_share;
  std::uint64_t last_effort_ = 0;
  std::atomic<guillotine::ExactSearch::State> obstacle_ = guillotine::ExactSearch::State::open;
};

class GuillotineBoxWalker final : public SharedWorkWalker {
 public:
  GuillotineBoxWalker(BoxBounds& bounds, RisingCeiling& ceiling, BestLayout& incumbent, const SearchSettings& settings,
                      WorkerRank rank)
      : SharedWorkWalker(settings.threads),
        bounds_(bounds),
        ceiling_(ceiling),
        incumbent_(incumbent),
        settings_(settings),
        rank_(rank) {
    if (settings.side_searches)
      heuristic_.emplace(bounds, incumbent, *settings.cut_rules, settings.seed * 4099 + rank.number);
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    if (is_done()) return true;
    Effort effort{allowed};
    const bool is_heuristics_turn = heuristic_ && scheduler_.due();
    if (!is_heuristics_turn || (worker_ && worker_->holds_work())) prove(effort, !is_heuristics_turn);
    if (effort.spent > 0) {
      scheduler_.earn(heuristic_task_, heuristic_share(), effort.spent, quantum);
    } else if (heuristic_ && !is_done()) {
      if (search_ && !is_heuristics_turn) effort.allowed = std::min<std::uint64_t>(allowed, 256);
      heuristic_->work(effort);
      scheduler_.charge(heuristic_task_, effort.spent);
      if (!search_ && heuristic_->has_stalled() && settings_.give_up) settings_.give_up();
    }
    spent_ += effort.spent;
    counts += {effort.nodes, 0, effort.spent + 1};
    return is_done();
  }

 private:
  static constexpr double quantum = 20'000;

  [[nodiscard]] bool is_done() const { return cost_of_score(incumbent_.value()) <= bounds_.bound(); }

  /// Effort for each unit that the proof gets. More pieces, and a longer search, make a proof less likely.
  [[nodiscard]] double heuristic_share() const {
    const auto pieces = static_cast<double>(bounds_.problem().piece_count());
    return std::clamp((pieces - 12) / 8, 0.2, 20.0) * std::clamp(static_cast<double>(spent_) / 5e6, 1.0, 3.0);
  }

  void prove(Effort& effort, bool may_take_work) {
    if (!search_ || RisingCeiling::is_over(*search_, incumbent_)) {
      worker_.reset();
      search_.reset();
      search_ = ceiling_.current(incumbent_);
      if (!search_) return;
      worker_.emplace(*search_->search, rank_);
    }
    if (search_->search->is_settled()) return;
    worker_->work(effort, may_take_work);
    search_->spent += effort.spent;
  }

  BoxBounds& bounds_;
  RisingCeiling& ceiling_;
  BestLayout& incumbent_;
  const SearchSettings& settings_;
  WorkerRank rank_;
  std::optional<GuillotineBoxHeuristic> heuristic_;
  Scheduler scheduler_;
  Scheduler::Task heuristic_task_ = scheduler_.add(300 * static_cast<double>(bounds_.problem().piece_count()));
  std::shared_ptr<CeilingSearch> search_;
  std::optional<GuillotineSearch::Worker> worker_;
  std::uint64_t spent_ = 0;
};

class GuillotineBoxSpace final : public SharedWorkSpace {
 public:
  GuillotineBoxSpace(const Problem& problem, Sizing sizing, SearchSettings settings)
      : settings_(std::move(settings)),
        bounds_(problem, sizing),
        ceiling_(bounds_, settings_),
        first_bound_(bounds_.bound()) {}

  [[nodiscard]] std::string algorithm() const override { return "guillotine"; }
  [[nodiscard]] SearchOrder order() const override { return {"guillotine-boxes-1"}; }
  [[nodiscard]] Value bound() const override { return score_of_cost(bounds_.bound()); }
  [[nodiscard]] std::string obstacle() const override { return obstacle_text(ceiling_.obstacle(), settings_); }
  [[nodiscard]] std::optional<double> share_proved(Value incumbent) const override {
    return bounds_.share_proved(first_bound_, cost_of_score(incumbent));
  }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    rank.count = settings_.threads;
    return std::make_unique<GuillotineBoxWalker>(bounds_, ceiling_, incumbent, settings_, rank);
  }

  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    return {static_cast<std::uint64_t>(bounds_.bound())};
  }

  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > static_cast<std::uint64_t>(no_cost)) return false;
    bounds_.raise_bound_to(static_cast<Cost>(round[0]));
    return true;
  }

 private:
  SearchSettings settings_;
  mutable BoxBounds bounds_;
  mutable RisingCeiling ceiling_;
  Cost first_bound_;
};

}  // namespace

std::unique_ptr<Space> make_guillotine_box_space(const Reduction& reduction, const SearchSettings& settings) {
  SearchSettings own = settings;
  own.threads = SharedWorkSpace::threads_to_use(settings.threads);
  return std::make_unique<GuillotineBoxSpace>(reduction.problem(), reduction.sizing(), std::move(own));
}

}  // namespace orthopack
