#pragma once

#include <deque>

#include "node.hpp"

namespace orthopack::mpi {

/// Rank 0's other side. It hands ranges to idle nodes, asks busy ones for tails, and passes improvements on.
///
/// It ends a round when no node is busy and it has no range left. That decides nothing about the result: a proof still
/// needs the reported done ranges to cover the space, and a checkpoint is whatever they leave open.
class Coordinator {
 public:
  Coordinator(RunContext& context, Post& post, Timing timing);

  void handle(int from, Message message);
  /// Sends whatever is due, and lets the search report progress and store checkpoints.
  void attend();
  [[nodiscard]] bool ended() const { return ended_ == members_.size(); }
  [[nodiscard]] RunTotals totals() const;

 private:
  struct Member {
    NodeState state = NodeState::idle;
    bool asked = false;
    Counts counts;
    std::vector<WorkerStats> workers;
    Stopwatch since_heard;
  };

  void take_report(Member& member, Message& message);
  void announce();
  bool begin_next_round();
  void share_out();
  void tell_all(const Message& message);
  void check_pulses();

  RunContext& context_;
  Post& post_;
  Timing timing_;
  bool accounts_for_every_index_;  ///< Such an engine has a fixed bound, and its walkers stop at it by themselves.
  std::vector<Member> members_;
  std::deque<Range> pool_;
  RangeSet done_;
  Value announced_ = no_value;
  Value announced_bound_ = std::numeric_limits<Value>::max();
  std::size_t last_asked_ = 0;
  Stopwatch since_asking_;
  Stopwatch since_pulse_;
  bool stop_wanted_ = false;
  bool stopping_ = false;
  std::size_t ended_ = 0;
};

}  // namespace orthopack::mpi
