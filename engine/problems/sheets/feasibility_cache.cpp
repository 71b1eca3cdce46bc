#include "problems/sheets/feasibility_cache.hpp"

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
    Effort short_while{settings_.short_check};
    if (check_of(set).first->decide(short_while) == SetCheck::Verdict::refuted) known.knowledge = Knowledge::refuted;
    effort.spent += short_while.spent + std::uint64_t{30} * known.pieces;
    effort.nodes += short_while.nodes;
  }
  return known.knowledge == Knowledge::refuted;
}

std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> FeasibilityCache::check_of(Id set) const {
  Problem part{problem_.width, problem_.height, {}};
  std::vector<std::uint32_t> kinds;
  for (; set != empty; set = sets_[set].rest) {
    if (kinds.empty() || kinds.back() != sets_[set].last_kind) {
      kinds.push_back(sets_[set].last_kind);
      part.kinds.push_back(problem_.kinds[kinds.back()]);
      part.kinds.back().max_count = 0;
    }
    ++part.kinds.back().max_count;
  }
  return {make_set_check(part, settings_), std::move(kinds)};
}

}  // namespace orthopack
