#include "methods/guillotine/cell_builder.hpp"

#include <bit>

#include "base/random.hpp"

namespace orthopack::guillotine {
namespace {

constexpr std::uint64_t nanoseconds_per_effort = 32;

/// Added to a row's complement, a part's rank reaches the bit above this exactly if it is above the row's least.
constexpr std::uint64_t rank_limit = (std::uint64_t{1} << 31) - 1;

int rank_shift(AxisNumber axis) { return axis == 0 ? 0 : 32; }

std::uint64_t rank_of(GridPoint point, AxisNumber axis, std::uint64_t hash) {
  return static_cast<std::uint64_t>(point[across(axis)] << 19 | point[axis] << 7) | hash >> 57;
}

}  // namespace

void CellBuilder::start(GridPoint point, int layer, const Target& target) {
  point_ = point;
  layer_ = layer;
  target_ = target;
  least_weight_ =
      std::max<std::int64_t>(0, target.weight - context_.tables.outside[context_.tables.table_of(layer)].at(point));
  blocks_.clear();
  words_.clear();
  slots_.assign(16, 0);
  joins_.clear();
  next_join_ = next_block_ = 0;
  nanoseconds_ += 50;
  const int layers = std::min(layer + 1, context_.store.layers());
  for (const AxisNumber axis : both_axes) {
    if (!context_.staging.joins(layer, axis)) continue;
    // Two blocks that both lie two layers down make a block of that layer, unless it is the pieces' own.
    const int least_layer = layer > 2 ? layer - 1 : 0;
    for (int row_layer = 0; row_layer < layers; ++row_layer) {
      for (int part_layer = row_layer >= least_layer ? 0 : least_layer; part_layer < layers; ++part_layer) {
        if (part_layer == 0 || !context_.staging.joins(part_layer, axis)) list_joins(axis, row_layer, part_layer);
      }
    }
  }
}

void CellBuilder::list_joins(AxisNumber axis, int row_layer, int part_layer) {
  const SizeGrid& grid = context_.model.grids[axis];
  const WeightTable& inside = context_.tables.inside[context_.tables.table_of(part_layer)];
  const int length = point_[axis];
  const int breadth = point_[across(axis)];
  GridPoint part = point_;
  for (const BlockStore::Entry& row : context_.store.line(row_layer, axis, breadth)) {
    if (row.length >= length) break;
    const std::int64_t lacking = least_weight_ - row.heaviest;
    const int too_short = grid.minus(length - 1, row.length);
    nanoseconds_ += 3;
    for (part[axis] = grid.minus(length, row.length); part[axis] > too_short && inside.at(part) >= lacking;
         --part[axis]) {
      const BlockStore::Line& line = context_.store.line(part_layer, across(axis), part[axis]);
      nanoseconds_ += 20;
      auto entry = std::ranges::upper_bound(line, breadth, {}, &BlockStore::Entry::length);
      while (entry != line.begin() && (--entry)->heaviest_part_so_far >= lacking) {
        if (entry->heaviest_part >= std::max<std::int64_t>(lacking, 0)) joins_.push_back({row.cell, entry->cell, axis});
        nanoseconds_ += 3;
      }
    }
  }
}

void CellBuilder::add_piece(std::uint32_t shape) {
  const BlockModel& model = context_.model;
  const auto& [kind, turned, sides, point] = model.shapes[shape];
  std::ranges::fill(new_words_, 0);
  std::uint64_t* counts = &new_words_[Cell::first_count];
  model.counts.add_one(kind, counts);
  const Block piece{.value = model.problem.kinds[kind].value,
                    .hash = model.counts.count(kind, counts) == 0 ? 0 : splitmix_finalizer(kind + 1),
                    .sides = {static_cast<std::uint32_t>(sides[0]), static_cast<std::uint32_t>(sides[1])},
                    .axis_or_shape = shape,
                    .weight = context_.tables.weights[kind]};
  if (piece.weight >= least_weight_) consider(piece);
}

bool CellBuilder::build(Effort& effort) {
  const std::uint64_t allowed = (effort.allowed - std::min(effort.spent, effort.allowed)) * nanoseconds_per_effort;
  while (next_join_ < joins_.size() && nanoseconds_ < allowed) {
    const Join& join = joins_[next_join_];
    const auto [fewer, more] = std::minmax({join.rows->blocks.size(), join.parts->blocks.size()});
    if (next_block_ == 0) heavy_enough_ = more;
    if (!join_block(join, next_block_) || ++next_block_ == fewer) {
      next_block_ = 0;
      ++next_join_;
    }
  }
  effort.spent += nanoseconds_ / nanoseconds_per_effort;
  nanoseconds_ %= nanoseconds_per_effort;
  effort.nodes += std::exchange(considered_, 0);
  return next_join_ == joins_.size();
}

bool CellBuilder::join_block(const Join& join, std::size_t position) {
  const BlockModel& model = context_.model;
  const AxisNumber axis = join.axis;
  const bool is_part = join.parts->blocks.size() <= join.rows->blocks.size();
  const Cell& own = is_part ? *join.parts : *join.rows;
  const Cell& other = is_part ? *join.rows : *join.parts;
  const Block& block = own.blocks[position];
  nanoseconds_ += 25;
  const auto is_heavy_enough = [&](const Block& partner) { return partner.weight + block.weight >= least_weight_; };
  const std::span partners(other.blocks.data(), heavy_enough_);
  if (!is_heavy_enough(partners.back()))
    heavy_enough_ = std::ranges::partition_point(partners, is_heavy_enough) - partners.begin();
  if (heavy_enough_ == 0) return false;
  const std::uint64_t rank = own.column(is_part ? Cell::as_part : Cell::as_row)[position];
  if (is_part && (rank >> rank_shift(axis) & rank_limit) == rank_limit) return true;

  tests_.clear();
  tests_.push_back({other.column(is_part ? Cell::as_row : Cell::as_part), rank, (rank_limit + 1) << rank_shift(axis)});
  for (std::size_t word = 0; word < model.counts.words(); ++word) {
    const std::uint64_t counts = own.column(Cell::first_count + word)[position];
    if (counts != 0)
      tests_.push_back(
          {other.column(Cell::first_count + word), counts + model.counts.bias(word), model.counts.guard(word)});
  }
  if (positions_.size() < heavy_enough_ + 4) positions_.resize(2 * heavy_enough_ + 4);
  const std::span passed(positions_.data(), passing_positions(tests_, heavy_enough_, positions_.data()));
  nanoseconds_ += heavy_enough_ * (tests_.size() + 1) / 3;

  for (const std::uint32_t at : passed) context_.store.prefetch(other.blocks[at].hash + block.hash);
  for (const std::uint32_t at : passed) {
    const Block& partner = other.blocks[at];
    // The sum fits 32 bits, since no side is above 2 * 10^9.
    std::array sides{std::max(block.sides[0], partner.sides[0]), std::max(block.sides[1], partner.sides[1])};
    sides[axis] = block.sides[axis] + partner.sides[axis];
    if (sides[axis] > sides_of(model.problem)[axis]) continue;
    for (std::size_t word = Cell::first_count; word < stride_; ++word)
      new_words_[word] = own.column(word)[position] + other.column(word)[at];
    new_words_[Cell::as_part] = is_part ? rank : other.column(Cell::as_part)[at];
    consider({.parts = {is_part ? &partner : &block, is_part ? &block : &partner},
              .value = block.value + partner.value,
              .hash = block.hash + partner.hash,
              .sides = sides,
              .axis_or_shape = static_cast<std::uint32_t>(axis),
              .weight = block.weight + partner.weight});
  }
  return true;
}

void CellBuilder::consider(const Block& block) {
  ++considered_;
  nanoseconds_ += 60;
  const std::uint64_t* counts = &new_words_[Cell::first_count];
  std::size_t slot = block.hash >> 32 & (slots_.size() - 1);
  std::size_t position = blocks_.size();
  for (; slots_[slot] != 0; slot = (slot + 1) & (slots_.size() - 1)) {
    const std::size_t twin = slots_[slot] - 1;
    if (blocks_[twin].hash != block.hash ||
        !std::equal(counts, counts + stride_ - Cell::first_count, &words_[twin * stride_ + Cell::first_count])) {
      continue;
    }
    if (blocks_[twin].is_as_good_as(block)) return;
    if (block.is_as_good_as(blocks_[twin])) position = twin;
    nanoseconds_ += 5;
  }
  if (context_.store.dominates(block, point_, layer_, counts)) return;
  nanoseconds_ += 30 + 2 * std::min<std::size_t>(context_.model.problem.kinds.size(), 1000);
  const Value outside = context_.model.most_outside({block.sides[0], block.sides[1]}, counts);
  if (outside == no_value || block.value + outside < target_.value) return;

  if (position < blocks_.size()) {
    blocks_[position] = block;
    std::ranges::copy(new_words_, &words_[position * stride_]);
    return;
  }
  blocks_.push_back(block);
  words_.insert(words_.end(), new_words_.begin(), new_words_.end());
  slots_[slot] = static_cast<std::uint32_t>(blocks_.size());
  nanoseconds_ += 200;
  if (2 * blocks_.size() > slots_.size()) index_blocks(4 * slots_.size());
}

void CellBuilder::index_blocks(std::size_t slots) {
  slots_.assign(slots, 0);
  for (std::uint32_t position = 0; position < blocks_.size(); ++position) {
    std::size_t slot = blocks_[position].hash >> 32 & (slots - 1);
    while (slots_[slot] != 0) slot = (slot + 1) & (slots - 1);
    slots_[slot] = position + 1;
  }
}

std::unique_ptr<Cell> CellBuilder::finish() {
  if (blocks_.empty()) return nullptr;
  const std::size_t count = blocks_.size();
  order_.clear();
  for (std::uint64_t i = 0; i < count; ++i) order_.push_back(static_cast<std::uint64_t>(blocks_[i].weight) << 32 | i);
  std::sort(order_.begin(), order_.end(), std::greater());

  auto cell = std::make_unique<Cell>(Cell{.point = point_, .layer = layer_});
  cell->blocks.reserve(count);
  cell->words.resize(stride_ * count + 3);
  for (std::size_t to = 0; to < count; ++to) {
    const std::size_t from = static_cast<std::uint32_t>(order_[to]);
    Block& block = cell->blocks.emplace_back(blocks_[from]);
    block.cell = cell.get();
    const std::uint64_t* words = &words_[from * stride_];
    for (std::size_t word = Cell::first_count; word < stride_; ++word) cell->words[word * count + to] = words[word];
    for (const AxisNumber axis : both_axes) {
      const bool is_row = block.parts[0] != nullptr && block.axis_or_shape == axis;
      const int shift = rank_shift(axis);
      const std::uint64_t least =
          is_row ? words[Cell::as_part] >> shift & rank_limit : rank_of(point_, axis, block.hash);
      cell->words[Cell::as_row * count + to] |= (rank_limit - least) << shift;
      cell->words[Cell::as_part * count + to] |= (is_row ? rank_limit : least) << shift;
      if (!is_row) cell->heaviest_part[axis] = std::max(cell->heaviest_part[axis], block.weight);
    }
  }
  nanoseconds_ += 400;
  return cell;
}

std::size_t CellBuilder::bytes() const {
  // Twice the vectors, for their growth and for the cell.
  return 2 * (blocks_.capacity() * sizeof(Block) + (words_.capacity() + order_.capacity()) * sizeof(std::uint64_t) +
              slots_.capacity() * sizeof(std::uint32_t) + joins_.capacity() * sizeof(Join));
}

}  // namespace orthopack::guillotine
