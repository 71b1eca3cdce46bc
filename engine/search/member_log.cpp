#include "search/member_log.hpp"

#include <algorithm>
#include <utility>

#include "search/effort.hpp"

namespace orthopack {

void MemberLog::add_work(std::string_view member, std::uint64_t effort, std::uint64_t improvements) {
  const std::lock_guard lock(mutex_);
  add_member(members_, {std::string(member), static_cast<double>(effort) / effort_per_unit, improvements});
}

void MemberLog::note_layout(std::string_view member, Value score) {
  const std::lock_guard lock(mutex_);
  if (score > score_) std::tie(finder_, score_) = std::tie(member, score);
}

void MemberLog::note_bound(std::string_view member, Value bound) {
  const std::lock_guard lock(mutex_);
  if (!bound_ || bound < *bound_) std::tie(prover_, bound_) = std::tie(member, bound);
}

void MemberLog::note_main_search(std::string_view member) {
  const std::lock_guard lock(mutex_);
  main_search_ = member;
}

void MemberLog::note_finished_round() {
  const std::lock_guard lock(mutex_);
  prover_ = main_search_;
}

void MemberLog::note_obstacle(std::string_view why) {
  const std::lock_guard lock(mutex_);
  if (!has_obstacle_.exchange(true)) obstacle_ = why;
}

void MemberLog::give_up(std::string_view why) {
  if (!has_obstacle_) note_obstacle(why);
  if (ends_when_hopeless_) stop_.request();
}

void MemberLog::count_busy_workers(int change) {
  if ((busy_workers_ += change) > 0) return;
  note_obstacle("The searches that are left have ended without a proof");
  stop_.request();
}

std::string MemberLog::obstacle() const {
  const std::lock_guard lock(mutex_);
  return obstacle_;
}

void MemberLog::fill_in(Stats& stats, bool is_proved, bool meets_bound) const {
  const std::lock_guard lock(mutex_);
  stats.members = members_;
  stats.found_by = finder_;
  if (is_proved) stats.proved_by = meets_bound && !prover_.empty() ? prover_ : main_search_;
}

void add_member(std::vector<MemberStats>& members, const MemberStats& more) {
  auto known = std::ranges::lower_bound(members, more.name, {}, &MemberStats::name);
  if (known == members.end() || known->name != more.name) known = members.insert(known, {more.name});
  known->work += more.work;
  known->improvements += more.improvements;
}

void add_stats(Stats& all, const Stats& more) {
  const Stats before = std::exchange(all, more);
  all.nodes += before.nodes;
  for (const MemberStats& member : before.members) add_member(all.members, member);
  if (more.found_by.empty()) all.found_by = before.found_by;
}

}  // namespace orthopack
