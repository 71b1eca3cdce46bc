#pragma once

#include "plans/sheet_model.hpp"
#include "search/paths.hpp"
#include "sheet/feasibility_cache.hpp"
#include "sheet/joint_checks.hpp"
#include "sheet/sheet_search.hpp"

namespace orthopack {

/// What the workers on one tree of assignments know of sets of pieces.
struct SharedSets {
  SharedVerdicts verdicts;
  JointChecks checks;
};

/// Gives each piece, largest first, one of the sheets in use or a new one. That sheet's number is the digit.
/// On the way down a sheet gets only a short feasibility check, and counts as fitting unless that refutes it. A leaf
/// settles each. Digits past a leaf's are only tickets for workers to help with that: each of their ranges settles it.
class Assignment final : public PathWalk {
 public:
  /// Keeps references. It remembers about `most_sets` sets of pieces.
  Assignment(const SheetModel& model, const SearchSettings& settings, std::size_t most_sets, SharedSets& shared,
             WorkerRank rank = {})
      : model_(model),
        settings_(settings),
        joint_checks_(shared.checks),
        rank_(rank),
        most_sets_(most_sets),
        cache_(
            model.problem().kinds,
            [&](std::vector<Kind> kinds) {
              return make_set_check({model.problem().width, model.problem().height, std::move(kinds)}, settings);
            },
            settings.short_check, &shared.verdicts) {}

  void restart(Range range);
  /// Walks on to the next layout on at most so many sheets, a number that must not rise between restarts.
  WalkEvent run(std::size_t most_sheets, Effort& effort);

  /// The layout just found, in the terms of the original problem.
  [[nodiscard]] Layout layout() const { return model_.presolved.restore(layout_); }
  void append_levels(std::vector<PathLevel>& levels) const override;

  /// If a leaf is taking long: ends the range at a ticket, and returns that end.
  std::optional<Index> cut_off_tickets();

  // For samples of the tree.
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }
  [[nodiscard]] std::size_t sheets_in_use() const { return sheets_.size(); }
  [[nodiscard]] bool is_at_leaf() const { return levels_.size() == model_.pieces.size(); }
  /// Goes at most one node down or up, and settles no leaf. False at the tree's end.
  bool step(std::size_t most_sheets, Effort& effort);
  void leave_node() { undo(); }
  /// The pieces of each sheet that is not known to fit.
  [[nodiscard]] std::vector<std::vector<Kind>> unsettled_sheets() const;

 private:
  using Totals = std::array<Wide, SheetModel::most_dual_feasible>;

  struct Sheet {
    FeasibilityCache::Id content = FeasibilityCache::empty;
    SheetModel::KindSet barred{};
    std::array<Area, SheetModel::most_dual_feasible> used{};
  };

  /// A piece that has its sheet.
  struct Level {
    std::size_t sheet;
    Sheet before;
  };

  [[nodiscard]] bool may_take(const Sheet& sheet, std::uint32_t kind) const;
  [[nodiscard]] bool repeats_earlier(std::size_t sheet) const;
  [[nodiscard]] bool rest_may_fit(Effort& effort) const;
  void assign(std::size_t sheet);
  void undo();
  /// Returns false if no digit is left.
  bool try_next_sheet(Effort& effort);
  /// Returns true once every sheet has its layout.
  bool lay_out(Effort& effort);
  void forget();

  const SheetModel& model_;
  const SearchSettings& settings_;
  JointChecks& joint_checks_;
  WorkerRank rank_;
  std::size_t most_sets_;
  FeasibilityCache cache_;
  std::size_t most_sheets_ = 0;
  std::vector<Sheet> sheets_;
  std::vector<Level> levels_;
  std::size_t next_ = 0;  ///< The least digit not yet taken below the last level.
  std::vector<std::int64_t> copies_left_;
  Totals left_{};

  std::size_t laid_out_ = 0;
  std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> check_;
  std::uint64_t spent_on_leaf_ = 0;
  Layout layout_;
};

}  // namespace orthopack
