#pragma once

#include <functional>
#include <span>
#include <utility>

#include "methods/guillotine/block_store.hpp"
#include "methods/guillotine/bound_tables.hpp"
#include "search/effort.hpp"

namespace orthopack::guillotine {

/// What a block must be able to reach.
struct Target {
  Value value = 0;  ///< Of a whole layout, like the next.
  std::int64_t weight = 0;
};

/// Makes the blocks of one cell from those of smaller cells, and can pause on the way.
///
/// A block is dropped if no layout around it reaches the target, by the relaxation or by areas, or if another block
/// dominates it: one with the same counts, no less value or weight, and no greater sides, point or layer.
///
/// A row is made in one order only: its last part is no row along the same axis, and has the least rank of all parts.
/// Ranks rise with the length across the row. Sound with dominance too. Of all rows of kept parts that can stand for a
/// block, take one whose least rank is lowest, and take that part off. A kept block dominates the rest. Its parts and
/// the one taken off are such a row too, so none of them has a lower rank, and the two are joined.
class CellBuilder {
 public:
  struct Context {
    const BlockModel& model;
    Staging staging;
    const BoundTables& tables;
    const BlockStore& store;
  };

  explicit CellBuilder(const Context& context) : context_(context) {}

  void start(GridPoint point, int layer, const Target& target);
  void add_piece(std::uint32_t shape);
  /// Returns true once all blocks are made.
  bool build(Effort& effort);
  /// Null if there is no block.
  std::unique_ptr<Cell> finish();

  [[nodiscard]] std::size_t bytes() const;

 private:
  /// Any block of the one cell may be continued by any of the other.
  struct Join {
    const Cell* rows;
    const Cell* parts;
    AxisNumber axis;
  };

  void list_joins(AxisNumber axis, int row_layer, int part_layer);
  /// Joins one block of the smaller cell with those of the other. Returns false if it is too light for any.
  bool join_block(const Join& join, std::size_t position);
  /// Its words are in `new_words_`.
  void consider(const Block& block);
  void index_blocks(std::size_t slots);

  Context context_;
  GridPoint point_{};
  int layer_ = 0;
  Target target_;
  std::int64_t least_weight_ = 0;
  std::uint64_t nanoseconds_ = 0;  ///< Work that is not yet counted as effort, at a typical pace.
  std::uint64_t considered_ = 0;

  std::vector<Join> joins_;
  std::size_t next_join_ = 0;
  std::size_t next_block_ = 0;
  std::size_t heavy_enough_ = 0;  ///< So many blocks of the larger cell suited the last block of the smaller.

  std::size_t stride_ = Cell::first_count + context_.model.counts.words();
  std::vector<Block> blocks_;
  std::vector<std::uint64_t> words_;  ///< Block by block.
  std::vector<std::uint32_t> slots_;  ///< A hash table of positions, each plus 1.
  std::vector<std::uint64_t> new_words_ = std::vector<std::uint64_t>(stride_);
  std::vector<WordTest> tests_;
  std::vector<std::uint32_t> positions_;
  std::vector<std::uint64_t> order_;
};

}  // namespace orthopack::guillotine
