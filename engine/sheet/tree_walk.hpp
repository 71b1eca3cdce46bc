#pragma once

#include "search/shared_bounds.hpp"
#include "sheet/tree_choice.hpp"

namespace orthopack {

/// A walk through a range of one tree. A layout goes to the bounds, and so does the end of a whole tree without one.
class TreeWalk {
 public:
  /// Without a name it follows the choice, and sees to it that one is made. Until then, its range must be the whole, of
  /// which it neither gives away a part nor counts any as done.
  TreeWalk(SharedBounds bounds, TreeChoice& choice, std::optional<TreeName> name = {})
      : bounds_(bounds), choice_(choice), follows_choice_(!name), name_(name.value_or(choice.current())) {
    if (follows_choice_) choice.is_followed = true;
  }

  /// An empty end is that of the tree.
  void start(Range range);
  /// Returns true once the range is done.
  bool run(Effort& effort);
  [[nodiscard]] Index position() const { return is_indexed() ? search_->position() : range_.begin; }
  /// Ends the range early, and returns the rest.
  std::optional<Range> give_up_tail(WorkerRank rank);

 private:
  [[nodiscard]] bool is_indexed() const {
    return is_walking_ && (!follows_choice_ || (choice_.is_settled() && name_ == choice_.current()));
  }

  SharedBounds bounds_;
  TreeChoice& choice_;
  bool follows_choice_;
  TreeName name_;
  std::unique_ptr<TreeSearch> search_;
  Range range_;
  bool is_walking_ = false;  ///< Whether the search is in this range yet.
  std::uint64_t walked_ = 0;
};

/// Searches all of the tree that is chosen.
std::unique_ptr<Search> whole_search(SharedBounds bounds, TreeChoice& choice);

}  // namespace orthopack
