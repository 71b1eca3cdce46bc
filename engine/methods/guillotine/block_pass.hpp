#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "methods/guillotine/beam_target.hpp"
#include "methods/guillotine/cell_builder.hpp"
#include "methods/guillotine/weights.hpp"

namespace orthopack::guillotine {

/// Whom a search works for.
struct Goal {
  /// Only layouts worth more are wanted.
  std::function<Value()> value_to_beat;
  /// Takes a legal layout that meets the minimum counts.
  std::function<void(Layout)> offer;
};

/// Builds, from the pieces upwards, every block that may be part of a layout that reaches a target.
///
/// Cells go in steps, by the sum of their coordinates and their layer. A block's parts, and most blocks that dominate
/// it, lie in earlier steps. So any number of threads can build the cells of one step, and the last stores them.
/// No cell of a step dominates another, so each is indexed as soon as it is built.
class BlockPass {
 public:
  struct Plan {
    Staging staging;
    std::shared_ptr<const BoundTables> tables;
    Value least_value = 0;
    std::uint64_t most_effort = std::numeric_limits<std::uint64_t>::max();
    std::size_t most_bytes = 0;
    unsigned threads = 1;
    std::optional<BeamTarget> beam{};  ///< With it, the pass only looks for layouts, and proves nothing.
  };

  enum class State {
    running,
    complete,  ///< Unless it is a beam, every layout worth least_value() or more was offered, or one as good.
    out_of_effort,
    out_of_memory,
  };

  /// One thread's part. While it holds work, the others wait for it.
  class Share {
   public:
    explicit Share(BlockPass& pass);
    /// Spends nothing if it must wait for another thread.
    void work(Effort& effort, bool may_take_work);
    [[nodiscard]] bool holds_work() const { return next_ < end_; }

   private:
    void offer_from(const Cell& cell);

    BlockPass& pass_;
    CellBuilder builder_;
    std::size_t next_ = 0;  ///< It has taken these sites of the step.
    std::size_t end_ = 0;
    std::size_t taken_ = 0;
    bool is_building_ = false;
    Target target_{.value = no_value};
    std::size_t builder_bytes_ = 0;
  };

  BlockPass(const BlockModel& model, const WeightScale& scale, const Goal& goal, Plan plan);

  [[nodiscard]] State state() const { return state_.load(); }
  /// Unless it has ended already.
  void end_as(State end) {
    State running = State::running;
    state_.compare_exchange_strong(running, end);
  }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const BlockModel& model() const { return model_; }
  [[nodiscard]] const WeightScale& scale() const { return scale_; }
  [[nodiscard]] std::uint64_t effort() const { return effort_.load(); }
  [[nodiscard]] Value least_value() const { return std::max(plan_.least_value, goal_.value_to_beat() + 1); }
  /// Once it has ended.
  [[nodiscard]] const BlockStore& store() const { return store_; }

 private:
  struct Site {
    GridPoint point;
    int layer;
  };

  void list_live_points();
  /// Returns the range of sites taken, which is empty if none is left in this step.
  std::pair<std::size_t, std::size_t> take_sites();
  void hand_in(std::size_t sites, Effort& effort);
  void begin_next_step();
  void charge(std::size_t bytes);

  const BlockModel& model_;
  const WeightScale& scale_;
  const Goal& goal_;
  Plan plan_;
  BlockStore store_;
  /// By table and sum of coordinates: the x of each point where the relaxation allows a block.
  std::vector<std::vector<Points>> live_;
  std::vector<std::pair<GridPoint, std::uint32_t>> shapes_;  ///< Sorted.
  std::atomic<State> state_ = State::running;
  std::atomic<std::uint64_t> effort_ = 0;
  std::atomic<std::size_t> bytes_ = 0;

  std::mutex mutex_;  ///< Guards the counts of sites. Cells are added only while all of a step's are handed in.
  int step_ = 0;
  std::atomic<Value> step_target_ = plan_.least_value;
  std::vector<Site> sites_;
  std::vector<std::unique_ptr<Cell>> built_;  ///< By site.
  std::size_t sites_taken_ = 0;
  std::size_t sites_done_ = 0;
};

}  // namespace orthopack::guillotine
