// Messages between ranks. Only the main thread calls MPI, and no call here blocks but the broadcast.
#pragma once

#include <list>
#include <optional>
#include <string>

#include <mpi.h>

#include "tools/cluster.hpp"

namespace orthopack::mpi {

/// Messages from one rank to another arrive in order. So a layout always arrives before the report of the ranges that
/// it helped to prune, and a tail before its giver says that it is idle.
enum class Topic : std::uint64_t {
  // To a node:
  work,   ///< The number of ranges, and those.
  yield,  ///< Give up a tail.
  best,   ///< The best layout.
  bound,  ///< The best bound.
  round,  ///< A new round, for a node that is idle.
  pulse,  ///< The coordinator lives.
  stop,   ///< End, and send a last report.
  // To the coordinator:
  layout,  ///< An improvement.
  proof,   ///< A better bound.
  tail,    ///< A range.
  report,  ///< The node's state, and all that it has done.
  halt,    ///< The node's time limit or a signal has come.
};

class Message {
 public:
  explicit Message(Topic topic) : words_{static_cast<std::uint64_t>(topic)} {}
  explicit Message(std::vector<std::uint64_t> words) : words_(std::move(words)) {}

  [[nodiscard]] Topic topic() const { return static_cast<Topic>(words_.at(0)); }
  [[nodiscard]] bool is_for_coordinator() const { return topic() >= Topic::layout; }
  [[nodiscard]] const std::vector<std::uint64_t>& words() const { return words_; }

  Message& put(std::uint64_t word);
  Message& put(const Range& range);
  Message& put(const BestLayout::Best& best);
  /// All that are left.
  [[nodiscard]] std::vector<std::uint64_t> rest() const {
    return {words_.begin() + static_cast<std::ptrdiff_t>(next_), words_.end()};
  }
  std::uint64_t take_word() { return words_.at(next_++); }
  Range take_range();
  BestLayout::Best take_best();

 private:
  std::vector<std::uint64_t> words_;
  std::size_t next_ = 1;
};

class Post {
 public:
  Post();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int ranks() const { return ranks_; }
  [[nodiscard]] std::uint64_t received() const { return received_; }

  void send(int to, Message message);
  struct Delivery {
    int from;
    Message message;
  };
  std::optional<Delivery> receive();
  /// Whether everything sent has left.
  bool flushed();

  /// Rank 0's text.
  static std::string broadcast(std::string text);

 private:
  int rank_ = 0;
  int ranks_ = 1;
  std::uint64_t received_ = 0;
  std::list<std::pair<Message, MPI_Request>> under_way_;
};

/// Says why, and ends every rank.
[[noreturn]] void abort_job(const std::string& cause);

}  // namespace orthopack::mpi
