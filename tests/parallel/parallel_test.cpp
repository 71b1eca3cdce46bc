// The incumbent and the range logic on plain threads, for ThreadSanitizer.
#include <deque>
#include <thread>

#include <gtest/gtest.h>

#include "parallel/worker.hpp"

namespace orthopack {
namespace {

void on_threads(unsigned count, const std::function<void(unsigned)>& work) {
  std::vector<std::jthread> threads;
  for (unsigned number = 0; number < count; ++number) threads.emplace_back(work, number);
}

TEST(Incumbent, TheSolutionNeverLagsBehindOrDisagreesWithTheValue) {
  Incumbent<std::vector<std::int64_t>> incumbent;
  std::atomic<int> faults = 0;
  on_threads(6, [&](unsigned number) {
    for (std::int64_t value = number; value < 60'000; value += 6) {
      incumbent.offer(value, {value, -value});
      const std::int64_t seen = incumbent.value();
      const auto best = incumbent.best();
      if (seen < value || best.value < seen || best.solution != std::vector{best.value, -best.value}) ++faults;
    }
  });
  EXPECT_EQ(faults, 0);
  EXPECT_EQ(incumbent.value(), 59'999);
  EXPECT_FALSE(incumbent.offer(59'999, {}));
}

TEST(RangeSet, MergesAndNamesWhatIsMissing) {
  RangeSet set;
  for (const Range& range : std::vector<Range>{{{5}, {7}}, {{1}, {2, 3}}, {{6}, {8}}, {{8}, {9}}, {{4}, {4}}})
    set.add(range);
  EXPECT_EQ(set.ranges(), (std::vector<Range>{{{1}, {2, 3}}, {{5}, {9}}}));
  EXPECT_EQ(set.missing({{}, {10}}), (std::vector<Range>{{{}, {1}}, {{2, 3}, {5}}, {{9}, {10}}}));
  EXPECT_TRUE(set.missing({{6}, {9}}).empty());
}

class CountingWalker final : public Walker {
 public:
  explicit CountingWalker(std::vector<std::atomic<int>>& visits) : visits_(visits) {}
  void start(const Range& range) override {
    at_ = range.begin[0];
    end_ = range.end[0];
  }
  bool advance(std::uint64_t effort, Counts& counts) override {
    for (; effort > 0 && at_ < end_; --effort, ++counts.nodes) ++visits_[at_++];
    return at_ == end_;
  }
  [[nodiscard]] Index position() const override { return {at_}; }
  std::optional<Index> split(std::uint64_t grain) override {
    if (end_ - at_ < grain) return std::nullopt;
    return Index{end_ = (at_ + end_) / 2};
  }

 private:
  std::vector<std::atomic<int>>& visits_;
  std::uint64_t at_ = 0;
  std::uint64_t end_ = 0;
};

class Workers : public testing::Test {
 protected:
  static constexpr std::uint64_t size = 200'000;

  /// Runs the workers until they have nothing left, while one more thread audits the ledger.
  void run(const std::function<void(const Snapshot&)>& audit) {
    std::deque<Worker> workers;
    for (unsigned number = 0; number < shared.size; ++number) workers.emplace_back(shared, number);
    std::mutex mutex;
    std::deque<Worker*> offers;
    std::atomic<int> open_ranges = 1;
    const auto walk = [&](Worker& worker) {
      for (auto step = worker.step(); step.more; step = worker.step()) {
        const std::lock_guard guard(mutex);
        open_ranges += step.offers ? 1 : 0;
        if (step.offers) offers.push_back(&worker);
      }
    };
    workers[0].begin({{0}, {size}});
    on_threads(shared.size + 1, [&](unsigned number) {
      if (number == 0) {
        walk(workers[0]);
        --open_ranges;
      }
      for (; open_ranges > 0; std::this_thread::yield()) {
        if (number == shared.size) {
          ++shared.roll_call;
          audit(shared.ledger.snapshot());
          continue;
        }
        std::unique_lock lock(mutex);
        if (offers.empty()) continue;
        Worker& owner = *offers.front();
        offers.pop_front();
        lock.unlock();
        if (workers[number].begin_tail_of(owner)) walk(workers[number]);
        --open_ranges;
      }
    });
    for (const Worker& worker : workers) splits += worker.stats(0).splits;
  }

  std::vector<std::atomic<int>> visits = std::vector<std::atomic<int>>(size);
  std::atomic<std::uint64_t> splits = 0;
  Stop stop;
  SharedWorkState shared{.size = 5, .grain = 8, .stop = stop, .make_walker = [this](unsigned /*worker*/) {
                           return std::make_unique<CountingWalker>(visits);
                         }};
};

TEST_F(Workers, ShareTailsAndVisitEveryIndexOnce) {
  run([](const Snapshot& snapshot) {
    std::uint64_t done = 0;
    for (const Range& range : snapshot.done.ranges()) done += range.end[0] - range.begin[0];
    EXPECT_EQ(done, snapshot.counts.nodes);
  });
  EXPECT_GE(splits, 1U);
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), size);
  EXPECT_TRUE(shared.ledger.snapshot().done.missing({{0}, {size}}).empty());
}

TEST_F(Workers, AStopLeavesExactlyTheUnvisitedIndicesOpen) {
  stop.request();
  run([](const Snapshot& /*snapshot*/) {});
  const auto open = shared.ledger.snapshot().done.missing({{0}, {size}});
  ASSERT_EQ(open.size(), 1U);
  EXPECT_GT(open[0].begin, Index{0});
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 0), open[0].end[0] - open[0].begin[0]);
}

}  // namespace
}  // namespace orthopack
