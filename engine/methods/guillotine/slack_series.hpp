#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace orthopack::guillotine {

/// Chooses the slacks of a series of passes, so that each costs a few times the one before. A slack is how far a
/// pass's target lies below the Lagrangian bound. Floating point only steers here.
class SlackSeries {
 public:
  /// Of the last complete pass, like the next; 0 if there was none.
  [[nodiscard]] double last_slack() const { return last_slack_; }
  [[nodiscard]] std::uint64_t last_effort() const { return last_effort_; }

  /// `whole` is the slack that ends the search.
  [[nodiscard]] double next(double first, double whole) const {
    // Better tables allow a longer step, and so do passes that cost next to nothing.
    const double growth = last_blocks_ == 0 ? 8 : last_blocks_ < 1000 ? 5 : 3;
    // The exponent itself rises with the slack.
    const double step = std::min(2.5, std::pow(growth, 1 / (1.4 * exponent_)));
    double slack = last_slack_ == 0 ? first : std::max(last_slack_ * step, last_slack_ + 1);
    if (slack * std::pow(step, 0.7) >= whole) slack = whole;
    return slack < failed_slack_ ? slack : std::max(last_slack_ + 1, (last_slack_ + failed_slack_) / 2);
  }

  void record(double slack, std::size_t block_count, std::uint64_t effort) {
    const auto blocks = static_cast<double>(block_count + 20);
    if (last_blocks_ > 0 && slack > last_slack_)
      exponent_ = std::clamp(std::log(blocks / last_blocks_) / std::log(slack / last_slack_), 0.8 * exponent_, 100.0);
    last_slack_ = slack;
    last_blocks_ = blocks;
    last_effort_ = effort;
    failed_slack_ = std::numeric_limits<double>::max();
  }

  void record_failure(double slack) { failed_slack_ = slack; }
  void record_better_tables() { last_blocks_ = 0; }

 private:
  double last_slack_ = 0;
  double last_blocks_ = 0;  ///< 0 if the tables have changed since.
  std::uint64_t last_effort_ = 0;
  double exponent_ = 1;  ///< Blocks grow with this power of the slack.
  double failed_slack_ = std::numeric_limits<double>::max();
};

}  // namespace orthopack::guillotine
