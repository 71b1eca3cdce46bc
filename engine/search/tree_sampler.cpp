#include "search/tree_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace orthopack {

double TreeSample::share_before(const Index& index) const {
  const auto after = std::ranges::lower_bound(marks, index, {}, &std::pair<Index, double>::first);
  if (after == marks.begin()) return 0;
  return after == marks.end() ? 1 : after->second / size.effort;
}

void MeanOfPasses::add(double width, TreeSize size) {
  sum_ = {sum_.effort + width * size.effort, sum_.nodes + width * size.nodes};
  squares_ += width * size.effort * size.effort;
  widths_ += width;
  squared_widths_ += width * width;
}

std::optional<TreeSize> MeanOfPasses::size() const {
  return widths_ > 0 ? std::optional(TreeSize{sum_.effort / widths_, sum_.nodes / widths_}) : std::nullopt;
}

double MeanOfPasses::spread() const {
  const double mean = sum_.effort / widths_;
  const double variance = std::max(0.0, squares_ / widths_ / (mean * mean) - 1);
  const double standard_error = std::sqrt(variance * squared_widths_) / widths_;
  return 1.5 + 2 * standard_error + 10 / std::sqrt(widths_);
}

void TreeSampler::begin_pass(double width, bool with_marks) {
  for (auto& [name, stratum] : strata_)
    stratum = {(stratum.expected + stratum.seen) / (stratum.expected > 0 ? 2 : 1), 0};
  width_ = width;
  with_marks_ = with_marks;
  weights_ = {1};
  sample_ = {};
  walk_.restart();
}

std::optional<TreeSample> TreeSampler::resume(Effort& effort) {
  while (effort.left()) {
    Effort step{1};
    const bool goes_on = walk_.step(step);
    sample_.size.effort += weights_.back() * static_cast<double>(step.spent);
    sample_.size.nodes += weights_.back() * static_cast<double>(step.nodes);
    effort.spent += step.spent + 1;
    if (!goes_on) return std::move(sample_);
    if (walk_.level() == weights_.size()) {
      judge_new_node();
    } else {
      weights_.resize(walk_.level() + 1);
    }
  }
  return std::nullopt;
}

void TreeSampler::judge_new_node() {
  Stratum& stratum = strata_[walk_.stratum()];
  const double weight = weights_.back();
  stratum.seen += weight;
  const double least_weight = std::max(stratum.expected, stratum.seen) / width_;
  if (weight < least_weight && random_.fraction() * least_weight >= weight) return walk_.skip_node();
  if (with_marks_) sample_.marks.emplace_back(walk_.path(), sample_.size.effort);
  // Even a child that loses the roulette costs a step, and nodes near the root have hundreds.
  constexpr double usual_children = 4;
  const double own_weight = std::max(weight, least_weight);
  sample_.size.effort += own_weight * walk_.unwalked_effort();
  const auto most_children = static_cast<std::size_t>(usual_children * std::max(1.0, width_ / own_weight));
  weights_.push_back(own_weight * static_cast<double>(walk_.thin_out(most_children, random_)));
}

std::optional<TreeSize> TreeSampler::size_within(Effort& effort) {
  MeanOfPasses mean;
  for (double width = first_width;; width = width_after(width)) {
    const std::uint64_t before = effort.spent;
    begin_pass(width);
    const std::optional<TreeSample> sample = resume(effort);
    if (!sample) break;
    mean.add(width, sample->size);
    const std::uint64_t cost = effort.spent - before;
    // A pass that cost as much as the tree has seen most of it.
    if (width == first_width) continue;
    if (effort.spent + 2 * cost > effort.allowed || static_cast<double>(cost) > sample->size.effort) break;
  }
  return mean.size();
}

bool WideningSampler::work(Effort& effort) {
  constexpr double least_width_to_show = 32;
  constexpr double widest = 256;
  if (width_ > widest) return false;
  std::optional<TreeSample> sample = sampler_.resume(effort);
  if (!sample) return false;
  const double width = std::exchange(width_, TreeSampler::width_after(width_));
  sampler_.begin_pass(width_, width_ >= least_width_to_show);
  effort_ = sample->size.effort;
  if (width >= least_width_to_show) sample_ = std::make_shared<const TreeSample>(std::move(*sample));
  return width > TreeSampler::first_width;
}

double effort_after_improvements(double sampled, double searched) {
  return std::min(sampled, 2 * std::sqrt(sampled * searched));
}

}  // namespace orthopack
