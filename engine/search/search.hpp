#pragma once

#include <functional>
#include <memory>
#include <string>

#include "search/effort.hpp"

namespace orthopack {

/// A search that can pause anywhere, so that it can take turns with others.
class Search {
 public:
  virtual ~Search() = default;
  /// Works until the effort is spent, or a little longer. Returns false once it has nothing more to do. One that must
  /// wait for another worker spends nothing.
  virtual bool work(Effort& effort) = 0;
  /// Goes on with what other workers are waiting for, and takes up nothing new. Returns false if there is none.
  virtual bool finish_shared_work(Effort& /*effort*/) { return false; }
  /// For a complete search that has ended without a proof: why, as a sentence for the result.
  [[nodiscard]] virtual std::string obstacle() const { return ""; }
};

/// The search whose work() is this function.
inline std::unique_ptr<Search> search_by(std::function<bool(Effort&)> step) {
  struct Steps final : Search {
    std::function<bool(Effort&)> step;
    bool work(Effort& effort) override { return step(effort); }
  };
  auto search = std::make_unique<Steps>();
  search->step = std::move(step);
  return search;
}

}  // namespace orthopack
