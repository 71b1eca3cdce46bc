#pragma once

#include <cstdint>
#include <vector>

#include "model/problem.hpp"

namespace orthopack::guillotine {

/// How many copies of each kind a block holds, as fields of 64-bit words. Counts are added by adding words. Above each
/// field is a guard bit, which a count past a limit sets once the limit's bias is added.
///
/// A kind with no minimum, and with as many copies as could ever fit, has no field and always counts as 0.
class PieceCounts {
 public:
  explicit PieceCounts(const Problem& problem);

  [[nodiscard]] std::size_t words() const { return limits_.size(); }
  [[nodiscard]] std::uint64_t guard(std::size_t word) const { return limits_[word].guard; }
  [[nodiscard]] std::uint64_t bias(std::size_t word) const { return limits_[word].bias; }

  void add_one(std::uint32_t kind, std::uint64_t* counts) const {
    counts[fields_[kind].word] += (fields_[kind].mask & 1U) << fields_[kind].shift;
  }
  [[nodiscard]] std::int64_t count(std::uint32_t kind, const std::uint64_t* counts) const {
    return static_cast<std::int64_t>(counts[fields_[kind].word] >> fields_[kind].shift & fields_[kind].mask);
  }
  [[nodiscard]] bool meets_minimums(const std::uint64_t* counts) const;

 private:
  struct Field {
    std::uint32_t word = 0;
    std::uint32_t shift = 0;
    std::uint64_t mask = 0;
  };
  struct Limits {
    std::uint64_t guard = 0;
    std::uint64_t bias = 0;
    std::uint64_t minimums = 0;
  };

  std::vector<Field> fields_;
  std::vector<Limits> limits_{1};
};

}  // namespace orthopack::guillotine
