#include "methods/guillotine/block_store.hpp"

#include <utility>

namespace orthopack::guillotine {

std::size_t Cell::bytes() const {
  constexpr std::size_t overhead = 256;  // The cell, its entries in two lines, and the allocator's share.
  return overhead + blocks.size() * sizeof(Block) + words.size() * sizeof(std::uint64_t);
}

Layout layout_of(const BlockModel& model, const Block& block) {
  Layout layout;
  std::vector<std::pair<const Block*, Sides>> waiting{{&block, {0, 0}}};
  while (!waiting.empty()) {
    auto [next, corner] = waiting.back();
    waiting.pop_back();
    if (next->parts[0] == nullptr) {
      const BlockModel::Shape& shape = model.shapes[next->axis_or_shape];
      layout.push_back({shape.kind, shape.turned, corner[0], corner[1]});
      continue;
    }
    for (const Block* part : next->parts) {
      waiting.emplace_back(part, corner);
      corner[next->axis_or_shape] += part->sides[next->axis_or_shape];
    }
  }
  return layout;
}

void BlockStore::add(std::unique_ptr<Cell> cell) {
  while (layers() <= cell->layer)
    lines_.push_back({std::vector<Line>(model_.grids[1].size()), std::vector<Line>(model_.grids[0].size())});
  for (const AxisNumber axis : both_axes) {
    Line& line = lines_[cell->layer][axis][cell->point[across(axis)]];
    const Weight part = cell->heaviest_part[across(axis)];
    line.push_back({cell->point[axis], cell->blocks.front().weight, part,
                    line.empty() ? part : std::max(part, line.back().heaviest_part_so_far), cell.get()});
  }
  blocks_ += cell->blocks.size();
  cell_bytes_ += cell->bytes();
  cells_.push_back(std::move(cell));
}

void BlockStore::grow_index(std::size_t more_blocks, std::size_t spare_bytes) {
  while (5 * (blocks_ + more_blocks) > 3 * slots_.size() && 2 * slots_.size() * sizeof(Slot) < spare_bytes) {
    std::vector<Slot> older((std::size_t{2} << slot_bits_) + most_probes);
    older.swap(slots_);
    ++slot_bits_;
    for (const Slot& slot : older) {
      if (const Block* block = slot.block.load(std::memory_order_relaxed))
        insert(slot.hash.load(std::memory_order_relaxed), block);
    }
  }
}

void BlockStore::index(const Cell& cell) {
  constexpr std::size_t ahead = 8;
  const std::vector<Block>& blocks = cell.blocks;
  for (std::size_t i = 0; i < blocks.size() + ahead; ++i) {
    if (i < blocks.size()) prefetch(blocks[i].hash);
    if (i >= ahead) insert(blocks[i - ahead].hash, &blocks[i - ahead]);
  }
}

void BlockStore::insert(std::uint64_t hash, const Block* block) {
  Slot* place = &slots_[home_of(hash)];
  const Slot* last = place + most_probes - 1;
  while (place != last && place->block.load(std::memory_order_relaxed) != nullptr) ++place;
  place->hash.store(hash, std::memory_order_relaxed);
  place->block.store(block, std::memory_order_release);
}

bool BlockStore::dominates(const Block& block, GridPoint point, int layer, const std::uint64_t* counts) const {
  const Slot* slot = &slots_[home_of(block.hash)];
  for (const Slot* end = slot + most_probes; slot != end; ++slot) {
    const Block* rival = slot->block.load(std::memory_order_acquire);
    if (rival == nullptr) break;
    if (slot->hash.load(std::memory_order_relaxed) != block.hash || !rival->is_as_good_as(block)) continue;
    const Cell& cell = *rival->cell;
    if (cell.layer > layer || cell.point[0] > point[0] || cell.point[1] > point[1]) continue;
    const auto position = rival - cell.blocks.data();
    std::size_t word = 0;
    while (word < model_.counts.words() && cell.column(Cell::first_count + word)[position] == counts[word]) ++word;
    if (word == model_.counts.words()) return true;
  }
  return false;
}

}  // namespace orthopack::guillotine
