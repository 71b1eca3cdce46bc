// Shares out effort among searches that take turns on a thread, by deficit round robin.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace orthopack {

/// Each task has a credit, in units of effort. It earns credit while the main search works, and pays for its own work.
/// Turns never decide what is proved, so floating point is safe here.
class Scheduler {
 public:
  using Task = std::size_t;

  /// Tasks are numbered from 0. One with credit has a turn at once, and one with a debt starts late.
  Task add(double credit) {
    tasks_.push_back({.credit = credit, .has_turn = credit > 0});
    return tasks_.size() - 1;
  }
  /// A task that is not ready is passed over, and keeps its credit.
  void set_ready(Task task, bool ready) { tasks_[task].is_ready = ready; }
  [[nodiscard]] double credit(Task task) const { return tasks_[task].credit; }

  /// The task gets `share` for each unit of the main search's effort. It has a turn if it then holds over `quantum`.
  void earn(Task task, double share, std::uint64_t main_effort, double quantum = 0) {
    Account& account = tasks_[task];
    account.credit += share * static_cast<double>(main_effort);
    account.has_turn = account.credit > quantum;
  }
  /// A turn lasts until the credit is spent. A task of twice the weight pays half.
  void charge(Task task, std::uint64_t effort, double weight = 1) {
    Account& account = tasks_[task];
    account.credit -= static_cast<double>(effort) / weight;
    account.has_turn = account.credit > 0;
  }
  void cap_credit(Task task, double most) { tasks_[task].credit = std::min(tasks_[task].credit, most); }
  void forgive_debt(Task task) { tasks_[task].credit = std::max(tasks_[task].credit, 0.0); }

  /// The first task that has a turn. If none has, the main search goes on.
  [[nodiscard]] std::optional<Task> due() const {
    for (Task task = 0; task < tasks_.size(); ++task) {
      if (tasks_[task].is_ready && tasks_[task].has_turn) return task;
    }
    return std::nullopt;
  }
  /// For tasks with no main search, which share the effort by their weights: the first of those with the most credit.
  [[nodiscard]] std::optional<Task> furthest_behind() const {
    std::optional<Task> found;
    for (Task task = 0; task < tasks_.size(); ++task) {
      if (tasks_[task].is_ready && (!found || credit(task) > credit(*found))) found = task;
    }
    return found;
  }

 private:
  struct Account {
    double credit;
    bool has_turn;
    bool is_ready = true;
  };

  std::vector<Account> tasks_;
};

}  // namespace orthopack
