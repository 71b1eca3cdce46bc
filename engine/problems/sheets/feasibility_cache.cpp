#include "problems/sheets/feasibility_cache.hpp"

namespace orthopack {

void Contents::forget() {
  sets_ = {{empty, 0, 0, Knowledge::not_refuted}};
  larger_.clear();
}

Contents::Id Contents::with(Id set, std::uint32_t kind) {
  const auto [entry, is_new] = larger_.try_emplace(std::uint64_t{set} << 32 | kind, static_cast<Id>(sets_.size()));
  if (is_new) sets_.push_back({set, kind, sets_[set].pieces + 1, Knowledge::untried});
  return entry->second;
}

bool Contents::is_refuted(Id set, Effort& effort) {
  Set& known = sets_[set];
  if (known.knowledge == Knowledge::untried) {
    known.knowledge = Knowledge::not_refuted;
    if (known.pieces == 1 || known.pieces > most_pieces_to_prove) return false;
    Effort short_while{settings_.short_trial};
    if (trial_of(set).first->decide(short_while) == Trial::Verdict::refuted) known.knowledge = Knowledge::refuted;
    effort.spent += short_while.spent + std::uint64_t{30} * known.pieces;
    effort.nodes += short_while.nodes;
  }
  return known.knowledge == Knowledge::refuted;
}

std::pair<std::unique_ptr<Trial>, std::vector<std::uint32_t>> Contents::trial_of(Id set) const {
  Problem part{problem_.width, problem_.height, {}};
  std::vector<std::uint32_t> kinds;
  for (; set != empty; set = sets_[set].rest) {
    if (kinds.empty() || kinds.back() != sets_[set].last_kind) {
      kinds.push_back(sets_[set].last_kind);
      part.kinds.push_back(problem_.kinds[kinds.back()]);
      part.kinds.back().most = 0;
    }
    ++part.kinds.back().most;
  }
  return {std::make_unique<Trial>(part, settings_, Trial::Field::everyone), std::move(kinds)};
}

}  // namespace orthopack
