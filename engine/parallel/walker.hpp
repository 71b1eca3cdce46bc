#pragma once

#include <cstdint>
#include <optional>

#include "parallel/range.hpp"

namespace orthopack {

struct Counts {
  std::uint64_t nodes = 0;
  std::uint64_t checked = 0;  ///< Whole candidates judged one by one.
  std::uint64_t effort = 0;   ///< In units of about the time of one cheap node, of all members of the portfolio.

  Counts& operator+=(const Counts& other) {
    nodes += other.nodes;
    checked += other.checked;
    effort += other.effort;
    return *this;
  }
};

/// One thread's cursor in a search space. It can pause anywhere, which is all that splitting, time limits and
/// checkpoints need.
class Walker {
 public:
  virtual ~Walker() = default;

  /// Decodes the start of a range that is not empty.
  virtual void start(const Range& range) = 0;

  /// Walks on for about the time of `effort` cheap nodes. Returns true once the range is done.
  virtual bool advance(std::uint64_t effort, Counts& counts) = 0;

  /// Everything before this index is done. Only for a range that is not done.
  [[nodiscard]] virtual Index position() const = 0;

  /// Ends the range early, at the index returned, which is after position(). Nothing if what is left is smaller than
  /// the grain.
  virtual std::optional<Index> split(std::uint64_t grain) = 0;
};

}  // namespace orthopack
