#pragma once

#include <map>
#include <optional>
#include <shared_mutex>

#include "search/number_lists.hpp"
#include "search/set_check.hpp"

namespace orthopack {

/// What the dearer checks of sets of pieces have shown, for all workers of a search and for its checkpoint.
class SharedVerdicts {
 public:
  /// The kind of each piece, falling.
  using Set = std::vector<std::uint32_t>;

  /// An open verdict is that of a short check.
  [[nodiscard]] std::optional<SetCheck::Verdict> find(const Set& set) const;
  /// Once it is full, it takes only refutations, and then none.
  void add(Set set, SetCheck::Verdict verdict);

  /// Each refuted set, and then an empty list.
  void append_refuted(std::vector<std::uint64_t>& numbers) const;
  void add_refuted(NumberLists& numbers);

 private:
  mutable std::shared_mutex mutex_;
  std::map<Set, SetCheck::Verdict> verdicts_;
  std::size_t pieces_ = 0;  ///< In all sets.
};

}  // namespace orthopack
