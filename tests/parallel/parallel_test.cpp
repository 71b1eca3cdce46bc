// The incumbent and the range logic on plain threads, for ThreadSanitizer.
#include <gtest/gtest.h>

#include <deque>
#include <thread>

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
    std::mutex mutex;
    std::deque<Ledger::Ticket> tails{shared.ledger.open({{0}, {size}})};
    shared.engaged = 1;
    on_threads(shared.size + 1, [&](unsigned number) {
      Worker worker(shared, number);
      for (; shared.engaged > 0; std::this_thread::yield()) {
        if (number == shared.size) {
          ++shared.roll_call;
          audit(shared.ledger.snapshot());
          continue;
        }
        std::unique_lock lock(mutex);
        if (tails.empty()) continue;
        worker.begin(tails.front(), true);
        tails.pop_front();
        lock.unlock();
        for (auto step = worker.step(); step.more; step = worker.step()) {
          const std::lock_guard guard(mutex);
          if (step.tail) tails.push_back(*step.tail);
        }
      }
      splits += worker.stats(0).splits;
    });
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
    std::uint64_t accounted = snapshot.counts.nodes;
    for (const Range& range : snapshot.open) accounted += range.end[0] - range.begin[0];
    EXPECT_EQ(accounted, size);
  });
  EXPECT_GE(splits, 4U);
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), size);
  EXPECT_TRUE(shared.ledger.snapshot().done.missing({{0}, {size}}).empty());
}

TEST_F(Workers, AStopLeavesExactlyTheUnvisitedIndicesOpen) {
  stop.request();
  run([](const Snapshot& /*snapshot*/) {});
  const auto open = shared.ledger.snapshot().open;
  ASSERT_EQ(open.size(), 1U);
  EXPECT_GT(open[0].begin, Index{0});
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 0), open[0].end[0] - open[0].begin[0]);
}

}  // namespace
}  // namespace orthopack
