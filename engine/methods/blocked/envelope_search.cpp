#include <set>

#include "methods/blocked/exact_checks.hpp"

namespace orthopack {
namespace {

/// Places piece after piece outside the envelope of those before: the staircase of all that lies below and left of one
/// of their far corners (Martello, Pisinger and Vigo).
///
/// Complete: the pieces of any layout can be ordered so that each lies right of, or above, every earlier one. Give each
/// in turn a least clear corner outside the envelope that is not above or right of its own. The envelope then stays
/// within that of the layout, so the next piece's own place is still outside it.
class EnvelopeSearch final : public SetCheck {
 public:
  EnvelopeSearch(const Problem& problem, const SheetRoom& room)
      : problem_(problem), room_(room), area_left_(problem.piece_area()) {
    for (const Kind& kind : problem.kinds) copies_left_.push_back(kind.max_count);
    choose_separate_areas();
    Effort ignored{0};
    enter({{0, 0}}, ignored);
  }

  Verdict decide(Effort& effort) override {
    while (area_left_ > 0) {
      if (levels_.empty()) return Verdict::refuted;
      if (!effort.left()) return Verdict::open;
      Level& level = levels_.back();
      ++effort.spent;
      if (layout_.size() == levels_.size()) take_back();
      if (level.moves.empty()) {
        levels_.pop_back();
        continue;
      }
      const Placed piece = layout_.emplace_back(level.moves.back());
      level.moves.pop_back();
      --copies_left_[piece.kind];
      area_left_ -= problem_.kinds[piece.kind].area();
      ++effort.nodes;
      enter(corners_after(level.corners, outline_of(problem_, piece).end), effort);
    }
    return Verdict::fits;
  }

  [[nodiscard]] Layout layout() const override { return layout_; }

 private:
  using Corners = std::vector<Sides>;  ///< The envelope's inner ones, by rising x.

  struct Level {
    Corners corners;
    Layout moves;  ///< Still to try, last first.
  };

  void choose_separate_areas() {
    constexpr std::size_t most = 16;
    for (const Rectangle& area : room_.blocked) {
      const auto meets = [&](const Rectangle& other) { return area.overlaps(other); };
      if (separate_.size() < most && area.holds({1, 1}) && std::ranges::none_of(separate_, meets))
        separate_.push_back(area);
    }
  }

  void take_back() {
    ++copies_left_[layout_.back().kind];
    area_left_ += problem_.kinds[layout_.back().kind].area();
    layout_.pop_back();
  }

  [[nodiscard]] Corners corners_after(const Corners& before, Sides end) const {
    Corners corners;
    for (const Sides& corner : before) {
      corners.push_back({std::max(corner[0], end[0]), corner[1]});
      corners.push_back({corner[0], std::max(corner[1], end[1])});
    }
    std::erase_if(corners, [&](const Sides& corner) { return !Rectangle{corner, room_.sides}.holds(room_.least); });
    keep_least(corners, std::identity());
    return corners;
  }

  /// Sound: later pieces lie outside the envelope, and on no blocked area.
  [[nodiscard]] Area area_outside(const Corners& corners) const {
    Area area = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Rectangle column{corners[i], {i + 1 < corners.size() ? corners[i + 1][0] : room_.sides[0], room_.sides[1]}};
      area += column.area();
      for (const Rectangle& blocked : separate_)
        area -= blocked.overlaps(column) ? blocked.clipped_to(column).area() : 0;
    }
    return area;
  }

  /// Sound: what can follow depends only on the envelope and the pieces left, and the search ends at the first layout.
  bool was_seen(const Corners& corners) {
    constexpr std::size_t most_seen = 100'000;
    std::vector<Length> key = copies_left_;
    for (const Sides& corner : corners) key.insert(key.end(), corner.begin(), corner.end());
    if (seen_.size() == most_seen) seen_.clear();
    return !seen_.insert(std::move(key)).second;
  }

  void enter(Corners corners, Effort& effort) {
    effort.spent += 5 + corners.size() * (2 + separate_.size()) / 4;
    if (area_outside(corners) < area_left_ || was_seen(corners)) return;
    Layout moves;
    Corners places;
    Corners some;
    for (std::uint32_t number = 0; number < copies_left_.size(); ++number) {
      if (copies_left_[number] == 0) continue;
      const Kind& kind = problem_.kinds[number];
      const std::size_t earlier = moves.size();
      for (int turned = 0; turned <= (kind.turns && kind.width != kind.height ? 1 : 0); ++turned) {
        places.clear();
        for (const Sides& corner : corners) {
          room_.least_corners(corner, sides_of(kind, turned == 1), some);
          places.insert(places.end(), some.begin(), some.end());
        }
        effort.spent += 2 + corners.size() * (8 + room_.clear.all.size()) / 8;
        keep_least(places, std::identity());
        for (const Sides& place : places) moves.push_back({number, turned == 1, place[0], place[1]});
      }
      // Sound: the envelope only grows.
      if (moves.size() == earlier) return;
    }
    std::ranges::stable_sort(moves, std::greater(), [](const Placed& piece) { return piece.x + piece.y; });
    levels_.push_back({std::move(corners), std::move(moves)});
  }

  const Problem& problem_;
  const SheetRoom& room_;
  std::vector<Rectangle> separate_;  ///< Some blocked areas, no two of which overlap.
  std::vector<std::int64_t> copies_left_;
  Wide area_left_;
  std::vector<Level> levels_;
  Layout layout_;
  std::set<std::vector<Length>> seen_;
};

}  // namespace

std::unique_ptr<SetCheck> make_envelope_search(const Problem& problem, const SheetRoom& room) {
  return std::make_unique<EnvelopeSearch>(problem, room);
}

}  // namespace orthopack
