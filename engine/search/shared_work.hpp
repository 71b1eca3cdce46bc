// For a search that divides its work among threads by itself, and has no indices of its own.
#pragma once

#include <atomic>

#include "parallel/cores.hpp"
#include "search/paths.hpp"
#include "search/search.hpp"

namespace orthopack {

/// Its indices are only tickets to take part. No range is done before the whole search is, so a checkpoint holds the
/// layout and the bound, and no more.
class SharedWorkSpace : public PathSpace {
 public:
  /// Threads wait for each other, so more of them than cores would only hold the others up.
  explicit SharedWorkSpace(unsigned threads) : threads_(std::min(threads, available_cores())) {}

  [[nodiscard]] Range whole() const final { return {{}, {tickets}}; }
  /// Walkers are numbered as they come, since not every worker gets a range.
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank /*rank*/) const final {
    return std::make_unique<TicketWalker>(part(incumbent, {walkers_++, threads_}), threads_);
  }

 protected:
  [[nodiscard]] unsigned threads() const { return threads_; }

 private:
  static constexpr std::uint64_t tickets = 4096;

  class TicketWalker final : public Walker {
   public:
    TicketWalker(std::unique_ptr<Search> part, unsigned threads)
        : part_(std::move(part)), per_thread_(divide_up<std::uint64_t>(tickets, threads)) {}

    void start(const Range& range) override { range_ = range; }
    [[nodiscard]] Index position() const override { return range_.begin; }

    bool advance(std::uint64_t allowed, Counts& counts) override {
      Effort effort{allowed};
      const bool goes_on = part_->work(effort);
      counts += {effort.nodes, 0, effort.spent + 1};
      return !goes_on;
    }

    std::optional<Index> split(std::uint64_t /*grain*/) override {
      const std::uint64_t first = range_.begin.empty() ? 0 : range_.begin[0];
      const std::uint64_t shares = divide_up(range_.end[0] - first, per_thread_);
      if (shares < 2) return std::nullopt;
      return range_.end = {first + shares / 2 * per_thread_};
    }

   private:
    std::unique_ptr<Search> part_;
    std::uint64_t per_thread_;
    Range range_;
  };

  /// One thread's part in the search. Its end proves the incumbent, so it must go on until that meets the bound.
  [[nodiscard]] virtual std::unique_ptr<Search> part(BestLayout& incumbent, WorkerRank rank) const = 0;

  unsigned threads_;
  mutable std::atomic<unsigned> walkers_ = 0;
};

}  // namespace orthopack
