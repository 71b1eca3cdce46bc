#include "sheet/feasibility_cache.hpp"

namespace orthopack {

void FeasibilityCache::forget() {
  sets_ = {{empty, 0, 0, Knowledge::not_refuted}};
  larger_.clear();
}

FeasibilityCache::Id FeasibilityCache::with(Id set, std::uint32_t kind) {
  const auto [entry, is_new] = larger_.try_emplace(std::uint64_t{set} << 32 | kind, static_cast<Id>(sets_.size()));
  if (is_new) sets_.push_back({set, kind, sets_[set].pieces + 1, Knowledge::untried});
  return entry->second;
}

bool FeasibilityCache::is_refuted(Id set, Effort& effort) {
  Set& known = sets_[set];
  if (known.knowledge == Knowledge::untried) {
    known.knowledge = Knowledge::not_refuted;
    if (known.pieces == 1 || known.pieces > most_pieces_to_prove) return false;
    Effort short_while{short_check_};
    const SetCheck::Verdict verdict = check_of(set).first->decide(short_while);
    if (verdict != SetCheck::Verdict::open)
      known.knowledge = verdict == SetCheck::Verdict::fits ? Knowledge::fits : Knowledge::refuted;
    effort.spent += short_while.spent + std::uint64_t{30} * known.pieces;
    effort.nodes += short_while.nodes;
  }
  return known.knowledge == Knowledge::refuted;
}

std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> FeasibilityCache::check_of(Id set) const {
  std::vector<Kind> part;
  std::vector<std::uint32_t> kinds;
  for (; set != empty; set = sets_[set].rest) {
    if (kinds.empty() || kinds.back() != sets_[set].last_kind) {
      kinds.push_back(sets_[set].last_kind);
      part.push_back(kinds_[kinds.back()]);
      part.back().max_count = 0;
    }
    ++part.back().max_count;
  }
  return {make_check_(std::move(part)), std::move(kinds)};
}

}  // namespace orthopack
