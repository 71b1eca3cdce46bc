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

void BlockStore::add(std::unique_ptr<Cell> cell, std::size_t spare_bytes) {
  while (layers() <= cell->layer)
    lines_.push_back({std::vector<Line>(model_.grids[1].size()), std::vector<Line>(model_.grids[0].size())});
  for (const AxisNumber axis : both_axes) {
    Line& line = lines_[cell->layer][axis][cell->point[across(axis)]];
    const Weight part = cell->heaviest_part[across(axis)];
    line.push_back({cell->point[axis], cell->blocks.front().weight, part,
                    line.empty() ? part : std::max(part, line.back().heaviest_part_so_far), cell.get()});
  }
  blocks_ += cell->blocks.size();
  while (5 * blocks_ > 3 * slots_.size() && 2 * slots_.size() * sizeof(Slot) < spare_bytes) {
    std::vector<Slot> older((std::size_t{2} << slot_bits_) + most_probes);
    older.swap(slots_);
    ++slot_bits_;
    for (const Slot& slot : older) {
      if (slot.block != nullptr) insert(slot);
    }
  }
  constexpr std::size_t ahead = 8;
  const std::vector<Block>& blocks = cell->blocks;
  for (std::size_t i = 0; i < blocks.size() + ahead; ++i) {
    if (i < blocks.size()) prefetch(blocks[i].hash);
    if (i >= ahead) insert({blocks[i - ahead].hash, &blocks[i - ahead]});
  }
  cell_bytes_ += cell->bytes();
  cells_.push_back(std::move(cell));
}

void BlockStore::insert(const Slot& slot) {
  Slot* place = &slots_[home_of(slot.hash)];
  for (const Slot* last = place + most_probes - 1; place != last && place->block != nullptr;) ++place;
  *place = slot;
}

bool BlockStore::dominates(const Block& block, GridPoint point, int layer, const std::uint64_t* counts) const {
  const Slot* slot = &slots_[home_of(block.hash)];
  for (const Slot* end = slot + most_probes; slot != end && slot->block != nullptr; ++slot) {
    if (slot->hash != block.hash || !slot->block->is_as_good_as(block)) continue;
    const Cell& cell = *slot->block->cell;
    if (cell.layer > layer || cell.point[0] > point[0] || cell.point[1] > point[1]) continue;
    const auto position = slot->block - cell.blocks.data();
    std::size_t word = 0;
    while (word < model_.counts.words() && cell.column(Cell::first_count + word)[position] == counts[word]) ++word;
    if (word == model_.counts.words()) return true;
  }
  return false;
}

}  // namespace orthopack::guillotine
