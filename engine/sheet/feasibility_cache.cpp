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

SharedVerdicts::Set FeasibilityCache::kinds_of(Id set) const {
  SharedVerdicts::Set kinds;
  for (; set != empty; set = sets_[set].rest) kinds.push_back(sets_[set].last_kind);
  return kinds;
}

SetCheck::Verdict FeasibilityCache::short_verdict(Id set, Effort& effort) {
  constexpr std::uint64_t worth_sharing = 3000;
  if (const auto known = shared_ != nullptr ? shared_->find(kinds_of(set)) : std::nullopt) return *known;
  Effort short_while{short_check_};
  const SetCheck::Verdict verdict = check_of(set).first->decide(short_while);
  effort.add(short_while);
  if (shared_ != nullptr && short_while.spent >= worth_sharing) shared_->add(kinds_of(set), verdict);
  return verdict;
}

bool FeasibilityCache::is_refuted_elsewhere(Id set) const {
  return shared_ != nullptr && shared_->find(kinds_of(set)) == SetCheck::Verdict::refuted;
}

void FeasibilityCache::refute(Id set) {
  sets_[set].knowledge = Knowledge::refuted;
  if (shared_ != nullptr) shared_->add(kinds_of(set), SetCheck::Verdict::refuted);
}

bool FeasibilityCache::is_refuted(Id set, Effort& effort) {
  Set& known = sets_[set];
  if (known.knowledge == Knowledge::untried) {
    known.knowledge = Knowledge::not_refuted;
    if (known.pieces == 1 || known.pieces > most_pieces_to_prove) return false;
    const SetCheck::Verdict verdict = short_verdict(set, effort);
    if (verdict != SetCheck::Verdict::open)
      known.knowledge = verdict == SetCheck::Verdict::fits ? Knowledge::fits : Knowledge::refuted;
    effort.spent += std::uint64_t{30} * known.pieces;
  }
  return known.knowledge == Knowledge::refuted;
}

std::pair<std::vector<Kind>, std::vector<std::uint32_t>> FeasibilityCache::pieces_of(Id set) const {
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
  return {std::move(part), std::move(kinds)};
}

std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> FeasibilityCache::check_of(Id set) const {
  auto [part, kinds] = pieces_of(set);
  return {make_check_(std::move(part)), std::move(kinds)};
}

}  // namespace orthopack
