#include "search/tree_sampler.hpp"

#include <algorithm>
#include <utility>

namespace orthopack {

double TreeSample::share_before(const Index& index) const {
  const auto after = std::ranges::lower_bound(marks, index, {}, &std::pair<Index, double>::first);
  if (after == marks.begin()) return 0;
  return after == marks.end() ? 1 : after->second / size.effort;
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
  weights_.push_back(std::max(weight, least_weight));
  if (with_marks_) sample_.marks.emplace_back(walk_.path(), sample_.size.effort);
}

std::optional<TreeSize> TreeSampler::size_within(Effort& effort) {
  TreeSize sum;
  double widths = 0;
  for (std::uint64_t width = 1;; width *= 2) {
    const std::uint64_t before = effort.spent;
    begin_pass(static_cast<double>(width));
    const std::optional<TreeSample> sample = resume(effort);
    if (!sample) break;
    sum = {sum.effort + width_ * sample->size.effort, sum.nodes + width_ * sample->size.nodes};
    widths += width_;
    const std::uint64_t cost = effort.spent - before;
    // A pass that cost as much as the tree has seen most of it.
    if (effort.spent + 2 * cost > effort.allowed || static_cast<double>(cost) > sample->size.effort) break;
  }
  return widths > 0 ? std::optional(TreeSize{sum.effort / widths, sum.nodes / widths}) : std::nullopt;
}

}  // namespace orthopack
