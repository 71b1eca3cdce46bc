#include "methods/heuristics/skyline_fill.hpp"

#include <algorithm>
#include <limits>

#include "methods/heuristics/niche_scan.hpp"

namespace orthopack {
namespace {

constexpr std::int32_t never_fits = std::numeric_limits<std::int32_t>::max();

}  // namespace

std::vector<Entry> entries_of(const Problem& problem) {
  std::vector<Entry> entries;
  std::uint32_t piece = 0;
  for (std::uint32_t number = 0; number < problem.kinds.size(); ++number) {
    const Kind& kind = problem.kinds[number];
    for (std::int64_t copy = 0; copy < kind.max_count; ++copy, ++piece) {
      for (const bool turned : {false, true}) {
        if (turned && !kind.turns) continue;
        entries.push_back({piece, number, static_cast<std::int32_t>(kind.placed_width(turned)),
                           static_cast<std::int32_t>(kind.placed_height(turned)), turned});
      }
    }
  }
  return entries;
}

void SkylineFill::start(Length width, Length height, const std::vector<Entry>& entries, Style style) {
  entries_ = &entries;
  style_ = style;
  height_ = static_cast<std::int32_t>(height);
  skyline_.reset(width, height);
  slots_ = entries.size();
  used_slots_ = 0;
  widths_.assign(slots_ + scan_padding, never_fits);
  heights_.resize(widths_.size());
  position_of_slot_.resize(slots_);
  slots_of_piece_.assign(slots_, 0);
  narrowest_ = never_fits;
  for (std::uint32_t slot = 0; slot < slots_; ++slot) {
    const Entry& entry = entries[slot];
    widths_[slot] = entry.width;
    heights_[slot] = entry.height;
    position_of_slot_[slot] = slot;
    slots_of_piece_[entry.piece] ^= slot + 1;
    narrowest_ = std::min(narrowest_, entry.width);
  }
  layout_.clear();
  used_.clear();
}

bool SkylineFill::advance(Effort& effort) {
  while (effort.left()) {
    const std::span<const Ledge> ledges = skyline_.ledges();
    const auto lowest = std::ranges::min_element(ledges.begin() + 1, ledges.end() - 1, {}, &Ledge::y);
    const auto ledge = static_cast<std::size_t>(lowest - ledges.begin());
    effort.spent += 1 + ledges.size() / 32;
    if (lowest->y >= height_ || used_slots_ == slots_) return true;
    const std::size_t slot = choose(ledge, effort);
    if (slot < slots_) {
      place(ledge, slot);
    } else {
      skyline_.waste(ledge);
    }
  }
  return false;
}

std::size_t SkylineFill::choose(std::size_t ledge, Effort& effort) {
  // In a long list, a snug entry is looked for only this far past the first that fits.
  constexpr std::size_t window = 8192;
  const std::span<const Ledge> ledges = skyline_.ledges();
  const std::int32_t floor = ledges[ledge].y;
  std::int32_t near_wall = ledges[ledge - 1].y - floor;
  std::int32_t far_wall = ledges[ledge + 1].y - floor;
  if (style_.by_tall_wall && far_wall > near_wall) std::swap(near_wall, far_wall);
  const Niche niche{skyline_.width_of(ledge), height_ - floor, near_wall, far_wall, narrowest_};
  if (niche.width < narrowest_) return slots_;
  const std::size_t first = first_fitting(widths_.data(), heights_.data(), slots_, niche);
  effort.spent += first / 256;
  if (first == slots_ || !style_.snug) return first;
  const std::size_t count = std::min(window, slots_ - first);
  effort.spent += 1 + count / 96;
  return first + snuggest(&widths_[first], &heights_[first], count, niche);
}

void SkylineFill::place(std::size_t ledge, std::size_t slot) {
  const Entry& entry = (*entries_)[position_of_slot_[slot]];
  const bool at_right = style_.by_tall_wall && skyline_.ledges()[ledge + 1].y > skyline_.ledges()[ledge - 1].y;
  const Ledge corner = skyline_.place(ledge, entry.width, entry.height, at_right);
  layout_.push_back({entry.kind, entry.turned, corner.x, corner.y});
  used_.push_back(position_of_slot_[slot]);

  widths_[slot] = never_fits;
  ++used_slots_;
  if (const std::size_t twin = slots_of_piece_[entry.piece] ^ (slot + 1); twin != 0) {
    widths_[twin - 1] = never_fits;
    ++used_slots_;
  }
  if (used_slots_ >= 64 && used_slots_ * used_slots_ > 256 * slots_) drop_used_slots();
}

void SkylineFill::drop_used_slots() {
  std::size_t kept = 0;
  narrowest_ = never_fits;
  for (std::size_t slot = 0; slot < slots_; ++slot) {
    if (widths_[slot] == never_fits) continue;
    const std::uint32_t position = position_of_slot_[slot];
    slots_of_piece_[(*entries_)[position].piece] ^= static_cast<std::uint32_t>((slot + 1) ^ (kept + 1));
    narrowest_ = std::min(narrowest_, widths_[slot]);
    widths_[kept] = widths_[slot];
    heights_[kept] = heights_[slot];
    position_of_slot_[kept++] = position;
  }
  std::fill(&widths_[kept], &widths_[slots_], never_fits);
  slots_ = kept;
  used_slots_ = 0;
}

}  // namespace orthopack
