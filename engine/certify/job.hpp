#pragma once

#include "certify/proof.hpp"
#include "verify/objective.hpp"

namespace orthopack::certificates {

/// No layout beats it. It is in the scale of exact(), and absent if there is no layout at all.
using Bound = std::optional<BigInt>;

/// A result's instance in the whole numbers of its certificate, as the checker derives them from the two units. Those
/// are the common divisors, or else the finest powers of ten that keep the numbers within the limits.
class Job {
 public:
  static constexpr Length most_side = 2'000'000'000;
  static constexpr Value most_value = (Value{1} << 62) - 1;

  /// Keeps a reference to the instance. Throws Error if a piece is lost in rounding.
  Job(const Result& result, const Bound& claim);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] Command command() const { return command_; }
  /// Kind i is item i. One that turns is no wider than high. A side that is to be found is 0.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const BigInt& value_unit() const { return value_unit_; }
  /// The least side of a container with so much room, but for its powers of two.
  [[nodiscard]] Wide side_for(Length room) const;

  void write(ProofWriter& out) const;
  /// Where lengths were rounded, these may not be legal.
  [[nodiscard]] std::vector<Placement> placements_of(const Layout& layout) const;

 private:
  void choose_unit(const Result& result);
  void choose_values(const Bound& claim);
  [[nodiscard]] Wide room_in(const Decimal& side) const;

  const Instance& instance_;
  Command command_;
  Wide gap_;
  Wide margin_;
  Wide unit_ = 0;
  BigInt value_unit_ = 1;
  Problem problem_;
};

}  // namespace orthopack::certificates
