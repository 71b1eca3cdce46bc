#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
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

/// The effort in a unit of work, which is about a second of one core.
constexpr double effort_per_unit = 2e7;

/// What a search may take. An absent part has no limit.
struct Allowance {
  std::optional<double> seconds{};
  std::optional<double> work{};

  [[nodiscard]] bool is_limited() const { return seconds || work; }
  [[nodiscard]] Allowance times(double share) const {
    return {seconds ? std::optional(share * *seconds) : seconds, work ? std::optional(share * *work) : work};
  }
  [[nodiscard]] Allowance with_work_at_most(double most) const {
    return {seconds, std::min(most, work.value_or(most))};
  }
};

/// Tells workers when to end: on request, when the allowance is spent, or when the caller's flag is set.
class Stop {
 public:
  static constexpr unsigned haste_after_cancel = 16;
  static constexpr unsigned utmost_haste = 1U << 30;

  /// The work of a part of a larger job also counts for that job's stop.
  explicit Stop(Allowance allowance = {}, const std::atomic<bool>* cancel = nullptr, unsigned haste = 1,
                Stop* whole = nullptr)
      : allowance_(allowance), cancel_(cancel), haste_(haste), whole_(whole) {}

  /// For a part that may take this share of what is left.
  Stop(Stop& whole, double share) : Stop(whole.left().times(share), whole.cancel_, 1, &whole) {}

  /// Before the search: it may take so much work after all, but ends as soon as the condition holds.
  void wait_for(std::function<bool()> condition, double most_work) {
    condition_ = std::move(condition);
    allowance_.work = most_work;
  }

  /// Workers report each step. With no limit on work, they write nothing that they share.
  void spend(std::uint64_t effort) {
    if (!allowance_.work && whole_ == nullptr) return;
    for (Stop* each = this; each != nullptr; each = each->whole_)
      each->effort_.fetch_add(effort, std::memory_order_relaxed);
    if (condition_ && condition_()) request();
  }

  void request() { requested_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool cancelled() const { return cancel_ != nullptr && cancel_->load(std::memory_order_relaxed); }
  [[nodiscard]] bool due() const {
    return requested_.load(std::memory_order_relaxed) || cancelled() ||
           (allowance_.work && work() >= *allowance_.work) || (allowance_.seconds && seconds() >= *allowance_.seconds);
  }
  [[nodiscard]] double seconds() const { return watch_.seconds(); }
  [[nodiscard]] double work() const {
    return static_cast<double>(effort_.load(std::memory_order_relaxed)) / effort_per_unit;
  }
  [[nodiscard]] Allowance left() const {
    Allowance rest = allowance_;
    if (rest.seconds) rest.seconds = std::max(0.0, *rest.seconds - seconds());
    if (rest.work) rest.work = std::max(0.0, *rest.work - work());
    return rest;
  }
  /// By how much to divide the work that goes on after the stop.
  [[nodiscard]] unsigned haste() const { return cancelled() ? std::max(haste_, haste_after_cancel) : haste_; }

 private:
  Stopwatch watch_;
  Allowance allowance_;
  const std::atomic<bool>* cancel_;
  unsigned haste_;
  Stop* whole_;
  std::function<bool()> condition_;
  std::atomic<std::uint64_t> effort_ = 0;
  std::atomic<bool> requested_ = false;
};

}  // namespace orthopack
