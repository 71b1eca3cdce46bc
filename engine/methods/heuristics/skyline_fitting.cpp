#include "methods/heuristics/fitting_beam.hpp"

namespace orthopack {
namespace {

/// The free space lies above a skyline, and a piece goes to one end of a niche.
class SkylineFitting final : public FittingBeam {
 public:
  SkylineFitting(const Problem& problem, const Run& run) : FittingBeam(problem, run, bare_floor(problem)) {}

 private:
  /// The largest empty rectangle on a ledge.
  struct Room {
    std::int32_t width;
    std::int32_t height;
    std::int32_t depth;  ///< Up to which its rows keep that width.
  };

  static std::vector<Ledge> bare_floor(const Problem& problem) {
    Skyline skyline;
    skyline.reset(problem.width, problem.height);
    return {skyline.ledges().begin(), skyline.ledges().end()};
  }

  [[nodiscard]] double step_cost(std::int32_t rise) const {
    return rise == 0 ? 0 : guide_.step + rise_cost_ * std::min<double>(std::abs(rise), mean_side_);
  }

  /// 0 if there is none.
  [[nodiscard]] std::uint16_t next_niche(std::span<const Ledge> ledges) const {
    std::size_t niche = 0;
    double least = std::numeric_limits<double>::max();
    for (std::size_t at = 1; at + 1 < ledges.size(); ++at) {
      const double rank = ledges[at].y + guide_.niche_width * (ledges[at + 1].x - ledges[at].x);
      if (ledges[at].y < std::min(ledges[at - 1].y, ledges[at + 1].y) && rank < least)
        std::tie(niche, least) = std::pair(at, rank);
    }
    return static_cast<std::uint16_t>(niche);
  }

  void list_candidates(std::uint32_t parent) override {
    const State& state = level_.states[parent];
    const std::span<const Ledge> ledges = level_.points_of(state);
    const std::uint16_t niche = next_niche(ledges);
    if (niche == 0) return;
    const Size room{ledges[niche + 1].x - ledges[niche].x, top_ - ledges[niche].y};
    const Size walls{ledges[niche - 1].y - ledges[niche].y, ledges[niche + 1].y - ledges[niche].y};
    const std::array is_inner{niche > 1, niche + 2U < ledges.size()};
    const auto wall_change = [&](std::size_t end, std::int32_t height) {
      return is_inner[end] ? step_cost(walls[end] - height) - step_cost(walls[end]) : 0;
    };
    const std::size_t taller = walls[1] > walls[0] ? 1 : 0;
    const SideSums widths = sums(level_, state, 0);
    const SideSums heights = sums(level_, state, 1);
    const std::int32_t narrowest = least_side(state, 0);
    const double base = state.cost - waste_cost_ * guide_.rows * widths.gap(room[0]) * std::min(walls[0], walls[1]);
    const std::int32_t gap_above = heights.gap(room[1]);
    for_each_shape(state, room, [&](std::uint16_t piece, bool turned, std::int32_t width, std::int32_t height) {
      const Area above = Area{heights.gap(room[1] - height) - gap_above} * width;
      if (state.waste + above > budget_) return;
      const std::int32_t gap_beside = widths.gap(room[0] - width);
      const bool closes_niche = room[0] - width < narrowest;
      for (const std::size_t end : {taller, 1 - taller}) {
        const Area beside = Area{gap_beside} * std::min(height, walls[1 - end]);
        const double waste = guide_.columns * static_cast<double>(above) +
                             (closes_niche ? 1 : guide_.rows) * static_cast<double>(beside);
        const double outline =
            wall_change(end, height) + (closes_niche ? wall_change(1 - end, height) : step_cost(height));
        const double cost =
            base - pieces_[piece].prize + waste_cost_ * waste + outline + (end == taller ? 0 : guide_.lower_wall);
        work_ += 3;
        if (state.waste + beside <= budget_) offer({static_cast<float>(cost), parent, piece, niche, turned, end == 1});
        if (width == room[0] || (!is_inner[0] && !is_inner[1])) break;
      }
    });
  }

  Placing place(const Candidate& candidate, State& child) override {
    const Size sides = pieces_[candidate.piece].sides;
    skyline_.assign(level_.points_of(child));
    const Ledge corner = skyline_.place(candidate.place, sides[candidate.turned ? 1 : 0],
                                        sides[candidate.turned ? 0 : 1], candidate.is_other_way);
    for (std::size_t at = 1; child.waste <= budget_ && at + 1 < skyline_.ledges().size(); ++at) {
      if (skyline_.depth_of(at) <= 0 || takes_a_piece(child, skyline_.width_of(at), top_ - skyline_.ledges()[at].y))
        continue;
      child.waste += skyline_.waste(at);
      at = at > 2 ? at - 3 : 0;
    }
    return {corner, skyline_.ledges()};
  }

  /// Only a piece that is higher than the room above all ledges can be.
  [[nodiscard]] bool loses_a_piece(const State& child, std::int32_t headroom) const {
    for (auto number = shortest_[1].rbegin(); number != shortest_[1].rend(); ++number) {
      const Piece& piece = pieces_[*number];
      if (piece.least[1] <= headroom) break;
      const auto takes_it = [&](const Room& room) { return piece.fits(room.width, room.height); };
      if (has(&next_.words[child.first_word], *number) && std::ranges::none_of(rooms_, takes_it)) return true;
    }
    return false;
  }

  std::optional<double> cost_of(const State& child) override {
    const std::span<const Ledge> ledges = skyline_.ledges();
    rooms_.clear();
    std::int32_t headroom = top_;
    double outline = 0;
    for (std::size_t at = 1; at + 1 < ledges.size(); ++at) {
      const std::int32_t y = ledges[at].y;
      std::size_t first = at;
      std::size_t end = at + 1;
      while (ledges[first - 1].y < y) --first;
      while (end + 1 < ledges.size() && ledges[end].y <= y) ++end;
      const std::int32_t width = ledges[end].x - ledges[first].x;
      rooms_.push_back({width, top_ - y, std::min(ledges[first - 1].y, ledges[end].y) - y});
      headroom = std::min(headroom, top_ - y);
      if (at > 1) outline += step_cost(y - ledges[at - 1].y);
      if (skyline_.depth_of(at) > 0)
        outline += guide_.niche - guide_.narrowness * std::max(0.0, 1 - width / mean_side_);
      if (y == top_) outline += guide_.closed * skyline_.width_of(at) / mean_side_;
    }
    if (loses_a_piece(child, headroom)) return std::nullopt;
    add_up_sides(child);
    const SideSums widths = sums(next_, child, 0);
    const SideSums heights = sums(next_, child, 1);
    Area in_rows = 0;
    Area in_columns = 0;
    for (std::size_t at = 0; at < rooms_.size(); ++at) {
      in_rows += Area{widths.gap(rooms_[at].width)} * rooms_[at].depth;
      in_columns += Area{heights.gap(rooms_[at].height)} * skyline_.width_of(at + 1);
    }
    if (child.waste + std::max(in_rows, in_columns) > budget_) return std::nullopt;
    return outline + waste_cost_ * (static_cast<double>(child.waste) + guide_.rows * static_cast<double>(in_rows) +
                                    guide_.columns * static_cast<double>(in_columns));
  }

  std::int32_t top_ = static_cast<std::int32_t>(problem_.height);
  double rise_cost_ = guide_.step_height / mean_side_;
  Skyline skyline_;
  std::vector<Room> rooms_;
};

}  // namespace

std::unique_ptr<FittingBeam> make_skyline_fitting(const Problem& problem, const FittingBeam::Run& run) {
  return std::make_unique<SkylineFitting>(problem, run);
}

}  // namespace orthopack
