#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "base/random.hpp"
#include "methods/blocked/exact_checks.hpp"

namespace orthopack {
namespace {

/// Decides from the whole sheet down whether a board holds a set of pieces, by trying each way to deal them to the two
/// sides of a cut. First it lists the least boards of every set where nothing is blocked, which leave few ways to try.
///
/// Complete: a board with several pieces is cut in two parts, and a part holds all that a smaller one inside it holds.
/// A single piece may be trimmed on every side, so it takes any clear place.
class SubsetSearch final : public Search {
 public:
  SubsetSearch(SharedBounds bounds, const SheetRoom& room, const CutRules& rules, std::size_t most_bytes)
      : bounds_(bounds), problem_(bounds.problem()), room_(room), most_entries_(most_bytes / entry_bytes) {
    for (const Kind& kind : problem_.kinds) {
      has_copies_ = has_copies_ || kind.max_count > 1;
      steps_.push_back(all_ + 1);
      all_ = std::min<Set>(all_ + steps_.back() * kind.max_count, most_entries_);
    }
    // No layout needs more stages than it has pieces.
    const int stages = rules.stages >= problem_.piece_count() ? CutRules::any_stages : rules.stages;
    for (const AxisNumber axis : both_axes) {
      if (rules.may_start[axis]) sheets_.push_back(board_of(all_, {{}, room.sides}, stages, axis));
    }
  }

  bool work(Effort& effort) override {
    if (all_ + known_.size() >= most_entries_) return false;
    while (sizes_.size() <= all_ && effort.left()) list_sizes(effort);
    while (!sheets_.empty() && effort.left()) {
      const std::optional<bool> holds = decide(sheets_.back(), effort);
      if (holds == false) sheets_.pop_back();
      if (holds != true) continue;
      Layout layout;
      lay_out(sheets_.back(), layout);
      return bounds_.offer(std::move(layout)), false;
    }
    if (sheets_.empty()) bounds_.lower_bound_to(no_value);
    return !sheets_.empty();
  }

  [[nodiscard]] std::string obstacle() const override {
    return bounds_.settled()
               ? ""
               : "A proof is out of reach, since the pieces of one sheet are too many to decide in this memory";
  }

 private:
  using Set = std::uint64_t;  ///< The counts of the kinds, as the digits of a number.
  static constexpr std::size_t entry_bytes = 200;

  struct Board {
    Set pieces;
    Rectangle outline;
    int stages;       ///< That are left, with this one,
    AxisNumber axis;  ///< which cuts on this axis. With any number of stages, it may cut on both.
    bool operator==(const Board&) const = default;
  };
  struct BoardHash {
    std::size_t operator()(const Board& board) const {
      const auto [begin, end] = board.outline;
      return scrambled(scrambled(scrambled(board.pieces * 64 + board.stages) + (begin[0] << 31) + begin[1]) +
                       (end[0] << 31) + end[1]);
    }
  };
  /// The cut that is being tried, or that has served.
  struct Attempt {
    Set first_part;  ///< All of the pieces stand for no cut in this stage, and none for a board that cannot hold them.
    AxisNumber axis = 0;
    std::optional<Length> cut{};
  };

  static Board board_of(Set pieces, const Rectangle& outline, int stages, AxisNumber axis) {
    return {pieces, outline, stages, stages == CutRules::any_stages ? 0 : axis};
  }

  static std::array<Board, 2> parts_of(const Board& board, const Attempt& attempt, Length cut) {
    std::array outlines{board.outline, board.outline};
    outlines[0].end[attempt.axis] = outlines[1].begin[attempt.axis] = cut;
    const int next_stage = board.stages == CutRules::any_stages ? board.stages : board.stages - 1;
    return {board_of(attempt.first_part, outlines[0], next_stage, across(board.axis)),
            board_of(board.pieces - attempt.first_part, outlines[1], board.stages, board.axis)};
  }

  [[nodiscard]] Set copies(Set set, std::size_t kind) const {
    return set / steps_[kind] % (problem_.kinds[kind].max_count + 1);
  }

  /// The next smaller subset, or 0.
  [[nodiscard]] Set subset_before(Set subset, Set set) const {
    if (!has_copies_) return (subset - 1) & set;
    for (std::size_t kind = 0;; ++kind) {
      if (copies(subset, kind) > 0) return subset - steps_[kind];
      subset += copies(set, kind) * steps_[kind];
    }
  }

  /// Nothing unless the set is one piece.
  [[nodiscard]] std::optional<std::uint32_t> single_kind(Set set) const {
    const auto after = std::ranges::upper_bound(steps_, set);
    // A kind with no copies has the step of the next one, so the last with that step is meant.
    return set > 0 && *(after - 1) == set ? std::optional<std::uint32_t>(after - 1 - steps_.begin()) : std::nullopt;
  }

  /// For the next set, with any number of stages. Sound: what a set leaves of its least board is waste of the sheet.
  void list_sizes(Effort& effort) {
    const Set set = sizes_.size();
    Wide most_area = problem_.area() - problem_.piece_area();
    for (std::size_t kind = 0; kind < steps_.size(); ++kind)
      most_area += Wide{problem_.kinds[kind].area()} * copies(set, kind);
    std::vector<Sides> sizes;
    const auto add = [&](Sides size) {
      if (Rectangle{{}, room_.sides}.holds(size) && Wide{size[0]} * size[1] <= most_area) sizes.push_back(size);
    };
    if (set == 0) sizes = {{0, 0}};
    if (const auto kind = single_kind(set)) {
      for (const bool turned : {false, problem_.kinds[*kind].turns}) add(sides_of(problem_.kinds[*kind], turned));
    }
    std::size_t work = 0;
    for (Set part = set; part > 0 && 2 * (part = subset_before(part, set)) >= set; ++work) {
      for (const Sides& a : sizes_[part]) {
        for (const Sides& b : sizes_[set - part]) {
          add({a[0] + b[0], std::max(a[1], b[1])});
          add({std::max(a[0], b[0]), a[1] + b[1]});
          ++work;
        }
      }
    }
    effort.spent += 2 + work / 12 + sizes.size();
    keep_least(sizes, std::identity());
    sizes_.emplace_back(sizes.begin(), sizes.end());
  }

  /// How much of the board the set needs along the axis, were nothing blocked. Too much if it does not fit.
  [[nodiscard]] Length least_length(Set set, const Rectangle& board, AxisNumber axis) const {
    Length least = board.side(axis) + 1;
    for (const Sides& size : sizes_[set]) {
      if (size[across(axis)] <= board.side(across(axis))) least = std::min(least, size[axis]);
    }
    return least;
  }

  [[nodiscard]] std::optional<Placed> clear_place(std::uint32_t kind, const Rectangle& board) const {
    for (const Rectangle& clear : room_.clear.all) {
      const Rectangle part = clear.clipped_to(board);
      for (const bool turned : {false, problem_.kinds[kind].turns}) {
        if (part.holds(sides_of(problem_.kinds[kind], turned)))
          return Placed{kind, turned, part.begin[0], part.begin[1]};
      }
    }
    return std::nullopt;
  }

  /// Nothing if the effort ends first. The next call then goes on from there.
  std::optional<bool> decide(const Board& board, Effort& effort) {
    if (board.pieces == 0) return true;
    if (const auto kind = single_kind(board.pieces)) return clear_place(*kind, board.outline).has_value();
    if (board.stages == 0) return false;
    const auto [entry, is_new] = known_.try_emplace(board, Attempt{board.pieces});
    effort.spent += is_new ? 4 + room_.clear.all.size() / 4 : 0;
    effort.nodes += is_new ? 1 : 0;
    const bool is_staged = board.stages != CutRules::any_stages;
    for (Attempt& attempt = entry->second; attempt.first_part > 0;) {
      if (attempt.cut) return true;
      const bool may_cut = is_staged ? attempt.axis == board.axis : attempt.first_part != board.pieces;
      if (may_cut && !find_cut(board, attempt, effort)) return std::nullopt;
      if (attempt.cut) return true;
      attempt.axis = across(attempt.axis);
      if (attempt.axis == 1) continue;
      attempt.first_part = subset_before(attempt.first_part, board.pieces);
      effort.spent += ++tried_ % 4 == 0 ? 1 : 0;
      if (!effort.left() && attempt.first_part > 0) return std::nullopt;
    }
    return false;
  }

  /// Bisects between the first place that may leave the first part room, and the last that may leave the second. Both
  /// ends are tried first, since one of the parts is mostly clear. Returns false if the effort ends before the answer.
  bool find_cut(const Board& board, Attempt& attempt, Effort& effort) {
    const AxisNumber axis = attempt.axis;
    Length low = board.outline.begin[axis] + least_length(attempt.first_part, board.outline, axis);
    Length high = board.outline.end[axis] - least_length(board.pieces - attempt.first_part, board.outline, axis);
    for (int tries = 0; low <= high; ++tries) {
      const Length cut = tries == 0 ? low : tries == 1 ? high : std::midpoint(low, high);
      const std::array parts = parts_of(board, attempt, cut);
      const std::optional<bool> first = decide(parts[0], effort);
      const std::optional<bool> second = first == true ? decide(parts[1], effort) : first;
      if (!second) return false;
      if (*second) return attempt.cut = cut, true;
      *first ? high = cut - 1 : low = cut + 1;
    }
    return true;
  }

  void lay_out(const Board& board, Layout& layout) const {
    if (board.pieces == 0) return;
    if (const auto kind = single_kind(board.pieces)) return layout.push_back(*clear_place(*kind, board.outline));
    const Attempt& attempt = known_.at(board);
    for (const Board& part : parts_of(board, attempt, *attempt.cut)) lay_out(part, layout);
  }

  SharedBounds bounds_;
  const Problem& problem_;
  const SheetRoom& room_;
  std::size_t most_entries_;
  std::vector<Set> steps_;  ///< By kind: the set of one copy.
  Set all_ = 0;
  bool has_copies_ = false;                ///< Without any, a set is a mask of bits.
  std::vector<std::vector<Sides>> sizes_;  ///< By set.
  std::vector<Board> sheets_;              ///< One for each axis that the first stage may still take.
  std::unordered_map<Board, Attempt, BoardHash> known_;
  std::uint64_t tried_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_subset_search(SharedBounds bounds, const SheetRoom& room, const CutRules& rules,
                                           std::size_t most_bytes) {
  return room.clear.is_complete ? std::make_unique<SubsetSearch>(bounds, room, rules, most_bytes) : nullptr;
}

}  // namespace orthopack
