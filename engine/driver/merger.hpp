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
    std::unique_ptr<Space> space;
    RangeSet done;
    std::map<std::uint32_t, std::set<std::uint32_t>> shards;  ///< The finished ones, by their count.

    [[nodiscard]] const Indexing& parts() const { return space->part_indexing(); }
    [[nodiscard]] std::vector<Range> missing() const { return done.missing(parts().whole()); }
  };

  void keep_best(const Result& result);
  Cover& cover_for(const SearchOrder& order);
  [[nodiscard]] std::optional<Decimal> bound_of_whole_space(const Result& best) const;
  [[nodiscard]] std::string what_is_missing(const Cover& cover) const;

  std::optional<Result> best_;
  Instance to_prove_;
  std::optional<Reduction> reduction_;  ///< Of that, once there is a cover.
  std::vector<Cover> covers_;
};

}  // namespace orthopack
