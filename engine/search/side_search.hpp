// Work that runs beside a proof: heuristics, and searches that tighten the bound.
#pragma once

#include <atomic>

#include "presolve/presolved.hpp"
#include "search/effort.hpp"
#include "search/space.hpp"

namespace orthopack {

/// The best layout and the best bound, as the searches of a presolved problem see them.
class SharedBounds {
 public:
  SharedBounds(const Presolved& presolved, BestLayout& incumbent, std::atomic<Value>& bound)
      : presolved_(presolved), incumbent_(incumbent), bound_(bound) {}

  [[nodiscard]] const Problem& problem() const { return presolved_.problem(); }
  [[nodiscard]] Value value() const { return incumbent_.value(); }
  [[nodiscard]] Value bound() const { return bound_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool settled() const { return value() >= bound(); }

  /// Takes a legal layout that meets the minimum counts. Returns whether it was an improvement.
  bool offer(Layout layout) {
    const Value score = value_of(problem(), layout);
    return score > value() && incumbent_.offer(score, presolved_.restore(std::move(layout)));
  }

  void lower_bound_to(Value proved) {
    for (Value seen = bound(); proved < seen && !bound_.compare_exchange_weak(seen, proved);) {
    }
  }

 private:
  const Presolved& presolved_;
  BestLayout& incumbent_;
  std::atomic<Value>& bound_;
};

class SideSearch {
 public:
  virtual ~SideSearch() = default;
  /// Works until the effort is spent, or a little longer. Returns false once it has nothing more to do. One that must
  /// wait for another worker spends nothing.
  virtual bool work(Effort& effort) = 0;
  /// Whether it is a second proof that seems to get on well.
  [[nodiscard]] virtual bool is_promising() const { return false; }
};

}  // namespace orthopack
