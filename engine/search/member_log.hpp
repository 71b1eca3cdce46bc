#pragma once

#include <atomic>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "base/numbers.hpp"
#include "orthopack/result.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// What the workers of one run report of the members of its portfolio.
class MemberLog {
 public:
  /// Keeps a reference to the stop. With `ends_when_hopeless`, nothing else would end a search that has no proof ahead.
  MemberLog(Stop& stop, bool ends_when_hopeless) : stop_(stop), ends_when_hopeless_(ends_when_hopeless) {}

  void add_work(std::string_view member, std::uint64_t effort, std::uint64_t improvements);
  void note_layout(std::string_view member, Value score);
  void note_bound(std::string_view member, Value bound);
  void note_main_search(std::string_view member);
  /// The main search has lowered the bound by going through all of a round.
  void note_finished_round();

  /// No proof can come, for this reason. The first one stands.
  void note_obstacle(std::string_view why);
  /// The same, when the heuristics have long been fruitless too.
  void give_up(std::string_view why);
  /// Workers count themselves in and out. The run ends once none has a member left to run.
  void count_busy_workers(int change);

  [[nodiscard]] std::string obstacle() const;
  /// `meets_bound` says that the layout has met the bound, so that the main search need not have ended.
  void fill_in(Stats& stats, bool is_proved, bool meets_bound) const;

 private:
  Stop& stop_;
  bool ends_when_hopeless_;
  std::atomic<bool> has_obstacle_ = false;
  std::atomic<int> busy_workers_ = 0;

  mutable std::mutex mutex_;  ///< Guards all below.
  std::vector<MemberStats> members_;
  std::string obstacle_;
  std::string_view main_search_;
  std::string_view finder_;
  std::string_view prover_;
  Value score_ = no_value;
  std::optional<Value> bound_;
};

/// Adds to the entry of that name, and keeps the names in order.
void add_member(std::vector<MemberStats>& members, const MemberStats& more);

/// Adds the work of a further search of the same job. Its other figures replace those so far.
void add_stats(Stats& all, const Stats& more);

/// Which members run, and whom a portfolio tells of them.
struct MemberControl {
  std::span<const std::string> only{};
  std::span<const std::string> without{};
  MemberLog* log = nullptr;
  bool is_nested = false;  ///< A member has posed this job, and is charged with all its work.

  /// For a job that must be decided if the whole one is to be proved.
  [[nodiscard]] MemberControl nested() const { return {{}, without, log, true}; }
  /// For a job that the whole one can do without.
  [[nodiscard]] MemberControl optional() const { return {{}, without, nullptr, true}; }
};

}  // namespace orthopack
