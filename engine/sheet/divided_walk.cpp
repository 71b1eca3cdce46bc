#include "sheet/divided_walk.hpp"

namespace orthopack {

bool DividedWalk::work(SharedBounds bounds, TreeChoice& trees, TreeName name, WorkerRank rank, Effort& effort) {
  const auto add_walk = [&](Range range) {
    paused_.emplace_back(std::make_unique<TreeWalk>(bounds, trees, name))->start(std::move(range));
    ++unfinished_;
  };
  std::unique_lock lock(mutex_);
  if (!std::exchange(has_begun_, true)) add_walk({});
  if (paused_.empty()) return is_wanted_ = unfinished_ > 0;
  std::unique_ptr<TreeWalk> walk = std::move(paused_.back());
  paused_.pop_back();
  lock.unlock();

  const bool is_done = walk->run(effort);
  lock.lock();
  if (is_done) {
    // Sound: the walks' ranges cover the tree, and one that has found a layout has offered it.
    if (--unfinished_ == 0 && bounds.value() == no_value) bounds.lower_bound_to(no_value);
    return unfinished_ > 0;
  }
  if (std::optional<Range> tail = is_wanted_ ? walk->give_up_tail(rank) : std::nullopt) {
    add_walk(std::move(*tail));
    is_wanted_ = false;
  }
  paused_.push_back(std::move(walk));
  return true;
}

}  // namespace orthopack
