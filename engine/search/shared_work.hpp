// For a search that divides its work among threads by itself, and has no indices of its own.
#pragma once

#include <atomic>
#include "parallel/cores.hpp"
#include "search/paths.hpp"

namespace orthopack {

/// Its indices are only tickets to take part. No range is done before the whole search is, so a checkpoint holds the
/// layout and the bound, and no more.
class SharedWorkSpace : public PathSpace {
 public:
  static constexpr std::uint64_t tickets = 4096;

  /// Threads wait for each other, so more of them than cores would only hold the others up.
  explicit SharedWorkSpace(unsigned threads) : threads_(std::min(threads, available_cores())) {}

  [[nodiscard]] Range whole() const final { return {{}, {tickets}}; }

 protected:
  [[nodiscard]] unsigned threads() const { return threads_; }
  /// Walkers are numbered as they come, since not every worker gets a range.
  [[nodiscard]] WorkerRank next_rank() const { return {walkers_++, threads_}; }

 private:
  unsigned threads_;
  mutable std::atomic<unsigned> walkers_ = 0;
};

class SharedWorkWalker : public Walker {
 public:
  explicit SharedWorkWalker(unsigned threads)
      : per_thread_(divide_up<std::uint64_t>(SharedWorkSpace::tickets, threads)) {}

  void start(const Range& range) final { range_ = range; }
  [[nodiscard]] Index position() const final { return range_.begin; }

  std::optional<Index> split(std::uint64_t /*grain*/) final {
    const std::uint64_t first = range_.begin.empty() ? 0 : range_.begin[0];
    const std::uint64_t shares = divide_up(range_.end[0] - first, per_thread_);
    if (shares < 2) return std::nullopt;
    return range_.end = {first + shares / 2 * per_thread_};
  }

 private:
  std::uint64_t per_thread_;
  Range range_;
};

}  // namespace orthopack
