#include "problems/knapsack/subset_checks.hpp"

#include <queue>

#include "feasibility/feasibility_check.hpp"

namespace orthopack {
namespace {

/// Lists the multisets of optional pieces to leave out, by rising value. Each is a rising sequence of kinds, with the
/// kinds in order of value. It comes from just one other, by repeating that one's last kind or moving it on by one.
class Omissions {
 public:
  explicit Omissions(const Problem& problem) : problem_(problem) {
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      if (problem.kinds[kind].most > problem.kinds[kind].least) kinds_.push_back(kind);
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
    for (const std::size_t rank : sequence) --rest.kinds[kinds_[rank]].most;
    const std::size_t last = sequence.empty() ? 0 : sequence.back();
    const bool exists = sequence.empty() || rest.kinds[kinds_[last]].most >= rest.kinds[kinds_[last]].least;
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

class SubsetTrials final : public Helper {
 public:
  SubsetTrials(Standing standing, const SearchSettings& settings)
      : standing_(standing), settings_(settings), omissions_(standing.problem()) {}

  bool work(Effort& effort) override {
    constexpr std::size_t most_waiting = 100'000;
    if (!trial_) {
      if (omissions_.waiting() == 0) standing_.lower_bound_to(no_value);
      if (omissions_.waiting() == 0 || omissions_.waiting() > most_waiting) return false;
      effort.spent += 30 * standing_.problem().kinds.size();
      const std::optional<Problem> rest = omissions_.next();
      if (!rest) return true;
      Value worth = 0;
      for (const Kind& kind : rest->kinds) worth += kind.value * kind.most;
      // Sound: every set that is worth more has been refuted.
      standing_.lower_bound_to(worth);
      trial_.emplace(*rest, settings_, Trial::Field::everyone);
    }
    const Trial::Verdict verdict = trial_->decide(effort);
    if (verdict == Trial::Verdict::fits) standing_.offer(trial_->layout());
    if (verdict == Trial::Verdict::refuted) trial_.reset();
    return verdict != Trial::Verdict::fits;
  }

 private:
  Standing standing_;
  SearchSettings settings_;
  Omissions omissions_;
  std::optional<Trial> trial_;
};

class RequiredTrial final : public Helper {
 public:
  RequiredTrial(Standing standing, const SearchSettings& settings) : standing_(standing), settings_(settings) {}

  bool work(Effort& effort) override {
    if (standing_.value() != no_value) return false;
    if (!trial_) {
      Problem required = standing_.problem();
      for (Kind& kind : required.kinds) kind.most = kind.least;
      trial_.emplace(required, settings_, Trial::Field::everyone);
    }
    const Trial::Verdict verdict = trial_->decide(effort);
    if (verdict == Trial::Verdict::fits) standing_.offer(trial_->layout());
    // Sound: every layout holds the required pieces.
    if (verdict == Trial::Verdict::refuted) standing_.lower_bound_to(no_value);
    return verdict == Trial::Verdict::open;
  }

 private:
  Standing standing_;
  SearchSettings settings_;
  std::optional<Trial> trial_;
};

}  // namespace

std::unique_ptr<Helper> make_subset_trials(Standing standing, const SearchSettings& settings) {
  return std::make_unique<SubsetTrials>(standing, settings);
}

std::unique_ptr<Helper> make_required_trial(Standing standing, const SearchSettings& settings) {
  return std::make_unique<RequiredTrial>(standing, settings);
}

}  // namespace orthopack
