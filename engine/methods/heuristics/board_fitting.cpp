#include "methods/heuristics/fitting_beam.hpp"

namespace orthopack {
namespace {

/// The free space is a list of boards, each a corner and a size, the smallest last. A piece goes into the corner of
/// that one, and a cut along its top or its side parts the rest.
class BoardFitting final : public FittingBeam {
 public:
  BoardFitting(const Problem& problem, const Run& run)
      : FittingBeam(problem, run,
                    {{0, 0}, {static_cast<std::int32_t>(problem.width), static_cast<std::int32_t>(problem.height)}}) {}

 private:
  static Area area_of(Ledge size) { return Area{size.x} * size.y; }
  /// Beside the piece, and above it.
  static std::array<Ledge, 2> rests(Ledge board, std::int32_t width, std::int32_t height, bool cuts_along_side) {
    return {Ledge{board.x - width, cuts_along_side ? board.y : height},
            Ledge{cuts_along_side ? width : board.x, board.y - height}};
  }

  /// The cost of a board, and the least that it must waste.
  [[nodiscard]] std::pair<double, Area> judge(Ledge size, const SideSums& widths, const SideSums& heights) const {
    const Area in_rows = Area{widths.gap(size.x)} * size.y;
    const Area in_columns = Area{heights.gap(size.y)} * size.x;
    const double outline = guide_.step + guide_.step_height * (size.x + static_cast<double>(size.y)) / mean_side_;
    return {outline + waste_cost_ * (guide_.rows * static_cast<double>(in_rows) +
                                     guide_.columns * static_cast<double>(in_columns)),
            std::max(in_rows, in_columns)};
  }

  void list_candidates(std::uint32_t parent) override {
    const State& state = level_.states[parent];
    const Ledge board = level_.points_of(state).back();
    const SideSums widths = sums(level_, state, 0);
    const SideSums heights = sums(level_, state, 1);
    const Size least{least_side(state, 0), least_side(state, 1)};
    const double base = state.cost - judge(board, widths, heights).first;
    for_each_shape(state, {board.x, board.y},
                   [&](std::uint16_t piece, bool turned, std::int32_t width, std::int32_t height) {
                     for (const bool cuts_along_side : {false, true}) {
                       double cost = base - pieces_[piece].prize;
                       Area waste = state.waste;
                       for (const Ledge rest : rests(board, width, height, cuts_along_side)) {
                         const auto [own_cost, own_waste] =
                             rest.x < least[0] || rest.y < least[1]
                                 ? std::pair(waste_cost_ * static_cast<double>(area_of(rest)), area_of(rest))
                                 : judge(rest, widths, heights);
                         cost += own_cost;
                         waste += own_waste;
                       }
                       work_ += 6;
                       if (waste <= budget_)
                         offer({static_cast<float>(cost), parent, piece, 0, turned, cuts_along_side});
                       if (width == board.x || height == board.y) break;
                     }
                   });
  }

  Placing place(const Candidate& candidate, State& child) override {
    const std::span<const Ledge> before = level_.points_of(child);
    const Size sides = pieces_[candidate.piece].sides;
    const auto [width, height] = candidate.turned ? Size{sides[1], sides[0]} : sides;
    const Ledge corner = before[before.size() - 2];
    points_.clear();
    const auto add = [&](Ledge at, Ledge size) {
      if (!takes_a_piece(child, size.x, size.y)) {
        child.waste += area_of(size);
        return;
      }
      auto later = points_.end();
      while (later != points_.begin() && area_of(later[-1]) < area_of(size)) later -= 2;
      points_.insert(later, {at, size});
    };
    for (std::size_t at = 0; at + 2 < before.size(); at += 2) add(before[at], before[at + 1]);
    const auto [beside, above] = rests(before.back(), width, height, candidate.is_other_way);
    add({corner.x + width, corner.y}, beside);
    add({corner.x, corner.y + height}, above);
    return {corner, points_};
  }

  /// Of the open pieces that fit no board any more.
  [[nodiscard]] Wide lost_area(const State& child) const {
    Wide lost = 0;
    for (std::size_t number = 0; number < pieces_.size(); ++number) {
      if (!has(&next_.words[child.first_word], number)) continue;
      const Piece& piece = pieces_[number];
      std::size_t at = 1;
      while (at < points_.size() && !piece.fits(points_[at].x, points_[at].y)) at += 2;
      if (at >= points_.size()) lost += Wide{piece.sides[0]} * piece.sides[1];
    }
    return lost;
  }

  std::optional<double> cost_of(const State& child) override {
    work_ += pieces_.size() / 2;
    const Wide uncovered = spare_area_ + lost_area(child);
    if (uncovered > budget_) return std::nullopt;
    add_up_sides(child);
    double cost =
        waste_cost_ * static_cast<double>(std::max<Wide>(child.waste, uncovered - std::max<Wide>(spare_area_, 0)));
    Area waste = child.waste;
    for (std::size_t at = 1; at < points_.size(); at += 2) {
      const auto [own_cost, own_waste] = judge(points_[at], sums(next_, child, 0), sums(next_, child, 1));
      cost += own_cost;
      waste += own_waste;
    }
    return waste <= budget_ ? std::optional(cost) : std::nullopt;
  }

  Wide spare_area_ = problem_.area() - problem_.piece_area();
  std::vector<Ledge> points_;
};

}  // namespace

std::unique_ptr<FittingBeam> make_board_fitting(const Problem& problem, const FittingBeam::Run& run) {
  return std::make_unique<BoardFitting>(problem, run);
}

}  // namespace orthopack
