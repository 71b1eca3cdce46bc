#pragma once

#include "feasibility/feasibility_check.hpp"

namespace orthopack {

/// What one worker has learnt of who decides its trials. A run of similar trials soon leaves little to the others.
class Form {
 public:
  /// For each racer, its effort for each unit that the own tree gets, when the trial has taken `spent` so far.
  [[nodiscard]] Trial::Shares shares(const Trial& trial, std::uint64_t spent) const;
  void record(Trial::Racer winner, std::uint64_t spent) { won_[winner] += static_cast<double>(spent); }
  /// From 0 to 1: the part of all effort so far that went into a trial that has taken `spent`.
  [[nodiscard]] double stuck(std::uint64_t spent) const;

 private:
  [[nodiscard]] double won_in_all() const;

  Trial::Shares won_{};
};

/// One worker's walk through a range of a trial's own tree, with turns for the racers in between.
class TrialWalk {
 public:
  TrialWalk(Seat seat, std::size_t table_bytes) : seat_(seat), table_bytes_(table_bytes) {}

  /// An empty end is that of the tree.
  void start(std::shared_ptr<Trial> trial, Range range);
  /// Returns true once the range is done or the trial has a verdict. A walk of the whole tree gives one.
  bool advance(Effort& effort);
  [[nodiscard]] Index position() const;
  /// As for a Walker.
  std::optional<Index> split(std::uint64_t grain);

  [[nodiscard]] double stuck() const { return form_.stuck(spent_in_trial_); }

 private:
  bool walk(Effort& effort);

  Seat seat_;
  std::size_t table_bytes_;
  std::shared_ptr<Trial> trial_;
  std::unique_ptr<TreeSearch> search_;
  Range range_;
  bool walking_ = false;  ///< Whether the search is in this range yet.
  std::uint64_t spent_in_range_ = 0;
  std::uint64_t spent_in_trial_ = 0;
  double owed_to_racers_ = 0;
  Form form_;
};

}  // namespace orthopack
