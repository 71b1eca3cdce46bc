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
    if (verdict != SetCheck::Verdict::refuted) continue;
    numbers.push_back(set.size());
    numbers.insert(numbers.end(), set.begin(), set.end());
  }
}

bool SharedVerdicts::add_refuted(std::span<const std::uint64_t> numbers, std::size_t kinds) {
  while (!numbers.empty()) {
    if (numbers[0] >= numbers.size()) return false;
    const auto set = numbers.subspan(1, numbers[0]);
    if (std::ranges::any_of(set, [&](std::uint64_t kind) { return kind >= kinds; })) return false;
    add({set.begin(), set.end()}, SetCheck::Verdict::refuted);
    numbers = numbers.subspan(1 + set.size());
  }
  return true;
}

}  // namespace orthopack
