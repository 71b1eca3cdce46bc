#pragma once

#include "problems/boxes/box_round.hpp"

namespace orthopack {

/// How shards and ranges divide the search for a strip or a box. Parts cannot tell each other of their layouts, so
/// their rounds differ. They therefore divide buckets, numbered from 0, and every layout belongs to one bucket whatever
/// the round.
///
/// - Where there are many boxes, a bucket has some runs of widths, and a part finds the best layout of its own widths.
/// - Where there are few, a bucket has some slices of each box's tree. A slice says nothing of a smaller box, so a part
///   goes through all boxes, from the cheapest up to the cost of its own best layout.
///
/// Sound: a layout that beats those of all parts has a width, or a slice of a box of its cost, that one of them has
/// searched. That needs all to slice a box alike. They choose by samples, so each keeps a record, and parts whose
/// records differ are not merged.
class BoxParts final : public Indexing {
 public:
  /// Keeps references to both.
  BoxParts(BoxBounds& bounds, BoxRound& round);

  [[nodiscard]] Range whole() const override { return {{0}, {buckets}}; }
  [[nodiscard]] std::string format(const Index& index) const override { return std::to_string(index[0]); }
  [[nodiscard]] Index parse(std::string_view text) const override;
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& stop) const override;

  /// As Space has it.
  std::optional<std::vector<Range>> ranges_in_round(const std::vector<Range>& part, Stop& stop);

  /// The tree and the number of slices for each box so far, as in "43x129:0/256 44x126:2/1".
  [[nodiscard]] std::string record() const;
  /// Adds another's record. False, with nothing added, if it differs on a box.
  bool agree_with(std::string_view record);

 private:
  static constexpr std::uint64_t buckets = limits::shards;

  struct Slicing {
    std::uint64_t tree;
    std::uint64_t slices;
    bool operator==(const Slicing&) const = default;
  };
  using Slicings = std::map<std::pair<Length, Length>, Slicing>;

  [[nodiscard]] bool owns(std::uint64_t number) const;
  void add_own_widths(RangeSet& ranges) const;
  /// False if the stop comes first.
  bool add_own_slices(Box box, RangeSet& ranges, Stop& stop);
  Slicing slicing_of(Box box, FeasibilityCheck& check, Stop& stop);

  BoxBounds& bounds_;
  BoxRound& round_;
  bool slices_boxes_;
  std::vector<bool> is_own_;  ///< By bucket.
  mutable std::mutex mutex_;  ///< Guards the slicings.
  Slicings slicings_;
};

}  // namespace orthopack
