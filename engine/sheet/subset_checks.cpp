#include "sheet/subset_checks.hpp"

#include <queue>

#include "sheet/feasibility_check.hpp"

namespace orthopack {
namespace {

/// Lists the multisets of optional pieces to leave out, by rising value. Each is a rising sequence of kinds, with the
/// kinds in order of value. It comes from just one other, by repeating that one's last kind or moving it on by one.
class Omissions {
 public:
  explicit Omissions(const Problem& problem) : problem_(problem) {
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      if (problem.kinds[kind].max_count > problem.kinds[kind].min_count) kinds_.push_back(kind);
    }
    std::stable_sort(kinds_.begin(), kinds_.end(),
                     [&](auto a, auto b) { return problem.kinds[a].value < problem.kinds[b].value; });
    waiting_.push({});
  }

  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }

  /// The problem less the next omission; nothing if that takes more copies than are optional.
  std::optional<Problem> next() {
    auto [value, sequence] = waiting_.top();
    waiting_.pop();
    Problem rest = problem_;
    for (const std::size_t rank : sequence) --rest.kinds[kinds_[rank]].max_count;
    const std::size_t last = sequence.empty() ? 0 : sequence.back();
    const bool exists = sequence.empty() || rest.kinds[kinds_[last]].max_count >= rest.kinds[kinds_[last]].min_count;
    if (!sequence.empty() && last + 1 < kinds_.size()) {
      Omission moved{value - value_at(last) + value_at(last + 1), sequence};
      ++moved.second.back();
      waiting_.push(std::move(moved));
    }
    if (exists && !kinds_.empty()) {
      sequence.push_back(last);
      waiting_.emplace(value + value_at(last), std::move(sequence));
    }
    return exists ? std::optional(std::move(rest)) : std::nullopt;
  }

 private:
  using Omission = std::pair<Wide, std::vector<std::size_t>>;

  [[nodiscard]] Value value_at(std::size_t rank) const { return problem_.kinds[kinds_[rank]].value; }

  const Problem& problem_;
  std::vector<std::size_t> kinds_;
  std::priority_queue<Omission, std::vector<Omission>, std::greater<>> waiting_;
};

class SubsetChecks final : public Search {
 public:
  SubsetChecks(SharedBounds bounds, const SearchSettings& settings)
      : bounds_(bounds), settings_(settings), omissions_(bounds.problem()) {}

  bool work(Effort& effort) override {
    constexpr std::size_t most_waiting = 100'000;
    if (!check_) {
      if (omissions_.waiting() == 0) bounds_.lower_bound_to(no_value);
      if (omissions_.waiting() == 0 || omissions_.waiting() > most_waiting) return false;
      effort.spent += FeasibilityCheck::set_up_effort(bounds_.problem().kinds.size());
      const std::optional<Problem> rest = omissions_.next();
      if (!rest) return true;
      // Sound: every set that is worth more has been refuted.
      bounds_.lower_bound_to(rest->piece_value());
      check_.emplace(*rest, settings_);
    }
    const FeasibilityCheck::Verdict verdict = check_->decide(effort);
    if (verdict == FeasibilityCheck::Verdict::fits) bounds_.offer(check_->layout());
    if (verdict == FeasibilityCheck::Verdict::refuted) check_.reset();
    return verdict != FeasibilityCheck::Verdict::fits;
  }

  [[nodiscard]] std::string obstacle() const override {
    return bounds_.settled() ? "" : "There are too many sets of pieces to list";
  }

 private:
  SharedBounds bounds_;
  SearchSettings settings_;
  Omissions omissions_;
  std::optional<FeasibilityCheck> check_;
};

}  // namespace

std::unique_ptr<Search> make_subset_checks(SharedBounds bounds, const SearchSettings& settings) {
  return std::make_unique<SubsetChecks>(bounds, settings);
}

}  // namespace orthopack
