#pragma once

#include <memory>

#include "search/shared_bounds.hpp"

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

/// Makes a check of the problem's required pieces report to its bounds. Sound: every layout holds those pieces.
inline std::unique_ptr<Search> deciding(SharedBounds bounds, std::shared_ptr<SetCheck> check) {
  return search_by([bounds, check = std::move(check)](Effort& effort) {
    if (bounds.value() != no_value) return false;
    const SetCheck::Verdict verdict = check->decide(effort);
    if (verdict == SetCheck::Verdict::fits) bounds.offer(check->layout());
    if (verdict == SetCheck::Verdict::refuted) bounds.lower_bound_to(no_value);
    return verdict == SetCheck::Verdict::open;
  });
}

}  // namespace orthopack
