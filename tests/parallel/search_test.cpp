// Whole searches of every kind on plain threads, so that ThreadSanitizer sees all that their workers share.
#include <deque>
#include <set>
#include <thread>

#include <gtest/gtest.h>

#include "driver/answer.hpp"
#include "driver/members.hpp"
#include "driver/run.hpp"
#include "model/generate.hpp"

namespace orthopack {
namespace {

/// Takes the place of oneTBB: one queue of the tails on offer, and a thread for each worker.
class ThreadTeam final : public Team {
 public:
  explicit ThreadTeam(SharedWorkState& shared) : shared_(shared) {
    for (unsigned number = 0; number < shared.size; ++number) workers_.emplace_back(shared, number);
  }

  void run(const std::vector<Range>& ranges) override {
    for (const Range& range : ranges) {
      if (range.empty()) continue;
      workers_[0].begin(range);
      open_ = 1;
      std::vector<std::jthread> threads;
      for (Worker& worker : workers_) threads.emplace_back([this, &worker] { work(worker); });
    }
  }

  [[nodiscard]] std::vector<WorkerStats> stats() const override { return std::vector<WorkerStats>(workers_.size()); }

 private:
  void work(Worker& self) {
    if (&self == &workers_.front()) walk(self);
    while (open_ > 0 && !shared_.stop.due()) {
      std::unique_lock lock(mutex_);
      Worker* owner = offers_.empty() ? nullptr : offers_.back();
      if (owner != nullptr) offers_.pop_back();
      lock.unlock();
      if (owner == nullptr) {
        std::this_thread::sleep_for(std::chrono::microseconds(50 * workers_.size()));
      } else if (self.begin_tail_of(*owner)) {
        walk(self);
      } else {
        --open_;
      }
    }
  }

  void walk(Worker& self) {
    for (Worker::Step step = self.step(); step.more; step = self.step()) {
      if (!step.offers) continue;
      ++open_;
      const std::lock_guard lock(mutex_);
      offers_.push_back(&self);
    }
    --open_;
  }

  SharedWorkState& shared_;
  std::deque<Worker> workers_;
  std::atomic<int> open_ = 0;
  std::mutex mutex_;
  std::vector<Worker*> offers_;
};

class WholeSearches : public testing::Test {
 protected:
  /// Also reports progress, so that the reads of that thread are seen.
  void search(Command command, const Instance& instance, unsigned threads = 3,
              const std::vector<std::string>& only = {}) {
    const Options options{
        .threads = threads, .on_progress = [](const Progress& /*progress*/) {}, .only = only, .work_limit = 0.02};
    const Result result = answer(command, instance, options, {.driver = [](RunContext& context) {
                                   ThreadTeam team(context.shared);
                                   return context.run_rounds(team);
                                 }});
    for (const MemberStats& member : result.stats.members) ran_.insert(member.name);
  }

  /// Those that the jobs have left out so far run alone, so that each row of the table is covered.
  void expect_all_ran(std::string_view table, const std::vector<std::pair<Command, Instance>>& jobs) {
    for (const auto& [command, instance] : jobs) search(command, instance);
    for (const MemberFacts& member : std::vector(member_tables().at(table))) {
      const std::string name(member.name);
      for (const auto& [command, instance] : jobs) {
        if (!ran_.contains(name)) search(command, instance, 3, {name});
      }
      EXPECT_TRUE(ran_.contains(name)) << name;
    }
  }

  static Instance sawn(Instance instance) {
    instance.guillotine = true;
    return instance;
  }

  Instance tight_ = generate({.items = 16});
  Instance snug_ = generate({.family = Family::perfect, .items = 30, .width = 200, .height = 200});

 private:
  std::set<std::string> ran_;
};

TEST_F(WholeSearches, OfTheMostValue) {
  Instance valued = tight_;
  for (Item& item : valued.items) item.value = item.width.units() * (100 + item.height.units());
  search(Command::solve, tight_, 260, {"sweep", "deepening"});  // So many workers pass on the tails of their parts.
  expect_all_ran("knapsack", {{Command::solve, tight_}, {Command::solve, valued}});
}

TEST_F(WholeSearches, OfAFit) { expect_all_ran("fit", {{Command::fit, snug_}}); }

TEST_F(WholeSearches, WithThroughCuts) {
  expect_all_ran("guillotine", {{Command::solve, sawn(generate({.items = 24}))}, {Command::fit, sawn(snug_)}});
}

TEST_F(WholeSearches, AroundBlockedAreas) {
  Instance knotted = generate({.items = 12, .width = 40, .height = 30});
  knotted.blocked = {{17, 11, 2, 2}};
  Instance roomy = knotted;
  roomy.width = 47;
  expect_all_ran(
      "blocked",
      {{Command::solve, knotted}, {Command::solve, sawn(knotted)}, {Command::fit, roomy}, {Command::fit, sawn(roomy)}});
}

TEST_F(WholeSearches, OfStripsAndBoxes) {
  const Instance few = generate({.items = 11});
  expect_all_ran("boxes",
                 {{Command::box, few}, {Command::strip, few}, {Command::box, sawn(few)}, {Command::strip, sawn(few)}});
}

TEST_F(WholeSearches, OfPlans) {
  Instance order = generate({.items = 12});
  for (Item& item : order.items) item.count = 9;
  Instance stocked = sawn(order);
  stocked.width = stocked.height = std::nullopt;
  stocked.stock = {{900, 700}, {640, 610, 5}};
  expect_all_ran("plans", {{Command::sheets, order}, {Command::sheets, stocked}});
}

}  // namespace
}  // namespace orthopack
