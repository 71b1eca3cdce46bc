// Telling a difference from noise.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace orthopack::cli {

struct Estimate {
  double median = 0;
  double noise = 0;  ///< The median distance from the median, scaled to match a standard deviation.
};

inline Estimate estimate(std::vector<double> samples) {
  const auto median = [&] {
    std::sort(samples.begin(), samples.end());
    return samples.empty() ? 0 : (samples[samples.size() / 2] + samples[(samples.size() - 1) / 2]) / 2;
  };
  const double middle = median();
  for (double& sample : samples) sample = std::abs(sample - middle);
  return {middle, 1.4826 * median()};
}

/// Strict on purpose: among a dozen settings, one will look a little better by chance.
inline bool clearly_lower(const std::vector<double>& costs, const std::vector<double>& reference) {
  constexpr std::size_t least_samples = 4;
  if (std::min(costs.size(), reference.size()) < least_samples) return false;
  const Estimate ours = estimate(costs);
  const Estimate theirs = estimate(reference);
  return theirs.median - ours.median > std::max(0.05 * theirs.median, 2 * std::hypot(ours.noise, theirs.noise));
}

}  // namespace orthopack::cli
