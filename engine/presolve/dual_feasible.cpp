// Sound (Fekete and Schepers 2004): take a function for each axis under which sides that fit in a row still do. In a
// layout, any chain of pieces, each left of the next, fits in a row. So the rescaled pieces can keep their order and
// still fit, axis by axis, and their rescaled areas add up to at most the container's.
#include "presolve/dual_feasible.hpp"

#include <cmath>
#include <tuple>

namespace orthopack {
namespace {

/// Up to `most` lengths, at most half the room, at which the functions below change.
std::vector<Length> thresholds(const std::vector<Length>& sides, Length room, std::size_t most) {
  std::vector<Length> all;
  for (const Length side : sides) {
    const Length threshold = 2 * side <= room ? side : room - side + 1;
    if (threshold > 1 && 2 * threshold <= room) all.push_back(threshold);
  }
  if (room >= 4) all.push_back(room / 2);
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  if (all.size() <= most) return all;
  std::vector<Length> spread;
  for (std::size_t i = 1; i <= most; ++i) spread.push_back(all[i * all.size() / most - 1]);
  return spread;
}

/// The most pieces that fit in a row, of those with a side from a threshold up to half the room.
class ShortPieces {
 public:
  ShortPieces(const Problem& problem, const std::vector<Length>& sides, Length room, Length threshold) {
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      const auto [shorter, longer] = std::minmax(sides[2 * kind], sides[2 * kind + 1]);
      const Length side = shorter >= threshold ? shorter : longer;
      if (side >= threshold && 2 * side <= room) copies_.emplace_back(side, problem.kinds[kind].max_count);
    }
    std::ranges::sort(copies_);
  }

  [[nodiscard]] Length most_within(Length length) const {
    Length count = 0;
    for (const auto& [side, copies] : copies_) {
      if (side > length) break;
      const Length taken = std::min(copies, length / side);
      count += taken;
      length -= taken * side;
    }
    return count;
  }

 private:
  std::vector<std::pair<Length, std::int64_t>> copies_;  ///< By rising side.
};

std::vector<ConservativeScale> rescalings(const Problem& problem, bool vertical, std::size_t most) {
  const Length room = vertical ? problem.height : problem.width;
  const std::vector<Length> sides = plain_scale(problem, vertical).sides;
  std::vector<ConservativeScale> all;
  const auto add = [&](auto function) {
    all.push_back({function(room), sides});
    std::transform(sides.begin(), sides.end(), all.back().sides.begin(), function);
  };
  add([](Length side) { return side; });
  // Fekete and Schepers: a row of k + 1 equal parts, where a side counts the parts that it spans. Unless all sides are
  // whole parts, at most k are spanned in a row, so each may count for a k-th.
  for (Length k = 1; k <= std::clamp<Length>(static_cast<Length>(most / 4), 1, 8); ++k) {
    add([&](Length side) { return side * (k + 1) / room * (side * (k + 1) % room == 0 ? k : k + 1); });
  }
  for (const Length k : thresholds(sides, room, most / 2)) {
    // Sides below k count for nothing, so one that leaves less than k may count for the whole row.
    add([&](Length side) { return side > room - k ? room : side < k ? 0 : side; });
    // Carlier, Clautiaux and Moukrim: short sides count their whole k's, and a long one the k's that it leaves no room
    // for.
    add([&](Length side) {
      return 2 * side > room ? 2 * (room / k - (room - side) / k) : 2 * side == room ? room / k : 2 * (side / k);
    });
    // Their function that depends on the data: short sides from k on count one each, and a long one as many of them as
    // it leaves no room for. It tells only where few pieces share a row.
    constexpr Length most_in_a_row = 8;
    if (room / k > most_in_a_row) continue;
    const ShortPieces pieces(problem, sides, room, k);
    const Length in_row = pieces.most_within(room);
    if (in_row == 0 || in_row == room / k) continue;
    add([&](Length side) { return 2 * side > room ? in_row - pieces.most_within(room - side) : side >= k ? 1 : 0; });
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Area size_of(const ConservativeScale& across, const ConservativeScale& up, std::size_t kind) {
  return std::min(across.sides[2 * kind] * up.sides[2 * kind], across.sides[2 * kind + 1] * up.sides[2 * kind + 1]);
}

}  // namespace

ConservativeScale plain_scale(const Problem& problem, bool vertical) {
  ConservativeScale scale{vertical ? problem.height : problem.width, {}};
  for (const Kind& kind : problem.kinds)
    scale.sides.insert(scale.sides.end(), {kind.placed_width(vertical), kind.placed_width(vertical != kind.turns)});
  return scale;
}

std::vector<DualFeasibleFunction> strongest_dual_feasible(const Problem& problem, std::size_t count, std::size_t work) {
  if (problem.kinds.empty()) return {};
  const auto most = static_cast<std::size_t>(std::sqrt(work / problem.kinds.size()));
  const std::vector<ConservativeScale> widths = rescalings(problem, false, most);
  const std::vector<ConservativeScale> heights = rescalings(problem, true, most);
  // Floating point only picks the functions. Each is then added up exactly.
  std::vector<std::tuple<double, std::size_t, std::size_t>> ranked;
  for (std::size_t i = 0; i < widths.size(); ++i) {
    for (std::size_t j = 0; j < heights.size(); ++j) {
      double total = 0;
      for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
        total += static_cast<double>(size_of(widths[i], heights[j], kind)) *
                 static_cast<double>(problem.kinds[kind].max_count);
      }
      ranked.emplace_back(-total / static_cast<double>(widths[i].room * heights[j].room), i, j);
    }
  }
  count = std::min(count, ranked.size());
  std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(count), ranked.end());
  ranked.resize(count);
  std::vector<DualFeasibleFunction> strongest;
  for (const auto& [share, i, j] : ranked) {
    DualFeasibleFunction& function = strongest.emplace_back(DualFeasibleFunction{widths[i].room * heights[j].room, {}});
    function.scales = {widths[i], heights[j]};
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      function.sizes.push_back(size_of(widths[i], heights[j], kind));
      function.total += Wide{function.sizes.back()} * problem.kinds[kind].max_count;
    }
  }
  return strongest;
}

}  // namespace orthopack
