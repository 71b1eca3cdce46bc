#include "methods/heuristics/sequence_pair.hpp"

#include "methods/heuristics/slot_scan.hpp"

namespace orthopack {

void SequencePair::insert(const Slot& slot, Member member) {
  for (Member& other : members_) other.second += other.second >= slot.second ? 1 : 0;
  member.second = slot.second;
  members_.insert(members_.begin() + slot.first, member);
}

void SequencePair::erase(std::size_t first) {
  const std::int32_t second = members_[first].second;
  members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(first));
  for (Member& other : members_) other.second -= other.second > second ? 1 : 0;
}

const std::vector<SequencePair::Slot>& SequencePair::slots(std::int32_t least_width, std::int32_t least_height) {
  slots_.clear();
  scan_slots(members_, {width_, height_}, {least_width, least_height}, scratch_, slots_);
  return slots_;
}

Layout SequencePair::layout() const {
  Layout layout;
  for (const Member& member : members_) {
    Placed piece{member.kind, member.turned};
    for (std::size_t before = 0; before < layout.size(); ++before) {
      if (members_[before].second < member.second) {
        piece.x = std::max(piece.x, layout[before].x + members_[before].width);
      } else {
        piece.y = std::max(piece.y, layout[before].y + members_[before].height);
      }
    }
    layout.push_back(piece);
  }
  return layout;
}

}  // namespace orthopack
