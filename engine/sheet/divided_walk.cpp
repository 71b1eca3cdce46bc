#include "sheet/divided_walk.hpp"

namespace orthopack {

bool DividedWalk::work(SharedBounds bounds, TreeChoice& trees, std::optional<TreeName> name, WorkerRank rank,
                       Effort& effort) {
  std::unique_lock lock(mutex_);
  const auto part = std::ranges::find(parts_, false, &Part::is_running);
  if (part == parts_.end()) return is_wanted_ = !parts_.empty();
  part->is_running = true;
  lock.unlock();

  if (!part->walk) part->walk.emplace(bounds, trees, name).start(part->open);
  const bool is_done = part->walk->run(effort);
  Index position = is_done || name ? Index{} : part->walk->position();
  lock.lock();
  if (is_done) {
    parts_.erase(part);
    // Sound: the parts' ranges cover the tree, and a walk that has found a layout has offered it.
    if (parts_.empty() && bounds.value() == no_value) bounds.lower_bound_to(no_value);
    return !parts_.empty();
  }
  part->is_running = false;
  if (!name) part->open.begin = std::move(position);
  if (std::optional<Range> tail = is_wanted_ ? part->walk->give_up_tail(rank) : std::nullopt) {
    part->open.end = tail->begin;
    parts_.emplace_back(std::move(*tail));
    is_wanted_ = false;
  }
  return true;
}

std::vector<Range> DividedWalk::open_ranges() const {
  const std::lock_guard lock(mutex_);
  std::vector<Range> open;
  for (const Part& part : parts_) open.push_back(part.open);
  return open;
}

void DividedWalk::resume(const std::vector<Range>& open) {
  parts_.clear();
  for (const Range& range : open) parts_.emplace_back(range);
}

}  // namespace orthopack
