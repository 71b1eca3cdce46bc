#pragma once

#include <optional>

#include "methods/cut_trees/cut_tree.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Ruin and recreate on cut trees (after Gardeyn and Wauters). It holds some boards and a pool of the pieces that are
/// on none. A move takes pieces off a few boards and puts back what fits, and simulated annealing on the pool's weight
/// keeps or undoes it. Floating point only steers this search.
class TreePacker {
 public:
  struct Traits {
    double weight = 0;       ///< What a copy in the pool costs.
    double penalty = 0;      ///< What it costs beyond that, if the minimum count needs it.
    double log_density = 0;  ///< Beside its size, this brings its insertion forward.
  };

  /// Another size for a sheet. Sides of 0 give it up.
  struct Resize {
    std::size_t sheet;
    Sides room;
  };

  /// A sheet with more pieces is split into boards, since a move takes time in proportion to its board's pieces.
  static constexpr std::size_t most_on_a_board = 200;

  TreePacker(const Problem& problem, std::uint64_t seed);

  /// Starts from a layout that keeps the rules, on sheets of these sizes. All other pieces are in the pool.
  void load(const Layout& layout, std::span<const Sides> rooms, const CutRules& rules, Effort& effort);
  /// Returns whether the move is kept. It may resize sheets only if each is one board.
  bool move(double temperature, Effort& effort, std::span<const Resize> resizes = {});

  /// Sheets with no piece get no number. `types` gives each sheet's, if they differ.
  [[nodiscard]] Layout layout(std::span<const std::uint32_t> types = {}) const;
  [[nodiscard]] std::size_t board_count() const { return boards_.size(); }
  [[nodiscard]] const CutTree& board(std::size_t number) const { return boards_[number].tree; }
  /// The kinds that have copies in the pool.
  [[nodiscard]] const std::vector<std::uint32_t>& pool() const { return pool_; }
  [[nodiscard]] std::int64_t in_pool(std::uint32_t kind) const { return in_pool_[kind]; }
  [[nodiscard]] Value placed_value() const { return placed_value_; }
  [[nodiscard]] bool meets_minimums() const { return lacking_ == 0; }
  [[nodiscard]] std::vector<Traits>& traits() { return traits_; }
  [[nodiscard]] Random& random() { return random_; }

 private:
  struct Board {
    CutTree tree;
    Sides corner;
    std::uint32_t sheet;
  };
  struct Insertion {
    double key;
    std::uint32_t kind;
    bool was_placed;  ///< Before this move. The others have been tried on the boards that it has not changed.
  };
  struct Choice {
    double cost;
    double waste;
    std::size_t board;
    CutTree::Slot slot;
    bool turned;
  };
  enum class Rule { least_waste, shortest_side, least_offcut };

  void add_boards(std::span<Placed> pieces, Sides corner, Sides room, CutRules rules, std::uint32_t sheet);
  /// Returns what that adds to the pool's cost.
  double change_pool(std::uint32_t kind, std::int64_t change);
  CutTree& touch(std::size_t board);
  void ruin();
  void list_insertions();
  void insert_in_order();
  void insert_best_pairs();
  std::optional<Choice> choose(const Insertion& insertion);
  void rate_slots(std::size_t board, const Kind& kind, std::optional<Choice>& best);
  [[nodiscard]] double waste_of(const CutTree::Slot& slot, Sides sides) const;
  void place(std::uint32_t kind, const Choice& choice);

  const Problem& problem_;
  Random random_;
  Sides least_slot_;
  std::array<double, 2> mean_sides_{};
  std::vector<Traits> traits_;
  std::vector<double> log_areas_;
  std::vector<Board> boards_;
  std::vector<std::int64_t> in_pool_;
  std::vector<std::uint32_t> pool_;
  std::vector<std::size_t> pool_positions_;  ///< By kind.
  Value placed_value_ = 0;
  std::int64_t lacking_ = 0;

  // Of the current move.
  Rule rule_ = Rule::least_waste;
  std::array<double, 2> useful_gap_{};  ///< Of a wider gap, only this much is taken to be lost.
  std::vector<std::size_t> touched_;
  std::vector<CutTree> saved_;  ///< What those boards were, and spares.
  std::vector<std::size_t> others_;
  std::vector<std::uint32_t> removed_;
  std::vector<std::uint32_t> inserted_;
  std::vector<Insertion> insertions_;
  double loss_ = 0;
  std::uint64_t nanoseconds_ = 0;  ///< Its work, at a typical pace.
};

}  // namespace orthopack
