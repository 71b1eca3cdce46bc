#include "methods/guillotine/piece_counts.hpp"

#include <bit>

#include "presolve/presolved.hpp"

namespace orthopack::guillotine {

PieceCounts::PieceCounts(const Problem& problem) {
  std::uint32_t shift = 0;
  for (const Kind& kind : problem.kinds) {
    Field& field = fields_.emplace_back();
    if (kind.min_count == 0 && kind.max_count >= most_copies(problem, kind)) continue;
    const auto bits = static_cast<std::uint32_t>(std::bit_width(static_cast<std::uint64_t>(kind.max_count)));
    if (shift + bits + 1 > 64) {
      limits_.emplace_back();
      shift = 0;
    }
    field = {static_cast<std::uint32_t>(limits_.size() - 1), shift, (std::uint64_t{1} << bits) - 1};
    limits_.back().guard |= (field.mask + 1) << shift;
    limits_.back().bias |= (field.mask - static_cast<std::uint64_t>(kind.max_count)) << shift;
    limits_.back().minimums |= static_cast<std::uint64_t>(kind.min_count) << shift;
    shift += bits + 1;
  }
}

bool PieceCounts::meets_minimums(const std::uint64_t* counts) const {
  for (std::size_t word = 0; word < limits_.size(); ++word) {
    const Limits& limits = limits_[word];
    if ((((counts[word] | limits.guard) - limits.minimums) & limits.guard) != limits.guard) return false;
  }
  return true;
}

}  // namespace orthopack::guillotine
