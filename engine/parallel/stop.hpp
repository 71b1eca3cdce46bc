#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <optional>

namespace orthopack {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Tells workers when to end: on request, at the time limit, or when the caller's flag is set.
class Stop {
 public:
  static constexpr unsigned haste_after_cancel = 16;

  explicit Stop(std::optional<double> time_limit = {}, const std::atomic<bool>* cancel = nullptr, unsigned haste = 1)
      : time_limit_(time_limit), cancel_(cancel), haste_(haste) {}

  void request() { requested_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool cancelled() const { return cancel_ != nullptr && cancel_->load(std::memory_order_relaxed); }
  [[nodiscard]] bool due() const {
    return requested_.load(std::memory_order_relaxed) || cancelled() || (time_limit_ && seconds() >= *time_limit_);
  }
  [[nodiscard]] double seconds() const { return watch_.seconds(); }
  /// Until the time limit, if there is one.
  [[nodiscard]] std::optional<double> seconds_left() const {
    return time_limit_ ? std::optional(std::max(0.0, *time_limit_ - seconds())) : std::nullopt;
  }
  /// By how much to divide the work that goes on after the stop.
  [[nodiscard]] unsigned haste() const { return cancelled() ? std::max(haste_, haste_after_cancel) : haste_; }

 private:
  Stopwatch watch_;
  std::optional<double> time_limit_;
  const std::atomic<bool>* cancel_;
  unsigned haste_;
  std::atomic<bool> requested_ = false;
};

}  // namespace orthopack
