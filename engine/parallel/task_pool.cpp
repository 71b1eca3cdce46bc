#include "parallel/task_pool.hpp"

#include "parallel/arena_thread.hpp"

namespace orthopack {

struct TaskPool::State {
  State(unsigned size, Stop& run_stop) : stop(run_stop), arena(static_cast<int>(size), size), tree{arena, stop, size} {}

  void perform(const Task& task) {
    try {
      task();
    } catch (...) {
      stop.request();  // oneTBB passes the exception on only after the running tasks have ended.
      throw;
    }
    --unfinished;
  }

  Stop& stop;
  std::atomic<unsigned> unfinished = 1;
  tbb::task_arena arena;
  tbb::task_group group;
  ArenaThread::Tree tree;
  std::once_flag started;
  std::optional<ArenaThread::Children> threads;
};

TaskPool::TaskPool(unsigned threads, Stop& stop) : state_(std::make_unique<State>(threads, stop)) {}
TaskPool::~TaskPool() { state_->tree.is_ending = true; }

void TaskPool::run(const Task& first) {
  state_->arena.execute([&] { state_->group.run_and_wait([&] { state_->perform(first); }); });
}

void TaskPool::add(Task task) {
  State& state = *state_;
  std::call_once(state.started, [&] { state.threads.emplace(state.tree, 0); });
  ++state.unfinished;
  state.group.run([&state, task = std::move(task)] { state.perform(task); });
}

bool TaskPool::wants_task() const {
  return state_->tree.size > 1 && state_->unfinished.load(std::memory_order_relaxed) <= state_->tree.size;
}

}  // namespace orthopack
