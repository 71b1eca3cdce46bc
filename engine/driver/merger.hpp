#pragma once

#include <map>
#include <set>

#include "driver/engines.hpp"
#include "driver/parts.hpp"

namespace orthopack {

/// Combines results one at a time, so that a fault can be laid at the right file's door.
///
/// Sound: a finished part holds no layout better than its own result's. So once finished parts cover a space, the best
/// of their layouts is the best there is. Parts that were stopped give only their layouts.
class Merger {
 public:
  /// Throws Error if the result is of another instance, or its layout is not legal.
  void add(Result result);
  [[nodiscard]] Result result() const;

 private:
  /// The parts of one search order.
  struct Cover {
    SearchOrder order;
    std::unique_ptr<Space> space;
    RangeSet done;
    std::map<std::uint32_t, std::set<std::uint32_t>> shards;  ///< The finished ones, by their count.
  };

  Cover& cover_for(const SearchOrder& order);
  [[nodiscard]] std::string what_is_missing(const Cover& cover) const;

  std::optional<Result> best_;
  std::vector<Cover> covers_;
};

}  // namespace orthopack
