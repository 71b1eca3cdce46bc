#pragma once

#include "methods/cut_trees/tree_packer.hpp"

namespace orthopack {

/// Anneals the value of one sheet, in ever longer runs. Some start from an empty sheet, and of those some keep to two
/// or three stages until their end, since orderly strips do not come about by chance.
class TreeKnapsack {
 public:
  TreeKnapsack(const Problem& problem, const CutRules& rules, std::uint64_t seed);

  /// The next runs may start from this layout, which must keep the rules and the minimum counts.
  void suggest(Layout layout);
  /// Of the best layout that it has made or was given; no_value if there is none.
  [[nodiscard]] Value value() const { return best_value_; }
  [[nodiscard]] const Layout& layout() const { return best_; }
  /// Returns true, perhaps early, if it has a better layout.
  bool work(Effort& effort);
  /// In place of work(), for a problem with no minimum counts: the best of a few moves from a layout that keeps the
  /// rules.
  Layout refine(const Layout& start, int moves, Effort& effort);

 private:
  void begin_run(Effort& effort);
  [[nodiscard]] Layout first_shelves() const;

  const Problem& problem_;
  CutRules rules_;
  TreePacker packer_;
  double sheet_pieces_;  ///< About so many fill the sheet.
  Layout best_;
  Value best_value_ = no_value;

  std::uint64_t runs_ = 0;
  double run_moves_ = 0;
  double moves_ = 0;
  double first_temperature_ = 0;
  bool keeps_fewer_stages_ = false;
  std::uint64_t effort_since_copy_ = 0;
};

}  // namespace orthopack
