#include "methods/sweep/catalogue.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

namespace orthopack {

/// An earlier combination and one more shape.
struct Catalogue::Combination {
  PieceKey key;
  Length length;
  std::uint32_t parent;
  std::uint32_t shape;
};

/// Takes the shapes from the shortest. A combination then leads to two longer ones: with its last shape replaced by the
/// next, and with one more. A heap gives them all in order of length.
std::vector<Catalogue::Combination> Catalogue::shortest_combinations(const SweepModel& model, Line line, Length longest,
                                                                     std::size_t wanted) {
  const auto side = [&](std::uint32_t shape) {
    return line == Line::column ? model.shapes[shape].height : model.shapes[shape].width;
  };
  std::vector<std::uint32_t> shapes(model.shapes.size());
  std::iota(shapes.rbegin(), shapes.rend(), 0U);
  if (line == Line::row) std::ranges::stable_sort(shapes, {}, side);

  std::vector<Combination> listed{{0, 0, 0, 0}};
  // A length, a parent and a rank in `shapes`, in 31, 16 and 17 bits. No rank passes the number of entries.
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> waiting;
  const auto offer = [&](std::uint64_t parent, std::uint64_t rank) {
    const PieceKey left = model.keys.all_pieces() - listed[parent].key;
    for (; rank < shapes.size(); ++rank) {
      const KeyLayout::Field& field = model.keys.field(model.shapes[shapes[rank]].kind);
      if (field.bits == 0 || (left & field.mask()) != 0) break;
    }
    if (rank == shapes.size() || listed[parent].length + side(shapes[rank]) > longest) return;
    waiting.push(static_cast<std::uint64_t>(listed[parent].length + side(shapes[rank])) << 33 | parent << 17 | rank);
  };
  for (offer(0, 0); !waiting.empty() && listed.size() < wanted;) {
    const std::uint64_t next = waiting.top();
    waiting.pop();
    const auto parent = static_cast<std::uint32_t>(next >> 17 & 0xffffU);
    const std::uint64_t rank = next & 0x1ffffU;
    listed.push_back(
        {listed[parent].key + model.shapes[shapes[rank]].key, static_cast<Length>(next >> 33), parent, shapes[rank]});
    offer(parent, rank + 1);
    offer(listed.size() - 1, rank);
  }
  return listed;
}

Catalogue::Catalogue(const SweepModel& model, Line line, std::size_t most_entries) {
  const Problem& problem = model.problem;
  const Length longest = model.sides_are_alike  ? std::max(problem.width, problem.height)
                         : line == Line::column ? problem.height
                                                : problem.width;
  std::vector<Combination> combinations = shortest_combinations(model, line, longest, most_entries + 1);
  is_whole_ = combinations.size() <= most_entries;
  const Length reach = is_whole_ ? longest : combinations.back().length - 1;
  while (combinations.size() > 1 && combinations.back().length > reach) combinations.pop_back();

  entries_ = combinations.size();
  std::vector<PieceKey> keys;
  for (auto combination = combinations.rbegin(); combination != combinations.rend(); ++combination) {
    lengths_.push_back(static_cast<std::int32_t>(combination->length));
    keys.push_back(combination->key);
  }
  index_ = BitmapIndex(model.keys, keys, BitmapIndex::Relation::entry_within_key);
  divide_into_cells(longest, model.rules.subset_sums ? reach : -1);
  if (line == Line::column && model.rules.subset_sums && model.rules.stacks && !model.shapes.empty() &&
      model.shapes.size() < no_shape) {
    list_stacks(model, combinations, reach);
    map_stacks(model);
  }
  effort_ = index_.effort() + 4 * combinations.size() + (model.shapes.size() + first_in_cell_.size()) / 16;
}

/// There are at most 4,096 cells, so that large sides cost no more. Only cells that lie wholly within reach count.
void Catalogue::divide_into_cells(Length longest, Length reach) {
  while (longest >> cell_shift_ >= 4096) ++cell_shift_;
  first_in_cell_.resize((longest >> cell_shift_) + 2);
  cells_.resize(first_in_cell_.size() - 1);
  std::size_t entry = first_in_cell_[0] = static_cast<std::uint16_t>(entries_);
  Length cell = 0;
  for (; cell < (reach + 1) >> cell_shift_; ++cell) {
    while (entry > 0 && lengths_[entry - 1] >> cell_shift_ <= cell) --entry;
    first_in_cell_[cell + 1] = static_cast<std::uint16_t>(entry);
    cells_[cell] = {static_cast<std::uint16_t>(entry / 8), static_cast<std::uint16_t>(entry / 8 * 8),
                    -(1 << entry % 8)};
  }
  // The bits after the last entry are always set.
  for (; cell < std::ssize(cells_); ++cell) {
    cells_[cell] = {static_cast<std::uint16_t>(entries_ / 8 + 1), static_cast<std::uint16_t>(lengths_.size()), -1};
    lengths_.push_back(static_cast<std::int32_t>(std::min(longest, ((cell + 1) << cell_shift_) - 1)));
  }
}

Catalogue::Stack Catalogue::Stack::with(std::uint32_t number, const Shape& shape) const {
  Stack more = *this;
  more.key += shape.key;
  more.digits = StackDigits{number} << 56 | digits >> 8;
  more.first_shapes = {static_cast<std::uint8_t>(number), first_shapes[0]};
  more.height += shape.height;
  if (shape.width >= widest.width)
    more.widest = {shape.width, shape.height + (shape.width == widest.width ? widest.height : 0)};
  if (next_width != no_width && shape.width != least_width && shape.width != next_width) more.has_no_other_width = 0;
  if (shape.width < least_width) {
    more.narrowest = {Sides{shape.width, shape.height}, narrowest[0]};
    more.next_width = std::exchange(more.least_width, shape.width);
  } else if (shape.width == least_width || shape.width == next_width) {
    more.narrowest[shape.width == least_width ? 0 : 1].height += shape.height;
  } else if (shape.width < next_width) {
    more.narrowest[1] = {shape.width, shape.height};
    more.next_width = shape.width;
  }
  if (more.next_width == no_width) more.narrowest[1] = {more.least_width, 0};
  return more;
}

void Catalogue::list_stacks(const SweepModel& model, const std::vector<Combination>& combinations, Length reach) {
  const auto last_whole_cell_below = [&](Length length) { return (length >> cell_shift_ << cell_shift_) - 1; };
  stack_reach_ = last_whole_cell_below(reach + 1);
  stacks_.resize(entries_, no_stack);
  const auto stack_of = stacks_.rbegin();
  for (std::ptrdiff_t number = 1; number < std::ssize(combinations); ++number) {
    const Combination& combination = combinations[number];
    const Stack& rest = stack_of[combination.parent];
    if (shape_at(rest.digits, 6) != no_shape) {
      stack_reach_ = std::min(stack_reach_, last_whole_cell_below(combination.length));
      return;
    }
    stack_of[number] = rest.with(combination.shape, model.shapes[combination.shape]);
  }
}

void Catalogue::map_stacks(const SweepModel& model) {
  const std::size_t shapes = model.shapes.size();
  for (const Shape& shape : model.shapes) widths_.push_back(shape.width);
  std::ranges::sort(widths_);
  std::vector<std::size_t> width_rank;
  for (const Shape& shape : model.shapes)
    width_rank.push_back(std::ranges::upper_bound(widths_, shape.width) - widths_.begin());

  bitmap_words_ = stacks_.size() / 64 + 2;
  shapes_from_ = shapes_before_ = narrowest_ = Bitmaps((shapes + 1) * bitmap_words_);
  for (std::size_t entry = 0; entry < stacks_.size(); ++entry) {
    std::size_t shape_end = 0;
    std::size_t rank = 0;
    for (StackDigits rest = stacks_[entry].digits; rest != empty_stack; rest = without_first_shape(rest)) {
      shape_end = shape_at(rest, 0) + 1;
      rank = std::max(rank, width_rank[shape_at(rest, 0)]);
    }
    const auto mark = [&](Bitmaps& bitmaps, std::size_t number) {
      bitmaps[number * bitmap_words_ + entry / 64] |= std::uint64_t{1} << entry % 64;
    };
    mark(shapes_from_, std::min<std::size_t>(shape_at(stacks_[entry].digits, 0), shapes));
    mark(shapes_before_, shape_end);
    mark(narrowest_, rank);
  }
  for (std::size_t word = bitmap_words_; word < narrowest_.size(); ++word) {
    shapes_before_[word] |= shapes_before_[word - bitmap_words_];
    narrowest_[word] |= narrowest_[word - bitmap_words_];
    shapes_from_[narrowest_.size() - 1 - word] |= shapes_from_[narrowest_.size() - 1 - word + bitmap_words_];
  }
}

}  // namespace orthopack
