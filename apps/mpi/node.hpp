#pragma once

#include <future>
#include <mutex>

#include "post.hpp"
#include "tools/cluster.hpp"

namespace orthopack::mpi {

enum class NodeState : std::uint64_t { busy, idle, ended };

struct Timing {
  double report_every;
  double rank_timeout;
};

/// One rank's searching side, rank 0's too: it walks the ranges that it is sent, on a thread of its own and its team.
class Node {
 public:
  Node(RunContext& context, Post& post, Timing timing);
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  ~Node();

  void handle(Message message);
  /// Sends whatever is due.
  void attend();
  [[nodiscard]] bool ended() const { return ended_; }

 private:
  void send_news();
  void report(NodeState state);

  RunContext& context_;
  Post& post_;
  Timing timing_;
  std::future<void> walk_;
  std::mutex tails_mutex_;
  std::vector<Range> tails_;
  Value known_to_coordinator_ = no_value;
  Value bound_of_coordinator_ = context_.space.bound();
  Stopwatch since_report_;
  Stopwatch since_heard_;
  bool roll_called_ = false;
  bool stop_asked_ = false;
  bool stop_ordered_ = false;
  bool ended_ = false;
};

}  // namespace orthopack::mpi
