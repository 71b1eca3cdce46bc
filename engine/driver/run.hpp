#pragma once

#include <deque>

#include "driver/engines.hpp"
#include "driver/parts.hpp"
#include "driver/stop_rules.hpp"
#include "io/checkpoint.hpp"
#include "io/files.hpp"
#include "model/reduction.hpp"
#include "parallel/team.hpp"

namespace orthopack {

/// What a driver has got done since it began.
struct RunTotals {
  Snapshot snapshot;
  std::vector<WorkerStats> workers;
};

/// What a driver works with.
struct RunContext {
  Command command;
  const Instance& instance;
  const Options& options;
  Space& space;
  BestLayout& incumbent;
  SharedWorkState& shared;
  Team& team;
  std::vector<Range> open;
  /// To be called at least every tenth of a second and every checkpoint interval, never twice at once. It asks for a
  /// snapshot if it is time for progress or a checkpoint. The incumbent must by then hold what the done ranges found.
  std::function<void(const std::function<Snapshot()>&)> tick;
  /// For another driver, once it has nothing left to walk. If the snapshot covers the round, it begins the next and
  /// gives its ranges. Otherwise, or if none is left, it gives nothing.
  std::function<std::optional<std::vector<Range>>(const Snapshot&)> next_round;
  /// The default driver: walks every round with a team of this process, and calls `tick` itself.
  std::function<RunTotals(Team&)> run_rounds;
};

/// One search of a reduced instance, from its checkpoint, if any, to its result.
class Run {
 public:
  Run(const Reduction& reduction, Options options, Internals internals, Stop& stop);

  /// The result lacks only what follows from its layout.
  Result run();

  // After the run.
  [[nodiscard]] const Space& space() const { return *space_; }
  [[nodiscard]] Value score() const { return incumbent_.value(); }
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

 private:
  [[nodiscard]] bool is_part() const { return options_.shard || options_.range; }
  void open_checkpoint();
  void assign(const std::vector<Range>& open);
  void resume(const Checkpoint& stored);
  void offer(const std::vector<Placement>& placements, const std::vector<UsedSheet>& used);
  RunTotals drive();
  RunTotals run_rounds(Team& team, SharedWorkState& shared);
  bool begin_next_round(const Snapshot& own);
  void note_improvements();
  void tick(const std::function<Snapshot()>& take_snapshot);
  [[nodiscard]] Value current_bound();
  void report_improvement(double now);
  [[nodiscard]] Result result_for(Value value, Layout layout, Value searched_bound, const Stop& finishing);
  void name_members(Result& result, Value value) const;

  /// With what earlier runs had done.
  [[nodiscard]] Snapshot in_all(const Snapshot& own) const;
  [[nodiscard]] std::vector<Range> open_ranges(const Snapshot& all) const;
  [[nodiscard]] double share_done(const Snapshot& all) const;
  [[nodiscard]] std::optional<double> seconds_left(const Snapshot& all, double now) const;
  /// A bound of the space, widened to the boxes that the space leaves out.
  [[nodiscard]] Value for_all_sizes(Value bound) const;
  void store(const Snapshot& all);

  const Reduction& reduction_;
  Options options_;
  Internals internals_;
  Stop& stop_;
  StopRules stop_rules_;
  MemberLog log_;
  std::optional<OwnedFile> file_;
  std::optional<Checkpoint> stored_;
  std::unique_ptr<Space> space_;
  std::mutex round_mutex_;                  ///< Keeps a change of round out of a report.
  std::optional<std::vector<Range>> part_;  ///< In the space's indexing of parts.
  std::vector<Range> assigned_;             ///< What belongs to it in this round.
  bool knows_its_ranges_ = true;
  bool has_ended_ = false;  ///< Whether the part is done in every round.
  Snapshot earlier_;
  double next_progress_ = 0;
  double next_checkpoint_;
  double next_improvement_ = 1;
  double improvement_cost_ = 0;   ///< The seconds that the last report of one took.
  Value first_bound_ = no_value;  ///< Before any search.
  Value first_score_ = no_value;
  Value reported_ = no_value;
  Value verified_ = no_value;  ///< The score of the last layout that was stored.
  double share_reported_ = 0;  ///< A newer sample may show less, but the reports never fall.
  std::uint64_t effort_ = 0;
  bool storing_fails_ = false;
  std::mutex history_mutex_;
  std::vector<Milestone> history_;
  std::atomic<Value> noted_value_ = no_value;  ///< The scores behind its last row.
  std::atomic<Value> noted_bound_ = no_value;
  BestLayout incumbent_;
};

}  // namespace orthopack
