// The blocks that one pass has kept. A block is a piece, or two blocks side by side.
#pragma once

#include <atomic>
#include <deque>

#include "methods/guillotine/block_model.hpp"
#include "methods/guillotine/vector_loops.hpp"

namespace orthopack::guillotine {

struct Cell;

struct Block {
  std::array<const Block*, 2> parts{};  ///< Null for a piece.
  const Cell* cell = nullptr;
  Value value = 0;
  std::uint64_t hash = 0;  ///< Of its counts. The parts' hashes add up to it.
  std::array<std::uint32_t, 2> sides{};
  std::uint32_t axis_or_shape = 0;
  Weight weight = 0;

  /// For blocks with the same counts.
  [[nodiscard]] bool is_as_good_as(const Block& other) const {
    return sides[0] <= other.sides[0] && sides[1] <= other.sides[1] && value >= other.value && weight >= other.weight;
  }
};

/// The blocks of one layer at one point of the grid, the heaviest first.
struct Cell {
  // Each block has these two words, and then those of its counts. In both, 32 bits are for each axis.
  static constexpr std::size_t as_row = 0;   ///< The complement of the least rank among the parts of its row.
  static constexpr std::size_t as_part = 1;  ///< Its own rank, or one beyond all if it is a row along that axis.
  static constexpr std::size_t first_count = 2;

  /// That word of each block.
  [[nodiscard]] const std::uint64_t* column(std::size_t word) const { return &words[word * blocks.size()]; }
  [[nodiscard]] std::size_t bytes() const;

  GridPoint point{};
  int layer = 0;
  std::array<Weight, 2> heaviest_part{-1, -1};  ///< By axis, of the blocks that are no rows along it.
  std::vector<Block> blocks{};
  std::vector<std::uint64_t> words{};
};

Layout layout_of(const BlockModel& model, const Block& block);

/// Many threads may read it and index cells, while none adds to it.
class BlockStore {
 public:
  /// A cell, as one of those that differ only in their length along an axis.
  struct Entry {
    int length;
    Weight heaviest;
    Weight heaviest_part;         ///< For a row along the other axis.
    Weight heaviest_part_so_far;  ///< The same, over this entry and the shorter ones.
    const Cell* cell;
  };
  using Line = std::vector<Entry>;

  explicit BlockStore(const BlockModel& model) : model_(model) {}

  /// Lets the cell's blocks dominate others. The cell must live as long as the store is read.
  void index(const Cell& cell);
  /// The cells of a line must come by rising length.
  void add(std::unique_ptr<Cell> cell);
  /// Makes room in the index for so many more blocks, if that takes less than the spare bytes.
  void grow_index(std::size_t more_blocks, std::size_t spare_bytes);

  [[nodiscard]] const std::vector<std::unique_ptr<Cell>>& cells() const { return cells_; }
  /// One more than the highest layer that has a block.
  [[nodiscard]] int layers() const { return static_cast<int>(lines_.size()); }
  /// The cells at one point of the other axis.
  [[nodiscard]] const Line& line(int layer, AxisNumber axis, int at) const { return lines_[layer][axis][at]; }
  /// Whether it finds a block with these counts, at no greater point or layer, that is as good.
  [[nodiscard]] bool dominates(const Block& block, GridPoint point, int layer, const std::uint64_t* counts) const;
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[home_of(hash)]); }

  [[nodiscard]] std::size_t size() const { return blocks_; }
  [[nodiscard]] std::size_t bytes() const { return cell_bytes_ + slots_.size() * sizeof(Slot); }

 private:
  struct Slot {
    std::atomic<std::uint64_t> hash;  ///< Only a filter, so it may lag behind the block.
    std::atomic<const Block*> block;
  };

  [[nodiscard]] std::size_t home_of(std::uint64_t hash) const { return hash >> (64 - slot_bits_); }
  void insert(std::uint64_t hash, const Block* block);

  /// Dominance only saves work, so a long run of slots may lose blocks, and so may two threads at one slot.
  static constexpr std::size_t most_probes = 24;

  const BlockModel& model_;
  std::vector<std::unique_ptr<Cell>> cells_;
  std::deque<std::array<std::vector<Line>, 2>> lines_;  ///< By layer and axis.
  int slot_bits_ = 6;
  std::vector<Slot> slots_ = std::vector<Slot>((std::size_t{1} << slot_bits_) + most_probes);
  std::size_t blocks_ = 0;
  std::size_t cell_bytes_ = 0;
};

}  // namespace orthopack::guillotine
