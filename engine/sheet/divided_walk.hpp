#pragma once

#include <list>
#include <mutex>

#include "sheet/tree_walk.hpp"

namespace orthopack {

/// A search of a whole tree that any number of workers may give turns to. A turn goes on with a paused walk, and gives
/// up that walk's tail if some worker has found none.
class DividedWalk {
 public:
  /// As Search::work. The end of the last walk refutes the pieces. Without a name, it follows the choice of a tree.
  bool work(SharedBounds bounds, TreeChoice& trees, std::optional<TreeName> name, WorkerRank rank, Effort& effort);

  /// Of one that follows the choice: what is left to search, unless a layout has been found by the time that this
  /// returns. An empty end is that of the tree.
  [[nodiscard]] std::vector<Range> open_ranges() const;
  /// Before the first turn: goes on from those.
  void resume(const std::vector<Range>& open);

 private:
  struct Part {
    explicit Part(Range range = {}) : open(std::move(range)) {}

    Range open;
    std::optional<TreeWalk> walk;
    bool is_running = false;
  };

  mutable std::mutex mutex_;
  std::list<Part> parts_ = std::list<Part>(1);
  bool is_wanted_ = false;
};

}  // namespace orthopack
