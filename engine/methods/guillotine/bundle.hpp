#pragma once

#include "methods/guillotine/weights.hpp"
#include "search/effort.hpp"

namespace orthopack::guillotine {

/// Looks for the weights with the lowest Lagrangian bound, by the proximal bundle method. Floating point is safe here,
/// since any weights give a true bound, which is computed from them in integers.
class Bundle {
 public:
  Bundle(const BlockModel& model, const WeightScale& scale);

  /// The weights to try next.
  [[nodiscard]] const std::vector<double>& trial() const { return trial_; }
  /// Takes the counts of a heaviest layout for the trial, and chooses the next.
  void take(const std::vector<std::int64_t>& counts, Effort& effort);
  /// The share of the bound that the next trial promises to take off.
  [[nodiscard]] double promise() const { return promise_ / best_bound_; }

 private:
  struct Pattern {
    std::vector<double> counts;
    double share = 0;  ///< In the convex combination that solves the dual of the proximal step.
  };
  struct Terms {
    double value;
    double cap;
    double area;  ///< As a share of the container's.
    double least;
    double most;
  };

  [[nodiscard]] double bound_at(const std::vector<double>& weights) const;
  [[nodiscard]] double weight_for(std::size_t kind, double count) const;
  void choose_trial(Effort& effort);

  std::vector<Terms> kinds_;
  std::vector<Pattern> patterns_;
  std::vector<double> centre_;
  std::vector<double> trial_;
  double centre_bound_ = 0;
  double best_bound_ = 1;
  double promise_ = 1;
  double step_ = 0;
};

}  // namespace orthopack::guillotine
