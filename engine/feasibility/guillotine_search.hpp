#pragma once

#include "feasibility/settings.hpp"
#include "methods/guillotine/exact_search.hpp"
#include "search/scheduler.hpp"
#include "search/side_search.hpp"

namespace orthopack {

/// The best guillotine layout of one sheet: all threads share the exact search, and each runs heuristics beside it and
/// while it waits.
class GuillotineSearch {
 public:
  struct Aim {
    unsigned threads = 1;
    unsigned memory_shares = 1;  ///< So many searches may run at once.
    bool has_heuristics = true;
    /// For a problem whose pieces are all required: the layouts whose extent has at most this area go to `on_layout`,
    /// all but the dominated ones, and the search ends as if there were none.
    std::optional<Area> most_area{};
    std::function<void(Layout)> on_layout{};
  };

  class Worker {
   public:
    Worker(GuillotineSearch& search, WorkerRank rank);

    /// Spends nothing if it has to wait for another thread, and has nothing else to do.
    void work(Effort& effort, bool may_take_work = true);
    /// Whether other threads may be waiting for this one.
    [[nodiscard]] bool holds_work() const { return exact_.holds_work(); }
    /// Whether no proof can come any more, and this thread's heuristics have long been fruitless.
    [[nodiscard]] bool has_stalled_without_proof() const;

   private:
    enum Role : Scheduler::Task { trees, regions, refuter, role_count };

    [[nodiscard]] std::unique_ptr<SideSearch> make_member(Role role) const;
    [[nodiscard]] double share_of(Role role) const;
    void run_member(Role role, Effort& effort);

    GuillotineSearch& search_;
    std::uint64_t seed_;
    guillotine::ExactSearch::Worker exact_;
    Scheduler scheduler_;
    std::array<std::unique_ptr<SideSearch>, role_count> members_;
    bool trees_lead_ = true;  ///< Whether they, and not the refills, last improved the layout.
    Value last_value_ = no_value;
    std::uint64_t spent_ = 0;
    std::uint64_t improved_at_ = 0;
  };

  /// The incumbent's scores are the layouts' values. The settings must have rules for cuts.
  GuillotineSearch(Problem problem, const SearchSettings& settings, BestLayout& incumbent, Aim aim);

  /// No layout is worth more. It is no_value if there is none.
  [[nodiscard]] Value bound() const;
  /// Takes what an earlier run has proved.
  void lower_bound_to(Value proved) { known_bound_ = std::min(known_bound_.load(), proved); }
  [[nodiscard]] bool is_settled() const { return incumbent_.value() >= bound(); }
  [[nodiscard]] const guillotine::ExactSearch& exact() const { return exact_; }

 private:
  [[nodiscard]] guillotine::Goal goal();
  [[nodiscard]] guillotine::ExactSearch::Settings exact_settings() const;

  Problem problem_;
  SearchSettings settings_;
  BestLayout& incumbent_;
  Aim aim_;
  bool places_all_;
  Presolved presolved_;  ///< Where all pieces are required, they are worth their areas here.
  std::atomic<Value> known_bound_;
  guillotine::ExactSearch exact_;
};

/// Why the search can give no proof, as a sentence for a result. Empty if it still can.
std::string obstacle_text(guillotine::ExactSearch::State state, const SearchSettings& settings);

/// The same pieces, each required and worth 1.
Problem with_all_required(Problem problem);

}  // namespace orthopack
