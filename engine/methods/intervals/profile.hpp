// The nodes of the interval search, and the choices between them.
#pragma once

#include <span>
#include <vector>

#include "methods/intervals/interval_model.hpp"

namespace orthopack {

/// Where a piece may still start. Wherever that is, it covers its compulsory part: from `last` to the end of `first`.
struct Domain {
  static constexpr std::int16_t either = -1;  ///< The shape of a piece that may still turn. It has no compulsory part.

  std::int16_t shape;
  IntervalModel::Cell first;
  IntervalModel::Cell last;

  bool operator==(const Domain&) const = default;
};

/// A node of the interval search.
struct Profile {
  std::span<std::int32_t> free;  ///< By cell: the height that no compulsory part takes.
  std::span<Domain> domains;     ///< By piece.
};

/// Room for one profile at each depth.
class Profiles {
 public:
  explicit Profiles(const IntervalModel& model)
      : cells_(static_cast<std::size_t>(model.cells())),
        pieces_(model.pieces.size()),
        free_((model.steps.size() + 1) * cells_),
        domains_((model.steps.size() + 1) * pieces_) {}

  Profile operator[](std::size_t depth) {
    return {std::span(free_).subspan(depth * cells_, cells_), std::span(domains_).subspan(depth * pieces_, pieces_)};
  }
  [[nodiscard]] std::span<const Domain> domains(std::size_t depth) const {
    return std::span(domains_).subspan(depth * pieces_, pieces_);
  }
  /// The profile one deeper, as a copy of this one.
  Profile child_of(std::size_t depth) {
    std::copy_n(free_.data() + depth * cells_, cells_, free_.data() + (depth + 1) * cells_);
    std::copy_n(domains_.data() + depth * pieces_, pieces_, domains_.data() + (depth + 1) * pieces_);
    return (*this)[depth + 1];
  }

 private:
  std::size_t cells_;
  std::size_t pieces_;
  std::vector<std::int32_t> free_;
  std::vector<Domain> domains_;
};

/// Narrows a piece's domain, and books the growth of its compulsory part. False if that does not fit.
inline bool confine(const IntervalModel& model, Profile profile, std::size_t piece, Domain narrower) {
  Domain& domain = profile.domains[piece];
  const IntervalModel::Shape& shape = model.shapes[narrower.shape];
  const auto height = static_cast<std::int32_t>(shape.height);
  std::int32_t signs = 0;
  const auto take = [&](int first, int end) {
    for (int cell = first; cell < end; ++cell) signs |= profile.free[cell] -= height;
  };
  if (domain.shape != Domain::either && domain.last < shape.end[domain.first]) {
    take(narrower.last, domain.last);
    take(shape.end[domain.first], shape.end[narrower.first]);
  } else {
    take(narrower.last, shape.end[narrower.first]);
  }
  domain = narrower;
  return signs >= 0;
}

/// Makes the profile that of no choice yet. False if even those compulsory parts do not fit.
bool fill_root(const IntervalModel& model, Profile root);

struct Choice {
  std::uint64_t digit;
  Domain domain;
};

/// A step's first choice from `digit` on, which is 0 or one past a choice's.
std::optional<Choice> next_choice(const IntervalModel& model, std::size_t step, std::span<const Domain> domains,
                                  std::uint64_t digit);

}  // namespace orthopack
