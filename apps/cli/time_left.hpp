#pragma once

#include <algorithm>
#include <optional>
#include <vector>

namespace orthopack::cli {

/// Predicts the end of a search that has no sample of its tree, from its share done. That share counts indices, not
/// work, so it is believed only while it grows at a steady rate.
class TimeLeft {
 public:
  /// Takes rising times.
  void record(double seconds, double share_done) {
    // Samples a hundredth of the run apart are enough, and a year's then take little room.
    if (samples_.size() > 1 && samples_.back().seconds < 1.01 * samples_[samples_.size() - 2].seconds)
      samples_.pop_back();
    samples_.push_back({seconds, share_done});
  }

  /// Nothing unless the last three quarters of the run each got about as much done.
  [[nodiscard]] std::optional<double> seconds() const {
    constexpr double most_spread = 2;
    if (samples_.empty() || samples_.back().seconds < 2) return std::nullopt;
    const Sample last = samples_.back();
    std::vector<double> rates;
    for (const double quarter : {1, 2, 3}) {
      const Sample from = sample_at(last.seconds * quarter / 4);
      const Sample to = sample_at(last.seconds * (quarter + 1) / 4);
      if (to.share <= from.share) return std::nullopt;
      rates.push_back((to.share - from.share) / (to.seconds - from.seconds));
    }
    const auto [slowest, fastest] = std::minmax_element(rates.begin(), rates.end());
    if (*fastest > most_spread * *slowest) return std::nullopt;
    return (1 - last.share) / rates.back();
  }

 private:
  struct Sample {
    double seconds;
    double share;
  };

  [[nodiscard]] Sample sample_at(double seconds) const {
    return *std::partition_point(samples_.begin(), samples_.end() - 1,
                                 [&](const Sample& sample) { return sample.seconds < seconds; });
  }

  std::vector<Sample> samples_;
};

}  // namespace orthopack::cli
