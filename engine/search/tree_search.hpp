#pragma once

#include "search/paths.hpp"

namespace orthopack {

/// A complete search for one layout of all the pieces.
class TreeSearch : public PathWalk {
 public:
  void restart(Range range) {
    cursor().reset(std::move(range));
    go_to_root();
  }
  virtual WalkEvent run(Effort& effort) = 0;

  /// The layout just found.
  [[nodiscard]] virtual Layout layout() const = 0;

 private:
  virtual void go_to_root() = 0;
};

}  // namespace orthopack
