#pragma once

#include <memory>
#include <thread>
#include <vector>

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "parallel/stop.hpp"

namespace orthopack {

/// A thread that runs an arena's tasks for as long as the object lives. Threads start and end each other in a binary
/// tree.
///
/// oneTBB's own workers are one pool for the process: arenas compete for them, and only a process-wide setting makes
/// more of them than there are cores. A thread that waits inside an arena steals tasks just as a worker does.
class ArenaThread {
 public:
  /// What all threads of a tree share.
  struct Tree {
    tbb::task_arena& arena;
    const Stop& stop;
    unsigned size;  ///< With the thread that starts it, which is number 0.
    std::atomic<bool> is_ending = false;
  };

  /// The threads that one thread has started.
  class Children {
   public:
    Children(Tree& tree, unsigned parent) {
      try {
        for (unsigned child = 2 * parent + 1; child < std::min(2 * parent + 3, tree.size); ++child) {
          if (!tree.is_ending && !tree.stop.due()) threads_.push_back(std::make_unique<ArenaThread>(tree, child));
        }
      } catch (const std::exception&) {
        // The system grants no more. Those that run take the others' tasks.
      }
    }
    Children(const Children&) = delete;
    Children& operator=(const Children&) = delete;
    ~Children() {
      for (const auto& thread : threads_) thread->pending_ = {};  // Both, before the first is joined.
    }

   private:
    std::vector<std::unique_ptr<ArenaThread>> threads_;
  };

  ArenaThread(Tree& tree, unsigned number)
      : pending_(group_.defer([] {})), thread_([this, &tree, number] {
          const Children children(tree, number);
          tree.arena.execute([this] { group_.wait(); });
        }) {}
  ArenaThread(const ArenaThread&) = delete;
  ArenaThread& operator=(const ArenaThread&) = delete;
  ~ArenaThread() { pending_ = {}; }

 private:
  tbb::task_group group_;
  tbb::task_handle pending_;  ///< Never run. The wait ends when it is dropped.
  std::jthread thread_;
};

}  // namespace orthopack
