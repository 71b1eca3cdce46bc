#include "sheet/tree_walk.hpp"

#include "presolve/presolved.hpp"

namespace orthopack {

void TreeWalk::start(Range range) {
  range_ = std::move(range);
  is_walking_ = false;
}

bool TreeWalk::run(Effort& effort) {
  if (follows_choice_ && choice_.is_due(walked_)) {
    choice_.sample(effort, walked_);
    return false;
  }
  if (follows_choice_ && std::exchange(name_, choice_.current()) != choice_.current()) {
    search_.reset();
    is_walking_ = false;
  }
  const FeasibilityTree& tree = *choice_.tree(name_);
  const std::uint64_t before = effort.spent;
  if (!search_) {
    search_ = tree.search();
    effort.spent += 200 + (name_.is_sweep ? 40 : 10) * bounds_.problem().kinds.size();
  }
  if (!std::exchange(is_walking_, true))
    search_->restart({range_.begin, range_.end.empty() ? tree.whole().end : std::min(range_.end, tree.whole().end)});
  const WalkEvent event = search_->run(effort);
  walked_ += ++effort.spent - before;
  if (event == WalkEvent::found) bounds_.offer(name_.is_transposed ? transposed(search_->layout()) : search_->layout());
  if (event == WalkEvent::ended && search_->range() == tree.whole()) bounds_.lower_bound_to(no_value);
  return event != WalkEvent::paused;
}

std::optional<Range> TreeWalk::give_up_tail(WorkerRank rank) {
  const std::optional<Index> cut = is_indexed() ? search_->cut_off_tail(rank) : std::nullopt;
  return cut ? std::optional(Range{*cut, std::exchange(range_.end, *cut)}) : std::nullopt;
}

std::unique_ptr<Search> whole_search(SharedBounds bounds, TreeChoice& choice) {
  return search_by([walk = std::make_shared<TreeWalk>(bounds, choice)](Effort& effort) { return !walk->run(effort); });
}

}  // namespace orthopack
