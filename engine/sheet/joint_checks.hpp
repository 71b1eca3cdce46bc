#pragma once

#include "sheet/feasibility_check.hpp"
#include "sheet/shared_verdicts.hpp"

namespace orthopack {

/// The full checks of sets of pieces that are under way, with free cuts. Workers that need the same set divide its
/// tree, and a checkpoint keeps what is left of that.
class JointChecks {
 public:
  using Set = SharedVerdicts::Set;

  /// One worker's part in the check of the set, whose pieces are the problem's.
  std::unique_ptr<SetCheck> join(const Set& set, const Problem& problem, const SearchSettings& settings,
                                 WorkerRank rank);

  /// Each check that has chosen its tree, as its set, the tree's number, the number of open ranges, and their ends.
  void append_open(std::vector<std::uint64_t>& numbers) const;
  /// False if the numbers are not of that form.
  bool resume(NumberLists& numbers);

 private:
  struct Entry {
    std::shared_ptr<FeasibilityCheck> check{};  ///< Null while it is only stored.
    std::uint64_t tree = 0;                     ///< These two are as stored.
    std::vector<Range> open{};
  };

  mutable std::mutex mutex_;
  std::map<Set, Entry> entries_;
};

}  // namespace orthopack
