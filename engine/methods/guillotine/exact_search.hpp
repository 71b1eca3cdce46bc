#pragma once

#include "methods/guillotine/target_deepening.hpp"

namespace orthopack::guillotine {

/// The complete search for the best guillotine layout of one sheet. Any number of threads work on it, each through a
/// Worker of its own: one at a time on the tables, and all together on a pass.
class ExactSearch {
 public:
  struct Settings {
    CutRules rules{};
    std::size_t most_bytes = 0;
    unsigned threads = 1;
    std::size_t most_points = 1'300'000;  ///< Of the grid. More take too long to fill.
    /// Only layouts whose extent has at most this area are wanted, and the goal is offered each of them that no other
    /// with the same pieces dominates.
    std::optional<Area> most_area{};
    TrialLimits trials{};
    std::function<void(const BlockPass&)> on_complete_pass{};
  };

  enum class State {
    open,
    proved,  ///< No layout beats the goal's value.
    out_of_memory,
    too_large,  ///< It has too many kinds, or too many pieces that would vanish on any grid.
  };

  class Worker {
   public:
    explicit Worker(ExactSearch& search) : search_(search) {}

    /// Spends nothing if it must wait for another thread.
    void work(Effort& effort, bool may_take_work = true);
    /// Whether other threads may be waiting for this one.
    [[nodiscard]] bool holds_work() const { return share_ && share_->holds_work(); }

   private:
    ExactSearch& search_;
    std::shared_ptr<BlockPass> pass_;
    std::optional<BlockPass::Share> share_;
  };

  /// Takes a presolved problem, of which no layout is worth more than `most_value`.
  ExactSearch(Problem problem, Value most_value, Goal goal, const Settings& settings);

  [[nodiscard]] State state() const { return state_.load(); }
  [[nodiscard]] bool is_out_of_reach() const { return state() > State::proved; }
  [[nodiscard]] bool is_for_one_layout() const { return !settings_.most_area; }
  /// No layout is worth more. It is no_value if none meets the minimum counts.
  [[nodiscard]] Value bound() const { return bound_.load(); }
  /// How far the targets have come from the Lagrangian bound towards the goal's value.
  [[nodiscard]] double share_proved() const;
  [[nodiscard]] bool has_tried_beams() const { return beams_ > 1; }
  [[nodiscard]] bool has_found_the_best() const { return own_best_ >= goal_.value_to_beat(); }

 private:
  /// The pass that is under way, if there is one or the effort suffices to begin it.
  std::shared_ptr<BlockPass> current_pass(Effort& effort);
  void set_up(Effort& effort);
  /// The one with the highest bound. Null once the search has ended.
  TargetDeepening* take_stock();

  Problem problem_;
  Settings settings_;
  Value required_value_ = 0;
  Goal goal_;
  std::atomic<Value> bound_;
  std::atomic<State> state_ = State::open;
  std::atomic<Value> first_target_ = no_value;  ///< Of the staging that is being worked on, like the next.
  std::atomic<Value> last_target_ = no_value;
  std::atomic<int> beams_ = 0;
  std::atomic<Value> own_best_ = no_value;

  std::mutex mutex_;  ///< Guards all below.
  std::unique_ptr<BlockModel> model_;
  std::optional<WeightScale> scale_;
  std::size_t pass_bytes_ = 0;
  std::deque<TargetDeepening> deepenings_;  ///< One for each axis that the first stage may take.
  TargetDeepening* current_ = nullptr;
  std::shared_ptr<BlockPass> pass_;
};

}  // namespace orthopack::guillotine
