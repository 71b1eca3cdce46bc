#pragma once

#include <functional>
#include <memory>

#include "parallel/stop.hpp"

namespace orthopack {

/// Runs tasks that add further tasks, for work that has no indices. Threads start only once a task is added.
class TaskPool {
 public:
  using Task = std::function<void()>;

  TaskPool(unsigned threads, Stop& stop);
  ~TaskPool();

  /// Returns when this task and all added ones have ended. An exception requests the stop, and is passed on.
  void run(const Task& first);
  /// For a running task.
  void add(Task task);
  /// Whether a thread that ends its task would find none waiting.
  [[nodiscard]] bool wants_task() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace orthopack
