#include "methods/paper/code_join.hpp"

#include <algorithm>

namespace orthopack {

void CodeJoin::prepare(const std::vector<Length>& widths, const std::vector<Length>& heights) {
  if (widths == widths_ && heights == heights_) return;
  widths_ = widths;
  heights_ = heights;
  y_masks_.reset(widths.size() - 1);
  y_.reset(heights);
  y_digits_.assign(widths.size() - 1, 0);
  y_step_ = 0;
  complete_ = false;
}

void CodeJoin::extend(std::vector<PairMask>& masks, const TreeGrower& axis, std::size_t step) {
  PairMask& mask = masks[step + 1] = masks[step];
  const Node node = axis.attached(step);
  for (std::size_t earlier = 0; earlier < step; ++earlier) {
    const Node other = axis.attached(earlier);
    const std::size_t high = std::max(node, other) - 1;
    const std::size_t bit = high * (high - 1) / 2 + std::min(node, other) - 1;
    mask[bit / 64] |= static_cast<std::uint64_t>(axis.overlap(node, other)) << (bit % 64);
  }
}

/// Sound: the items that cross one row lie side by side, so their widths must fit in the container's.
bool CodeJoin::may_be_legal(Node node) const {
  if (y_.end(node) > height_) return false;
  Length bottom_row = widths_[node];
  Length top_row = widths_[node];
  for (std::size_t step = 0; step < y_step_; ++step) {
    const Node other = y_.attached(step);
    if (!y_.overlap(node, other)) continue;
    if (widths_[node] + widths_[other] > width_) return false;
    if (y_.start(other) <= y_.start(node)) bottom_row += widths_[other];
    if (y_.end(other) >= y_.end(node)) top_row += widths_[other];
  }
  return std::max(bottom_row, top_row) <= width_;
}

bool CodeJoin::collect(std::uint64_t& effort) {
  if (complete_) return true;
  const std::size_t last = y_digits_.size() - 1;
  if (may_be_legal(y_.attach(y_step_, y_digits_[y_step_]))) {
    extend(partial_y_, y_, y_step_);
    effort += y_masks_.size() / 64;
    // Sound: every completion is a superset of a stored mask, which joins whatever the completion would.
    if (!y_masks_.has_subset_of(partial_y_[y_step_ + 1])) {
      if (y_step_ < last) {
        y_digits_[++y_step_] = 0;
        return false;
      }
      y_masks_.add(partial_y_[y_step_ + 1]);
    }
  }
  while (y_step_ == last || ++y_digits_[y_step_] > y_digits_.size()) {
    if (y_step_ == 0) return complete_ = true;
    --y_step_;
  }
  return false;
}

bool CodeJoin::joins(const TreeGrower& x, std::size_t step, std::uint64_t& effort) {
  extend(partial_x_, x, step);
  effort += y_masks_.size() / 64;
  return y_masks_.has_disjoint(partial_x_[step + 1]);
}

}  // namespace orthopack
