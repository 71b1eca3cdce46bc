#pragma once

#include <limits>

#include "methods/intervals/domains.hpp"

namespace orthopack::intervals {

/// Time-tabling, as in cumulative scheduling: the profile of the compulsory parts, and what follows from it. Each piece
/// has a lane of a vector, and the loops run over the profile's segments, so the cost does not depend on the lengths.
template <class Lane>
struct Timetable {
  explicit Timetable(const Pieces& all);

  /// Narrows the active domains until no compulsory part grows. False if the pieces cannot all be placed.
  bool propagate(Domains<Lane> domains) { return kernels.propagate(*this, domains); }
  /// For the node just propagated. False if the pieces' areas have too little room where they can reach. The
  /// container must have their area.
  bool has_energy(Domains<Lane> domains) {
    work += 2 * segments * (turns ? 2 : 1);
    return kernels.has_energy(*this, domains);
  }

  struct Shapes {
    std::array<Lanes<Lane>, 2> sides{};  ///< By orientation, like the next.
    std::array<Lanes<Lane>, 2> gaps{};
  };
  struct Parts {
    std::array<Lanes<Lane>, most_groups> from;
    std::array<Lanes<Lane>, most_groups> to;
    std::array<Lanes<Lane>, most_groups> height;
  };
  /// It ends where the next begins.
  struct Segment {
    Lane from;
    Lane free;  ///< The height that no compulsory part takes.
  };
  struct Kernels {
    bool (*propagate)(Timetable&, Domains<Lane>);
    bool (*has_energy)(Timetable&, Domains<Lane>);
  };
  static constexpr std::size_t most_segments = 2 * (most_pieces + group_size);

  static constexpr Lane never = std::numeric_limits<Lane>::max();

  std::array<Shapes, most_groups> shapes{};
  std::array<int, 2> area_shifts{};  ///< The bits that lengths and heights lose, so that areas fit in 30.
  Area waste = 0;                    ///< In that scale.

  // Of the node just propagated.
  Parts parts{};  ///< All 0 for a piece that has none.
  std::array<Segment, most_segments> profile{};
  std::size_t segments = 0;  ///< One more marks the end of the last.

  std::uint64_t work = 0;  ///< Rounds of the inner loops, for the caller to collect.
  const Pieces& pieces;
  bool turns = false;  ///< Whether any piece does.
  Kernels kernels;
};

extern template struct Timetable<std::int16_t>;
extern template struct Timetable<std::int32_t>;

}  // namespace orthopack::intervals
