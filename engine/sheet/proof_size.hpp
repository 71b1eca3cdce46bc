// How much effort the sweep's proof takes, by samples of its tree that are drawn as the search goes on.
#pragma once

#include <memory>
#include <mutex>

#include "methods/sweep/sampled_sweep.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// The latest sample. One worker writes it, and seldom.
class alignas(cache_line) ProofSize {
 public:
  /// Of the whole tree. Infinite before the first sample.
  [[nodiscard]] double effort() const { return effort_.load(std::memory_order_relaxed); }
  /// Null until a sample is wide enough to show users.
  [[nodiscard]] std::shared_ptr<const TreeSample> sample() const {
    const std::lock_guard lock(mutex_);
    return sample_;
  }

  void publish(double effort, std::shared_ptr<const TreeSample> sample) {
    effort_.store(effort, std::memory_order_relaxed);
    const std::lock_guard lock(mutex_);
    if (sample) sample_.swap(sample);
  }

 private:
  std::atomic<double> effort_ = std::numeric_limits<double>::infinity();
  mutable std::mutex mutex_;
  std::shared_ptr<const TreeSample> sample_;
};

/// Samples ever more widely, and anew for each incumbent.
class ProofSampling final : public Search {
 public:
  ProofSampling(SharedBounds bounds, SharedTables& tables, ProofSize& size)
      : bounds_(bounds), size_(size), sweep_(tables, 0) {}

  bool work(Effort& effort) override;

 private:
  SharedBounds bounds_;
  ProofSize& size_;
  SampledSweep sweep_;
  std::optional<WideningSampler> sampler_;
  Value value_ = no_value;  ///< The incumbent's, when the sampler began.
};

}  // namespace orthopack
