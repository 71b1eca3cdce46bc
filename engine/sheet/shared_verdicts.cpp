#include "sheet/shared_verdicts.hpp"

#include <mutex>

namespace orthopack {

std::optional<SetCheck::Verdict> SharedVerdicts::find(const Set& set) const {
  const std::shared_lock lock(mutex_);
  const auto known = verdicts_.find(set);
  return known == verdicts_.end() ? std::nullopt : std::optional(known->second);
}

void SharedVerdicts::add(Set set, SetCheck::Verdict verdict) {
  constexpr std::size_t most_pieces = 2'000'000;  // Some megabytes of a checkpoint.
  const bool refutes = verdict == SetCheck::Verdict::refuted;
  const std::lock_guard lock(mutex_);
  if (pieces_ > (refutes ? most_pieces : most_pieces / 2)) return;
  const auto [entry, is_new] = verdicts_.emplace(std::move(set), verdict);
  if (is_new) pieces_ += entry->first.size();
  if (refutes) entry->second = verdict;
}

void SharedVerdicts::append_refuted(std::vector<std::uint64_t>& numbers) const {
  const std::shared_lock lock(mutex_);
  for (const auto& [set, verdict] : verdicts_) {
    if (verdict == SetCheck::Verdict::refuted) append_list(numbers, set);
  }
  append_list(numbers, Set{});
}

void SharedVerdicts::add_refuted(NumberLists& numbers) {
  for (auto set = numbers.next(); !set.empty(); set = numbers.next())
    add({set.begin(), set.end()}, SetCheck::Verdict::refuted);
}

}  // namespace orthopack
