#pragma once

#include <memory>

#include "feasibility/settings.hpp"
#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Decides whether all pieces of a problem fit its container, whatever their values and minimum counts.
class SetCheck {
 public:
  enum class Verdict { open, fits, refuted };

  /// What making a check costs, for its caller to count.
  static std::uint64_t set_up_effort(std::size_t kinds) { return 30 * kinds; }

  virtual ~SetCheck() = default;

  /// Works until there is a verdict, or the effort is spent.
  virtual Verdict decide(Effort& effort) = 0;
  /// Once it fits, in the terms of the problem that was given.
  [[nodiscard]] virtual Layout layout() const = 0;
};

/// For a result, once a check has given up.
constexpr const char* undecided_set_text =
    "A proof is out of reach, since the pieces of one sheet are too many to decide in this memory";

/// For one thread. With through cuts if the settings have rules for them.
std::unique_ptr<SetCheck> make_set_check(const Problem& problem, const SearchSettings& settings);

}  // namespace orthopack
