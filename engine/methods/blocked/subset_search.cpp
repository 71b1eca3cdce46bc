#include <map>

#include "methods/blocked/exact_checks.hpp"

namespace orthopack {
namespace {

/// For a set of pieces and the near corner of a board, it finds the least far corners at which the board holds them.
///
/// Complete: a board with several pieces is cut in two parts. The first may shrink to a least far corner, which only
/// lets the second begin earlier, and a board that begins earlier holds all that it held. A single piece may be trimmed
/// on every side, so it takes a least clear corner.
class SubsetSearch final : public Search {
 public:
  SubsetSearch(SharedBounds bounds, const SheetRoom& room, const CutRules& rules, std::size_t most_bytes)
      : bounds_(bounds), problem_(bounds.problem()), room_(room), most_boards_(most_bytes / board_bytes) {
    Set all = 0;
    for (const Kind& kind : problem_.kinds) {
      steps_.push_back(all + 1);
      all += steps_.back() * kind.max_count;
      if (all > Set{1} << 40) most_boards_ = all = 0;
    }
    // No layout needs more stages than it has pieces.
    const int stages = rules.stages >= problem_.piece_count() ? CutRules::any_stages : rules.stages;
    for (const AxisNumber axis : both_axes) {
      if (rules.may_start[axis]) sheets_.push_back(board_of(all, {0, 0}, stages, axis));
    }
  }

  bool work(Effort& effort) override {
    while (!sheets_.empty()) {
      if (known_.size() >= most_boards_) return false;
      if (!effort.left()) return true;
      if (!open_.empty()) {
        advance(effort);
      } else if (const Ends* ends = look_up(sheets_.back(), effort)) {
        if (!ends->empty()) return bounds_.offer(layout()), false;
        sheets_.pop_back();
      }
    }
    bounds_.lower_bound_to(no_value);
    return false;
  }

  [[nodiscard]] std::string obstacle() const override {
    return bounds_.settled()
               ? ""
               : "A proof is out of reach, since the pieces of one sheet are too many to decide in this memory";
  }

 private:
  [[nodiscard]] Layout layout() const {
    Layout layout;
    for (std::vector ends{&known_.at(sheets_.back()).front()}; !ends.empty();) {
      const End& end = *ends.back();
      ends.pop_back();
      if (end.parts[0] != nullptr) ends.insert(ends.end(), end.parts.begin(), end.parts.end());
      if (end.piece) layout.push_back(*end.piece);
    }
    return layout;
  }

  using Set = std::uint64_t;  ///< The counts of the kinds, as the digits of a number.
  static constexpr std::size_t board_bytes = 400;

  struct Board {
    Set pieces;
    Sides begin;
    int stages;       ///< That are left, with this one,
    AxisNumber axis;  ///< which cuts on this axis. With any number of stages, it may cut on both.

    auto operator<=>(const Board&) const = default;
  };
  struct End {
    Sides corner{};
    std::array<const End*, 2> parts{};
    std::optional<Placed> piece{};
  };
  using Ends = std::vector<End>;
  struct OpenBoard {
    Board board;
    Set first_part;  ///< The next to try. All of the pieces stand for no cut in this stage.
    Ends ends{};
  };

  static Board board_of(Set pieces, Sides begin, int stages, AxisNumber axis) {
    return {pieces, begin, stages, stages == CutRules::any_stages ? 0 : axis};
  }
  [[nodiscard]] Set copies(Set set, std::size_t kind) const {
    return set / steps_[kind] % (problem_.kinds[kind].max_count + 1);
  }

  /// The next smaller subset, or 0.
  [[nodiscard]] Set subset_before(Set subset, Set set) const {
    for (std::size_t kind = 0;; ++kind) {
      if (copies(subset, kind) > 0) return subset - steps_[kind];
      subset += copies(set, kind) * steps_[kind];
    }
  }

  /// Null if it is not known yet. It is then the last of the open boards.
  const Ends* look_up(const Board& board, Effort& effort) {
    effort.spent += 4;
    if (const auto found = known_.find(board); found != known_.end()) return &found->second;
    ++effort.nodes;
    Wide area = 0;
    Set count = 0;
    std::uint32_t some_kind = 0;
    for (std::uint32_t kind = 0; kind < steps_.size(); ++kind) {
      area += Wide{problem_.kinds[kind].area()} * copies(board.pieces, kind);
      count += copies(board.pieces, kind);
      if (copies(board.pieces, kind) > 0) some_kind = kind;
    }
    effort.spent += 10 + steps_.size() + (count == 1 ? room_.clear.all.size() / 4 : 0);
    if (count <= 1) return &(known_[board] = count == 0 ? Ends(1) : ends_of_piece(some_kind, board.begin));
    if (board.stages == 0 || area > Rectangle{board.begin, room_.sides}.area()) return &known_[board];
    open_.push_back({board, board.pieces});
    return nullptr;
  }

  [[nodiscard]] Ends ends_of_piece(std::uint32_t number, Sides begin) const {
    const Kind& kind = problem_.kinds[number];
    Ends ends;
    std::vector<Sides> corners;
    for (const bool turned : {false, kind.turns}) {
      room_.least_corners(begin, sides_of(kind, turned), corners);
      for (const Sides& corner : corners) {
        const Placed piece{number, turned, corner[0], corner[1]};
        ends.push_back({.corner = outline_of(problem_, piece).end, .piece = piece});
      }
    }
    keep_least(ends, &End::corner);
    return ends;
  }

  /// Tries the next first part of the last open board, unless another board must be known first.
  void advance(Effort& effort) {
    const Board board = open_.back().board;
    const Set part = open_.back().first_part;
    const bool is_staged = board.stages != CutRules::any_stages;
    Ends found;
    if (is_staged || part != board.pieces) {
      const Ends* firsts =
          look_up(board_of(part, board.begin, board.stages - (is_staged ? 1 : 0), across(board.axis)), effort);
      if (firsts == nullptr) return;
      if (part == board.pieces) found = *firsts;
      for (const AxisNumber axis : both_axes) {
        if (part == board.pieces || (is_staged && axis != board.axis)) continue;
        for (const End& first : *firsts) {
          Sides begin = board.begin;
          begin[axis] = first.corner[axis];
          const Ends* seconds = look_up(board_of(board.pieces - part, begin, board.stages, axis), effort);
          if (seconds == nullptr) return;
          for (const End& second : *seconds) {
            found.push_back({{std::max(first.corner[0], second.corner[0]), std::max(first.corner[1], second.corner[1])},
                             {&first, &second}});
          }
        }
      }
    }
    OpenBoard& open = open_.back();
    open.ends.insert(open.ends.end(), found.begin(), found.end());
    if (!found.empty()) keep_least(open.ends, &End::corner);
    effort.spent += 2 + 2 * found.size();
    open.first_part = subset_before(part, board.pieces);
    // For the whole sheet, any layout will do.
    if (open.first_part > 0 && (open_.size() > 1 || open.ends.empty())) return;
    known_[board] = Ends(open.ends);
    open_.pop_back();
  }

  SharedBounds bounds_;
  const Problem& problem_;
  const SheetRoom& room_;
  std::size_t most_boards_;
  std::vector<Set> steps_;     ///< By kind: the set of one copy.
  std::vector<Board> sheets_;  ///< One for each axis that the first stage may still take.
  std::vector<OpenBoard> open_;
  std::map<Board, Ends> known_;
};

}  // namespace

std::unique_ptr<Search> make_subset_search(SharedBounds bounds, const SheetRoom& room, const CutRules& rules,
                                           std::size_t most_bytes) {
  return std::make_unique<SubsetSearch>(bounds, room, rules, most_bytes);
}

}  // namespace orthopack
