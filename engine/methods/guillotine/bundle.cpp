#include "methods/guillotine/bundle.hpp"

#include <numeric>

#include "presolve/bounds.hpp"

namespace orthopack::guillotine {
namespace {

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

/// It starts from the multipliers of the knapsack of areas, so its first bound is no worse than that one's.
Bundle::Bundle(const BlockModel& model, const WeightScale& scale) {
  const Problem& problem = model.problem;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    kinds_.push_back({scale.as_weight(kind.value), static_cast<double>(scale.cap(number)),
                      static_cast<double>(kind.area()) / static_cast<double>(problem.area()),
                      static_cast<double>(kind.min_count), static_cast<double>(kind.max_count)});
  }
  const double density = scale.as_weight(1) * DensestFill(problem).price * static_cast<double>(problem.area());
  for (const Terms& kind : kinds_) trial_.push_back(std::min({kind.value, density * kind.area, kind.cap}));
  step_ = 0.04 * density;
}

double Bundle::bound_at(const std::vector<double>& weights) const {
  double bound = 0;
  for (const Pattern& pattern : patterns_) bound = std::max(bound, dot(pattern.counts, weights));
  for (std::size_t i = 0; i < kinds_.size(); ++i) {
    const double multiplier = kinds_[i].value - weights[i];
    bound += multiplier * (multiplier > 0 ? kinds_[i].most : kinds_[i].least);
  }
  return bound;
}

void Bundle::take(const std::vector<std::int64_t>& counts, Effort& effort) {
  const bool is_first = patterns_.empty();
  patterns_.push_back({{counts.begin(), counts.end()}, is_first ? 1.0 : 0.0});
  const double bound = bound_at(trial_);
  if (is_first || bound < best_bound_) best_bound_ = bound;
  const double gain = centre_bound_ - bound;
  if (is_first || gain > 0.1 * promise_) {
    if (!is_first && gain > 0.5 * promise_) step_ *= 2;
    centre_ = trial_;
    centre_bound_ = bound;
  } else if (gain < -promise_) {
    step_ *= 0.9;
  }
  choose_trial(effort);
  promise_ = centre_bound_ - bound_at(trial_);
}

/// The proximal step for one kind, if the patterns hold so many of it on average.
double Bundle::weight_for(std::size_t kind, double count) const {
  const Terms& terms = kinds_[kind];
  const double reach = step_ * terms.area;
  const double weight = std::clamp(terms.value, centre_[kind] + reach * (terms.least - count),
                                   centre_[kind] + reach * (terms.most - count));
  return std::clamp(weight, 0.0, terms.cap);
}

/// Pairwise Frank-Wolfe steps, from the lightest pattern in use to the heaviest.
void Bundle::choose_trial(Effort& effort) {
  const auto most_rounds = static_cast<int>(std::min<std::size_t>(200, 200'000 / kinds_.size()));
  std::vector<double> mean(kinds_.size());
  for (const Pattern& pattern : patterns_) {
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += pattern.share * pattern.counts[i];
  }
  for (int round = 0;; ++round) {
    for (std::size_t i = 0; i < mean.size(); ++i) trial_[i] = weight_for(i, mean[i]);
    std::pair<double, Pattern*> heaviest{-1, nullptr};
    std::pair<double, Pattern*> lightest{std::numeric_limits<double>::max(), nullptr};
    for (Pattern& pattern : patterns_) {
      const double weight = dot(pattern.counts, trial_);
      if (weight > heaviest.first) heaviest = {weight, &pattern};
      if (weight < lightest.first && pattern.share > 0) lightest = {weight, &pattern};
    }
    effort.spent += 1 + (patterns_.size() + 8) * mean.size() / 128;
    const double spread = heaviest.first - lightest.first;
    if (round == most_rounds || spread <= 0.02 * std::max(promise_, 0.0)) return;
    const std::vector<double>& to = heaviest.second->counts;
    const std::vector<double>& from = lightest.second->counts;
    double curvature = 0;
    for (std::size_t i = 0; i < mean.size(); ++i) {
      // A weight that rests at its kind's value moves only once the counts have passed a limit.
      const double mobility = trial_[i] == kinds_[i].value ? 0.3 : 1;
      curvature += mobility * step_ * kinds_[i].area * (to[i] - from[i]) * (to[i] - from[i]);
    }
    const double moved = curvature > 0 ? std::min(lightest.second->share, spread / curvature) : lightest.second->share;
    lightest.second->share -= moved;
    heaviest.second->share += moved;
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += moved * (to[i] - from[i]);
  }
}

}  // namespace orthopack::guillotine
