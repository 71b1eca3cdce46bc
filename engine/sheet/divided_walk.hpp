#pragma once

#include <mutex>

#include "sheet/tree_walk.hpp"

namespace orthopack {

/// A search of a whole tree that any number of workers may give turns to. A turn goes on with a paused walk, and gives
/// up that walk's tail if some worker has found none.
class DividedWalk {
 public:
  /// As Search::work. The end of the last walk refutes the pieces.
  bool work(SharedBounds bounds, TreeChoice& trees, TreeName name, WorkerRank rank, Effort& effort);

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<TreeWalk>> paused_;
  std::size_t unfinished_ = 0;
  bool has_begun_ = false;
  bool is_wanted_ = false;
};

}  // namespace orthopack
