#include "methods/sweep/bitset_kernel.hpp"

// Compiled once for each instruction set, which here brings the newer shift and bit instructions.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/sweep/bitset_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {

template <bool coarse>
class Runner {
  using Piece = BitsetKernel::Piece;
  using Column = BitsetKernel::Column;

 public:
  Runner(BitsetKernel& kernel, Area spare, std::int64_t nodes)
      : nodes_left(nodes),
        kernel_(kernel),
        table_(kernel.table),
        subsets_(kernel.subsets),
        shapes_(kernel.shapes.data()),
        no_wider_(kernel.no_wider.data()),
        no_taller_(kernel.no_taller.data() + 1),
        columns_(kernel.columns.data()),
        width_(kernel.model.problem.width),
        column_offset_(kernel.model.sums.column_offset()),
        row_shift_(kernel.model.sums.shift(false)),
        column_shift_(kernel.model.sums.shift(true)),
        no_slack_(kernel.model.rules.no_slack ? ~ShapeSet{0} : 0),
        tall_first_(kernel.model.rules.tall_first ? ~ShapeSet{0} : 0),
        spare_(spare) {}

  bool run(const BitsetKernel::Start& start) {
    Column& column = columns_[start.column];
    column.room = width_ - column.x;
    column.left_room = std::max<Length>(0, width_ - 2 * column.x);
    column.suspects = suspects_of(column);
    Length beyond = 0;
    for (std::size_t i = 0; i < start.crossing_count; ++i) beyond = std::max<Length>(beyond, column.crossing[i].room);
    const ShapeSet fitting = start.candidates & no_wider_[cell(column.room, row_shift_)].shapes;
    return stack(column,
                 {column.crossing + start.crossing_count, column.room - beyond, start.free,
                  column.allowed - start.row_waste, start.key, start.available,
                  subsets_.possible(0, start.key, start.key & no_wider_[cell(column.room, row_shift_)].key_fields)},
                 fitting, table_.find(column.sums_key));
  }

  std::int64_t nodes_left;

 private:
  /// A column with some pieces started in it.
  struct Pile {
    Piece* top;
    Length span;  ///< To the nearest right side.
    Length free;
    Area allowed;  ///< Net of the crossing pieces' rows.
    std::uint64_t key;
    ShapeSet available;
    ImprovingSubsets::Possible subsets;
  };

  static HWY_INLINE Length cell(Length length, int shift) { return coarse ? length >> shift : length; }
  [[nodiscard]] HWY_INLINE Length row_gap(const SumWord* sums, Length length) const {
    return gap_below<coarse>(sums, row_shift_, length);
  }
  [[nodiscard]] HWY_INLINE Length column_gap(const SumWord* sums, Length length) const {
    return gap_below<coarse>(sums + column_offset_, column_shift_, length);
  }
  /// Negative unless so much free height over so much width is within both budgets.
  static HWY_INLINE Area margin(const Column& column, Area allowed, Area cut, Length gap, Length span) {
    return (allowed - cut - gap * span) | (column.left_allowed - cut - gap * std::min(2 * span, column.left_room));
  }
  static HWY_INLINE std::size_t state(const BitsetKernel::ShapeFacts& shape, std::uint64_t key) {
    return shape.first_piece + ((key & shape.key_field) >> shape.key_shift);
  }

  HWY_NOINLINE bool hand_back(std::size_t digit) {
    kernel_.path.push_back(static_cast<std::uint32_t>(digit));
    return false;
  }

  /// The candidates that pass the budgets. A loop without branches, since half of them do, in no pattern.
  [[nodiscard]] HWY_INLINE ShapeSet sift(const Column& column, const Pile& pile, ShapeSet candidates,
                                         const SumWord* sums) const {
    ShapeSet failing = 0;
    const std::uint64_t* allowing = subsets_.allowing_placed(pile.subsets.word);
    const Length shortest = shapes_[63 - std::countl_zero(candidates)].height;
    do {
      const ShapeSet bit = candidates & -candidates;
      const BitsetKernel::ShapeFacts& shape = shapes_[std::countr_zero(candidates)];
      candidates ^= bit;
      const Length rest = pile.free - shape.height;
      const Length room = column.room - shape.width;
      if (coarse && (rest | room) < 0) {
        failing |= bit;
        continue;
      }
      // With no candidate that fits on top, all of the rest is waste.
      const Length gap = std::max(column_gap(sums, rest), rest & (rest - shortest) >> 63);
      const Area cut =
          subsets_.cut({pile.subsets.word, pile.subsets.bits & allowing[state(shape, pile.key - shape.key_step)]});
      const Area worst =
          margin(column, pile.allowed - shape.height * row_gap(sums, room), cut, gap, std::min(pile.span, shape.width));
      failing |= bit & static_cast<ShapeSet>(worst >> 63);
    } while (candidates != 0);
    return ~failing;
  }

  /// Tries each candidate on the pile, then the move.
  HWY_NOINLINE bool stack(Column& column, const Pile& pile, ShapeSet candidates, const SumWord* sums) {
    for (ShapeSet passing = candidates == 0 ? 0 : candidates & sift(column, pile, candidates, sums); passing != 0;
         passing &= passing - 1) {
      const int number = std::countr_zero(passing);
      const BitsetKernel::ShapeFacts& shape = shapes_[number];
      if ((column.suspects >> number & 1U) != 0 && could_go_first(column, shape)) continue;
      if (HWY_UNLIKELY(--nodes_left < 0)) return hand_back(number);
      const Length room = column.room - shape.width;
      *pile.top = {static_cast<std::int32_t>(room), static_cast<std::int32_t>(shape.height),
                   static_cast<std::int32_t>(shape.width), column.number};
      const std::uint64_t key = pile.key - shape.key_step;
      const ShapeSet available = pile.available & ~((key & shape.key_field) == 0 ? shape.kind_shapes : 0);
      table_.prefetch(key);
      Pile next{
          pile.top + 1,
          std::min(pile.span, shape.width),
          pile.free - shape.height,
          0,
          key,
          available,
          {pile.subsets.word, pile.subsets.bits & subsets_.allowing_placed(pile.subsets.word)[state(shape, key)]}};
      if (next.subsets.bits == 0) next.subsets = subsets_.possible(next.subsets.word + 1, key, key);
      const ShapeSet further = candidates >> number << number & available & no_taller_[cell(next.free, column_shift_)];
      if (further == 0) {
        if (!move(column, next, column.allowed)) return hand_back(number);
        continue;
      }
      if (HWY_UNLIKELY(!SumTable::holds(sums, column.sums_key))) sums = table_.find(column.sums_key);
      next.allowed = pile.allowed - shape.height * row_gap(sums, room);
      if (!stack(column, next, further, sums)) return hand_back(number);
    }
    return move(column, pile, pile.allowed);
  }

  /// The tests that most moves fail.
  HWY_INLINE bool move(Column& from, const Pile& pile, Area known_allowed) {
    const Area cut = subsets_.cut(pile.subsets);
    if (margin(from, known_allowed, cut, pile.free, pile.span) < 0) return true;
    --nodes_left;
    const Length room = from.room - pile.span;
    const std::uint64_t sums_key = pile.key & no_wider_[cell(room, row_shift_)].key_fields;
    const SumWord* sums = table_.find(sums_key);
    Area allowed = from.allowed - pile.free * pile.span;
    for (const Piece* piece = from.crossing; piece != pile.top; ++piece)
      allowed -= piece->height * row_gap(sums, piece->room);
    return allowed - cut < pile.free * row_gap(sums, room) || arrive(from, pile, allowed, sums_key, sums) ||
           hand_back(kernel_.model.shapes.size());
  }

  HWY_NOINLINE bool arrive(Column& from, const Pile& before, Area allowed, std::uint64_t sums_key,
                           const SumWord* sums) {
    if (HWY_UNLIKELY(before.top == from.crossing)) return false;
    const Length room = from.room - before.span;
    Column& column = *(&from + 1);
    Piece* kept = column.crossing = before.top;
    Piece* ended = column.ended = from.ended_end;
    Length freed = 0;
    Length beyond = 0;
    for (const Piece* piece = from.crossing; piece != before.top; ++piece) {
      const Length goes_on = (piece->room - room) >> 63;  // All ones or all zeros, to keep the loop free of branches.
      *kept = *ended = *piece;
      kept -= goes_on;
      ended += 1 + goes_on;
      freed += piece->height & ~goes_on;
      beyond = std::max(beyond, piece->room & goes_on);
    }
    Pile pile{kept,       room - beyond,    before.free + freed, allowed + freed * row_gap(sums, room),
              before.key, before.available, before.subsets};
    if (sums_key != pile.key) {
      if (loses_too_much(sums_key ^ pile.key)) return true;
      pile.subsets.bits = subsets_.after_loss(pile.subsets, sums_key ^ pile.key);
      if (pile.subsets.bits == 0) pile.subsets = subsets_.possible(pile.subsets.word + 1, pile.key, sums_key);
    }
    column.left_allowed = from.left_allowed - before.free * std::min(2 * before.span, from.left_room);
    column.left_room = std::max<Length>(0, 2 * room - width_);
    if (margin(column, pile.allowed, subsets_.cut(pile.subsets), column_gap(sums, pile.free), pile.span) < 0)
      return true;
    from.slack = before.free;
    column.x = width_ - room;
    column.room = room;
    column.allowed = from.allowed - before.free * before.span;
    column.sums_key = sums_key;
    column.ended_end = ended;
    column.suspects = suspects_of(column);
    const ShapeSet could_move_left = no_taller_[coarse ? ((before.free + 1) >> column_shift_) - 1 : before.free];
    const ShapeSet fitting = no_wider_[cell(room, row_shift_)].shapes & no_taller_[cell(pile.free, column_shift_)];
    return stack(column, pile, pile.available & fitting & ~(could_move_left & no_slack_), sums);
  }

  [[nodiscard]] HWY_INLINE bool loses_too_much(std::uint64_t lost) const {
    Area spare = spare_;
    for (; lost != 0 && spare >= 0; lost &= lost - 1) spare -= kernel_.area_of_key_bit[std::countr_zero(lost)];
    return spare < 0;
  }

  [[nodiscard]] HWY_INLINE ShapeSet suspects_of(const Column& column) const {
    ShapeSet suspects = 0;
    for (const Piece* piece = column.ended; piece != column.ended_end; ++piece) {
      suspects |= no_taller_[cell(piece->height + columns_[piece->column].slack, column_shift_)] &
                  ~no_taller_[cell(piece->height, column_shift_) - 1];
    }
    return suspects & tall_first_;
  }

  [[nodiscard]] bool could_go_first(const Column& column, const BitsetKernel::ShapeFacts& shape) const {
    for (const Piece* piece = column.ended; piece != column.ended_end; ++piece) {
      if (may_change_places(columns_ + piece->column, piece->width, piece->height, shape.width, shape.height))
        return true;
    }
    return false;
  }

  BitsetKernel& kernel_;
  SumTable& table_;
  const ImprovingSubsets& subsets_;
  const BitsetKernel::ShapeFacts* const shapes_;
  const BitsetKernel::Fitting* const no_wider_;
  const ShapeSet* const no_taller_;
  Column* const columns_;
  const Length width_;
  const std::size_t column_offset_;
  const int row_shift_;
  const int column_shift_;
  const ShapeSet no_slack_;  ///< The shapes to which the rule applies: all or none.
  const ShapeSet tall_first_;
  const Area spare_;
};

bool run_kernel(BitsetKernel& kernel, const BitsetKernel::Start& start, std::int64_t& nodes_left) {
  const auto run = [&](auto runner) {
    const bool refuted = runner.run(start);
    nodes_left = runner.nodes_left;
    return refuted;
  };
  return kernel.model.sums.coarse() ? run(Runner<true>(kernel, start.spare, nodes_left))
                                    : run(Runner<false>(kernel, start.spare, nodes_left));
}

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(run_kernel);

bool BitsetKernel::suits(const SweepModel& model) {
  for (std::size_t kind = 0; kind < model.problem.kinds.size(); ++kind) {
    if (model.sums.key_step(kind) == 0) return false;
  }
  return model.plain && model.rules.bitset_kernel && model.shapes.size() <= 64 && model.most_placed <= most_pieces;
}

BitsetKernel::BitsetKernel(const SweepModel& source, SumTable& sums)
    : model(source),
      table(sums),
      subsets(model),
      no_wider((model.problem.width >> model.sums.shift(false)) + 1),
      no_taller((model.problem.height >> model.sums.shift(true)) + 2),
      columns(model.most_placed + 3),
      crossing(columns.size() * (model.most_placed + 1)),
      ended(2 * model.most_placed + 2) {
  for (std::size_t number = 0; number < model.shapes.size(); ++number) {
    const Shape& shape = model.shapes[number];
    const Kind& kind = model.problem.kinds[shape.kind];
    const auto places = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(kind.max_count)));
    const std::uint64_t field = (shape.key_step << places) - shape.key_step;
    const ShapeSet bit = ShapeSet{1} << number;
    shapes[number] = {shape.width,
                      shape.height,
                      shape.key_step,
                      field,
                      bit | ShapeSet{1} << shape.twin,
                      subsets.first_piece(shape.kind),
                      static_cast<std::size_t>(std::countr_zero(field))};
    for (int place = 0; place < places; ++place)
      area_of_key_bit[std::countr_zero(field) + place] = kind.area() << place;
    no_wider[shape.width >> model.sums.shift(false)].shapes |= bit;
    no_wider[shape.width >> model.sums.shift(false)].key_fields |= field;
    no_taller[(shape.height >> model.sums.shift(true)) + 1] |= bit;
  }
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i].number = static_cast<std::int32_t>(i);
  for (std::size_t i = 1; i < no_taller.size(); ++i) no_taller[i] |= no_taller[i - 1];
  for (std::size_t i = 1; i < no_wider.size(); ++i) {
    no_wider[i] = {no_wider[i].shapes | no_wider[i - 1].shapes, no_wider[i].key_fields | no_wider[i - 1].key_fields};
  }
}

bool BitsetKernel::refutes(const Start& start, std::uint64_t most_nodes, std::uint64_t& nodes) {
  path.clear();
  auto nodes_left = static_cast<std::int64_t>(most_nodes);
  const bool refuted = HWY_DYNAMIC_DISPATCH(run_kernel)(*this, start, nodes_left);
  nodes += most_nodes - static_cast<std::uint64_t>(nodes_left);
  return refuted;
}

}  // namespace orthopack
#endif
