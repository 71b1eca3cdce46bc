#include "methods/sweep/sum_table.hpp"

#include <sys/mman.h>

#include <algorithm>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/sweep/sum_table.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Adds one piece to the sums in `bits`, which has most_words of zeros before it. With coarse cells the empty sum has
/// no bit here, because it is exact, while any other may lie anywhere in its cell.
HWY_INLINE void add_piece(SumWord* bits, const SumPlan::Axis& axis, const SumPlan::Sides& sides) {
  const hn::CappedTag<SumWord, 4> tag;
  const std::size_t lanes = hn::Lanes(tag);
  // From the top down, so that every read sees the sums from before this piece.
  for (std::size_t at = (axis.words + lanes - 1) / lanes * lanes; at > 0;) {
    at -= lanes;
    auto sums = hn::Load(tag, bits + at);
    for (const Length side : sides) {
      const Length cells = side >> axis.shift;
      const int rest = static_cast<int>(cells & 63);
      const auto high = hn::ShiftLeftSame(hn::LoadU(tag, bits + at - (cells >> 6)), rest);
      const auto low = hn::ShiftRightSame(hn::LoadU(tag, bits + at - (cells >> 6) - 1), 63 - rest);
      sums = hn::Or(sums, hn::Or(high, hn::ShiftRight<1>(low)));
      // A side that ends inside a cell may carry a sum into the next one.
      if (cells << axis.shift != side) sums = hn::Or(sums, hn::Or(hn::ShiftLeft<1>(high), low));
    }
    hn::Store(sums, tag, bits + at);
  }
  if (axis.shift == 0) return;
  for (const Length side : sides) bits[side >> axis.shift >> 6] |= SumWord{1} << (side >> axis.shift & 63);
}

void add_pieces(const SumPlan::Axis& axis, std::uint64_t key, SumWord* sums) {
  alignas(64) std::array<SumWord, 2 * SumPlan::most_words> padded{};
  SumWord* bits = padded.data() + SumPlan::most_words;
  std::copy(axis.base.begin(), axis.base.end(), bits);
  for (; key != 0; key &= key - 1) {
    const int bit = std::countr_zero(key);
    for (Length left = axis.copies[bit]; left > 0; --left) add_piece(bits, axis, axis.sides[bit]);
  }
  std::copy_n(bits, axis.words, sums);
}

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(add_pieces);

namespace {

/// Past this many copies in a line, the sums of a kind are too dense to be worth working out.
constexpr Length most_copies_in_line = 64;

}  // namespace

SumPlan::SumPlan(const Problem& problem, bool enabled) : key_steps_(problem.kinds.size()) {
  int used_bits = 0;
  for (std::size_t number = problem.kinds.size(); number-- > 0;) {
    const auto copies = static_cast<std::uint64_t>(problem.kinds[number].max_count);
    const auto field = static_cast<int>(std::bit_width(copies));
    if (used_bits + field > 63) break;
    key_steps_[number] = std::uint64_t{1} << used_bits;
    full_key_ += copies << used_bits;
    used_bits += field;
  }
  const bool shared = std::all_of(problem.kinds.begin(), problem.kinds.end(),
                                  [](const Kind& kind) { return kind.turns || kind.width == kind.height; });
  for (const bool vertical : {false, true}) {
    Axis& axis = axes_[vertical ? 1 : 0];
    const Length length = shared ? std::max(problem.width, problem.height) : vertical ? problem.height : problem.width;
    while (length >> axis.shift >= static_cast<Length>(64 * most_words)) ++axis.shift;
    axis.words = static_cast<std::size_t>((length >> axis.shift) / 64 + 1);
    axis.offset = vertical && !shared ? axes_[0].words : 0;
    axis.base[0] = axis.shift == 0 ? 1 : 0;
    const auto sides_of = [&](const Kind& kind) {
      return Sides{kind.placed_width(vertical), kind.placed_width(vertical != kind.turns)};
    };
    const auto in_line = [&](const Kind& kind) {
      return std::min(kind.max_count, length / std::min(sides_of(kind)[0], sides_of(kind)[1]));
    };
    if (!enabled || problem.kinds.size() > 2000 ||
        std::any_of(problem.kinds.begin(), problem.kinds.end(),
                    [&](const Kind& kind) { return in_line(kind) > most_copies_in_line; })) {
      axis.base.fill(~SumWord{0});
      continue;
    }
    // Kinds outside the key come first, and borrow the key's unused last bit to get into the base.
    for (std::size_t number = 0; number < problem.kinds.size(); ++number) {
      const Kind& kind = problem.kinds[number];
      if (key_steps_[number] == 0) {
        axis.sides[63] = sides_of(kind);
        axis.copies[63] = in_line(kind);
        HWY_DYNAMIC_DISPATCH(add_pieces)(axis, std::uint64_t{1} << 63, axis.base.data());
        continue;
      }
      for (int place = 0; kind.max_count >> place > 0; ++place) {
        const int bit = std::countr_zero(key_steps_[number]) + place;
        axis.sides[bit] = sides_of(kind);
        axis.copies[bit] = std::min(Length{1} << place, in_line(kind));
      }
    }
  }
}

void SumPlan::build(std::uint64_t key, SumWord* entry) const {
  for (const Axis& axis : axes_) {
    HWY_DYNAMIC_DISPATCH(add_pieces)(axis, key, entry + axis.offset);
    entry[axis.offset] |= 1U;
    if (column_offset() == 0) break;
  }
}

SumTable::SumTable(const SumPlan& plan, std::size_t bytes) : plan_(plan), stride_((plan.entry_words() / 8 + 1) * 8) {
  const auto fitting = static_cast<int>(std::bit_width(bytes / (8 * stride_))) - 1;
  const int bits = std::max(1, std::min(fitting, static_cast<int>(std::bit_width(plan.full_key())) + 1));
  least_shift_ = 64 - bits;
  hash_shift_ = 64 - std::min(bits, 6);
  // Mapped, so that the pages which a short search never grows into cost nothing.
  const std::size_t size = 8 * stride_ << bits;
  void* start = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  memory_ = {start, Unmap{size}};
  first_entry_ = static_cast<SumWord*>(start) + 1;
}

void SumTable::Unmap::operator()(void* start) const { ::munmap(start, size); }

void SumTable::build(std::uint64_t key, SumWord* entry) {
  plan_.build(key, entry);
  entry[-1] = ~key;
  // The part in use grows with the misses. Entries at their old places are still true to their keys.
  if (hash_shift_ > least_shift_ && ++builds_ >> (64 - hash_shift_) > 0) {
    builds_ = 0;
    // Lookups are scattered, so in a large table huge pages pay.
    if (64 - --hash_shift_ == 13) ::madvise(memory_.get(), memory_.get_deleter().size, MADV_HUGEPAGE);
  }
  effort_ += 1 + static_cast<unsigned>(std::popcount(key)) * stride_ / 64;
}

}  // namespace orthopack
#endif
