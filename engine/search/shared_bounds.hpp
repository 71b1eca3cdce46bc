#pragma once

#include <atomic>
#include <thread>

#include "presolve/presolved.hpp"
#include "search/search.hpp"
#include "search/space.hpp"

namespace orthopack {

/// No layout scores more than this. It only falls, and is no_value once it is proved that there is no layout.
class ProvedBound {
 public:
  explicit ProvedBound(Value first) : value_(first) {}

  [[nodiscard]] Value value() const { return value_.load(); }
  void lower_to(Value proved) {
    for (Value seen = value(); proved < seen;) {
      if (value_.compare_exchange_weak(seen, proved)) return prover_.store(std::this_thread::get_id());
    }
  }
  [[nodiscard]] bool is_from_this_thread() const { return prover_ == std::this_thread::get_id(); }

 private:
  std::atomic<Value> value_;
  std::atomic<std::thread::id> prover_{};
};

/// A problem of one sheet, with its best layout and its best bound. Scores are the layouts' values.
class SharedBounds {
 public:
  SharedBounds(const Problem& problem, BestLayout& incumbent, ProvedBound& bound)
      : problem_(problem), incumbent_(incumbent), bound_(bound) {}
  /// The incumbent then holds layouts of the problem that was presolved.
  SharedBounds(const Presolved& presolved, BestLayout& incumbent, ProvedBound& bound)
      : problem_(presolved.problem()), presolved_(&presolved), incumbent_(incumbent), bound_(bound) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const BestLayout& incumbent() const { return incumbent_; }
  [[nodiscard]] const ProvedBound& proved() const { return bound_; }
  [[nodiscard]] Value value() const { return incumbent_.value(); }
  [[nodiscard]] Value bound() const { return bound_.value(); }
  [[nodiscard]] bool settled() const { return value() >= bound(); }

  /// Takes a legal layout that meets the minimum counts. Returns whether it was an improvement.
  bool offer(Layout layout) const {
    const Value score = value_of(problem_, layout);
    if (score <= value()) return false;
    return incumbent_.offer(score, presolved_ != nullptr ? presolved_->restore(std::move(layout)) : std::move(layout));
  }

  void lower_bound_to(Value proved) const { bound_.lower_to(proved); }

 private:
  const Problem& problem_;
  const Presolved* presolved_ = nullptr;
  BestLayout& incumbent_;
  ProvedBound& bound_;
};

}  // namespace orthopack
