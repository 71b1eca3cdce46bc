// A second proof for `solve`, by logic-based Benders decomposition: a knapsack proposes sets, and a feasibility check
// refutes each. It pays where values or long pieces leave few sets that are hard to refute.
//
// Checks are heavy-tailed, so a pass gives each set a limited effort, and later passes give more to those still open.
// A refuted set loses its smallest pieces for as long as it stays refuted, which cuts all sets with that beginning.
#pragma once

#include <map>
#include <mutex>

#include "sheet/minimal_sets.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {

/// What the few workers that check sets share.
class MinimalSetPasses {
 public:
  static constexpr unsigned most_workers = 8;
  struct Task {
    MinimalSets::Sequence set;
    std::uint64_t allowed;
    bool is_listed;  ///< The pass needs this one refuted. The others are beginnings of such a set.
  };
  /// Nothing if the effort ends first, or the pass waits for other workers.
  std::optional<Task> take(SharedBounds& bounds, Effort& effort);
  /// Takes what so much effort has shown. Returns the worker's next task, if it follows from this one.
  std::optional<Task> finish(Task task, SetCheck::Verdict verdict, std::uint64_t spent);

  /// Whether it has refuted at least as many sets as it leaves open.
  [[nodiscard]] bool is_promising() const { return is_promising_.load(std::memory_order_relaxed); }

 private:
  void begin_pass(const SharedBounds& bounds);
  void end_pass(SharedBounds& bounds);
  [[nodiscard]] std::uint64_t effort_tried(const MinimalSets::Sequence& set) const;

  std::mutex mutex_;
  std::atomic<bool> is_promising_ = true;
  std::optional<MinimalSets> sets_;
  std::map<MinimalSets::Sequence, std::uint64_t> tried_;  ///< The effort that left a set open, or its verdict.
  std::uint64_t allowed_ = 0;                             ///< For each set in this pass.
  Value stride_ = 0;                                      ///< From the bound down to the next pass's value.

  Value to_beat_ = 0;
  bool has_changed_ = false;  ///< The incumbent has passed the value with which the pass began.
  bool is_listed_ = false;
  std::size_t unfinished_ = 0;
  std::size_t refuted_ = 0;  ///< In all passes.
  std::size_t open_ = 0;
  std::size_t open_before_ = 0;  ///< In the last pass.
};

/// One worker's checks, or null if there are too many pieces. Keeps references to the passes and to the room, which is
/// null for a whole sheet.
std::unique_ptr<Search> make_minimal_set_checks(SharedBounds bounds, MinimalSetPasses& passes, const SheetRoom* room,
                                                const SearchSettings& settings);

}  // namespace orthopack
