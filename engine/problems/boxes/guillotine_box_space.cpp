#include <mutex>

#include "problems/boxes/box_portfolio.hpp"
#include "problems/boxes/box_space.hpp"
#include "search/shared_work.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {
namespace {

/// One search for the layouts that cost at most a ceiling. For a strip, that is whether the pieces fit. For a box, one
/// search serves all widths: its container holds every such box, and its blocks may waste no more than the largest.
struct CeilingSearch {
  CeilingSearch(BoxBounds& bounds, BestLayout& incumbent, SearchSettings settings, Cost most) : ceiling(most) {
    const Candidates::Envelope envelope = bounds.candidates().envelope(ceiling);
    std::optional<GuillotineProof::Listing> listing;
    if (!bounds.candidates().has_one_width())
      listing = {envelope.most_area, [&](Layout layout) { bounds.offer(std::move(layout), incumbent); }};
    settings.members = settings.members.optional();
    settings.borrows = !listing;
    sheet.emplace(bounds.within(envelope.box), nullptr, settings, std::move(listing));
    sheet->has_heuristics = false;
  }

  [[nodiscard]] const guillotine::ExactSearch& exact() const { return sheet->guillotine->exact(); }
  [[nodiscard]] bool is_over(const BestLayout& incumbent) const {
    return sheet->bounds.settled() || exact().is_out_of_reach() ||
           (ceiling >= cost_of_score(incumbent.value()) && exact().is_for_one_layout());
  }

  Cost ceiling;
  std::optional<SharedSheet> sheet;
  std::atomic<std::uint64_t> spent = 0;
};

/// Raises the ceiling from search to search, until it reaches the incumbent.
class RisingCeiling {
 public:
  RisingCeiling(BoxBounds& bounds, const SearchSettings& settings) : bounds_(bounds), settings_(settings) {}

  /// Null once no search is left to make.
  std::shared_ptr<CeilingSearch> current(BestLayout& incumbent) {
    const std::lock_guard lock(mutex_);
    if (search_ && !search_->is_over(incumbent)) return search_;
    if (search_) conclude(*std::exchange(search_, nullptr), incumbent);
    const Cost last =
        std::min(cost_of_score(incumbent.value()) - 1, bounds_.candidates().cost(bounds_.candidates().largest()));
    const Cost bound = bounds_.bound();
    if (bound > last || !obstacle_.empty()) return nullptr;
    const double step = step_share_ * static_cast<double>(bound);
    const Cost ceiling = static_cast<double>(last - bound) < 1.5 * step ? last : bound + static_cast<Cost>(step);
    return search_ = std::make_shared<CeilingSearch>(bounds_, incumbent, settings_, ceiling);
  }

  /// Why there is no further search, unless the bound has met the incumbent.
  [[nodiscard]] std::string obstacle() {
    const std::lock_guard lock(mutex_);
    return obstacle_;
  }

 private:
  void conclude(const CeilingSearch& ended, BestLayout& incumbent) {
    constexpr std::uint64_t cheap_search = 300'000;
    if (ended.sheet->found.value() != no_value) {
      bounds_.offer(ended.sheet->found.best().solution, incumbent);
    } else if (ended.sheet->bound.value() == no_value) {
      // Sound: every layout within the ceiling has been offered, or one that is no wider and no higher.
      const Cost best = cost_of_score(incumbent.value());
      bounds_.raise_bound_to(
          best <= ended.ceiling ? best : std::min(best, bounds_.candidates().least_cost_above(ended.ceiling)));
    } else {
      obstacle_ = ended.sheet->guillotine->obstacle();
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
  std::string obstacle_;
};

/// One thread's part in those searches.
class CeilingWorker final : public Search {
 public:
  CeilingWorker(RisingCeiling& ceiling, BestLayout& incumbent, WorkerRank rank)
      : ceiling_(ceiling), incumbent_(incumbent), rank_(rank) {}

  bool work(Effort& effort) override {
    if (!search_ || search_->is_over(incumbent_)) {
      portfolio_.reset();
      search_.reset();
      search_ = ceiling_.current(incumbent_);
      if (!search_) return false;
      portfolio_ = search_->sheet->portfolio(rank_);
      ++effort.spent;
    }
    if (!search_->sheet->bounds.settled()) portfolio_->work(effort);
    search_->spent += effort.spent;
    return search_->is_over(incumbent_) || portfolio_->obstacle().empty();
  }

  bool finish_shared_work(Effort& effort) override { return portfolio_ && portfolio_->finish_shared_work(effort); }
  [[nodiscard]] std::string obstacle() const override {
    return portfolio_ ? portfolio_->obstacle() : ceiling_.obstacle();
  }

 private:
  RisingCeiling& ceiling_;
  BestLayout& incumbent_;
  WorkerRank rank_;
  std::shared_ptr<CeilingSearch> search_;
  std::unique_ptr<Portfolio> portfolio_;
};

class GuillotineBoxSpace final : public SharedWorkSpace {
 public:
  GuillotineBoxSpace(const Problem& problem, Sizing sizing, const SearchSettings& settings)
      : SharedWorkSpace(settings.threads),
        settings_(settings),
        bounds_(problem, sizing),
        ceiling_(bounds_, settings_),
        first_bound_(bounds_.bound()) {
    settings_.threads = threads();
  }

  [[nodiscard]] std::string algorithm() const override { return "guillotine"; }
  [[nodiscard]] SearchOrder order() const override { return {"guillotine-boxes-1"}; }
  [[nodiscard]] Value bound() const override { return score_of_cost(bounds_.bound()); }
  [[nodiscard]] std::optional<double> share_proved(Value incumbent) const override {
    return bounds_.share_proved(first_bound_, cost_of_score(incumbent));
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
  [[nodiscard]] std::unique_ptr<Search> part(BestLayout& incumbent, WorkerRank rank) const override {
    const auto make_proof = [this, &incumbent, rank] {
      return std::make_unique<CeilingWorker>(ceiling_, incumbent, rank);
    };
    const std::shared_ptr portfolio = make_box_portfolio({bounds_, incumbent, settings_, rank, make_proof});
    return search_by([this, &incumbent, portfolio](Effort& effort) {
      if (incumbent.value() < bound()) portfolio->work(effort);
      return incumbent.value() < bound();
    });
  }

  SearchSettings settings_;
  mutable BoxBounds bounds_;
  mutable RisingCeiling ceiling_;
  Cost first_bound_;
};

}  // namespace

std::unique_ptr<Space> make_guillotine_box_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<GuillotineBoxSpace>(reduction.problem(), reduction.sizing(), settings);
}

}  // namespace orthopack
