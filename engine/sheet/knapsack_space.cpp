#include <limits>

#include "base/messages.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/sweep/direction.hpp"
#include "methods/sweep/sampled_paths.hpp"
#include "search/paths.hpp"
#include "sheet/knapsack_portfolio.hpp"
#include "sheet/sheet_spaces.hpp"

namespace orthopack {
namespace {

/// What the annealer reaches in about a millisecond.
Value quick_value(const Presolved& presolved) {
  BestLayout incumbent;
  ProvedBound bound(std::numeric_limits<Value>::max());
  Effort effort{15'000};
  make_annealer({presolved, incumbent, bound}, 1, {})->work(effort);
  return incumbent.value();
}

/// All workers wait for it, so it is a small part of what the proof is likely to take, and of the limit on work or
/// time.
std::uint64_t effort_to_choose_direction(const Problem& problem, const SearchSettings& settings) {
  constexpr double most = 1e6;
  constexpr double most_per_second = 2e5;
  const StallLimit limit(problem, settings.is_part ? 1 : settings.threads * settings.sharers);
  if (limit.proof_is_out_of_reach()) return 0;
  double effort = std::min(most, static_cast<double>(limit.effort()) / 8);
  // The parts of a job must agree, whatever their threads and time limits.
  if (settings.is_part) return static_cast<std::uint64_t>(effort);
  // With values, a second proof often ends the search long before the number of pieces would suggest.
  if (!valued_by_area(problem)) effort = std::min(effort, static_cast<double>(limit.effort()) / 1024);
  const auto [seconds, work] = settings.allowance;
  if (work || seconds) effort = std::min(effort, most_per_second * (work ? *work : *seconds));
  return static_cast<std::uint64_t>(effort);
}

bool sweeps_along_height(const Presolved& presolved, const SearchSettings& settings) {
  const Problem& problem = presolved.problem();
  if (settings.transposed) return *settings.transposed;
  if (!settings.rules.floats) return problem.height < problem.width;
  return is_faster_along_height(
      problem, settings.rules, [&] { return quick_value(presolved) + 1; },
      effort_to_choose_direction(problem, settings));
}

/// Walks ranges of the sweep, and gives the other members their turns in between.
class KnapsackWalker final : public Walker {
 public:
  KnapsackWalker(Knapsack& shared, BestLayout& incumbent, WorkerRank rank)
      : bounds_(shared.presolved, incumbent, shared.bound),
        is_transposed_(shared.is_transposed),
        rank_(rank),
        search_(shared.tables),
        portfolio_(knapsack_members(), {shared, bounds_, rank, [this](Effort& turn) { return walk(turn), true; }},
                   {shared.settings.members, free_cuts | chosen_pieces | (shared.settings.is_part ? part_of_space : 0U),
                    rank, incumbent, shared.bound}) {}

  void start(const Range& range) override {
    search_.restart(range);
    spent_in_range_ = 0;
    is_done_ = false;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    if (bounds_.settled()) return true;
    Effort effort{allowed};
    portfolio_.work(effort);
    spent_in_range_ += effort.spent;
    counts += std::exchange(walked_, {});
    counts.effort += effort.spent;
    return is_done_;
  }

  [[nodiscard]] Index position() const override { return search_.position(); }

  std::optional<Index> split(std::uint64_t grain) override {
    if (spent_in_range_ == 0) return search_.cut_between_first_choices(rank_);
    return spent_in_range_ < grain ? std::nullopt : search_.cut_off_tail(rank_);
  }

 private:
  void walk(Effort& effort) {
    WalkEvent event = search_.run(bounds_.value() + 1, effort);
    for (; event == WalkEvent::found; event = search_.run(bounds_.value() + 1, effort)) {
      bounds_.offer(is_transposed_ ? transposed(search_.layout()) : search_.layout());
      ++walked_.checked;
    }
    walked_.nodes += effort.nodes;
    is_done_ = event == WalkEvent::ended;
    ++effort.spent;
  }

  SharedBounds bounds_;
  bool is_transposed_;
  WorkerRank rank_;
  StandaloneSweep search_;
  Portfolio portfolio_;
  Counts walked_;  ///< By the sweep, in this turn.
  std::uint64_t spent_in_range_ = 0;
  bool is_done_ = false;
};

class KnapsackSpace final : public PathSpace {
 public:
  KnapsackSpace(const Problem& problem, const SearchSettings& settings)
      : shared_(problem, settings,
                [&](const Presolved& presolved) { return sweeps_along_height(presolved, settings); }) {}

  [[nodiscard]] Range whole() const override { return shared_.model.whole(); }
  [[nodiscard]] std::string algorithm() const override { return "sweep"; }
  [[nodiscard]] std::uint64_t default_grain() const override { return shared_.settings.default_grain(); }
  /// The best layouts mostly have a form that starts with one of the tallest pieces.
  [[nodiscard]] std::vector<Index> barriers() const override {
    return shared_.settings.threads > 16 ? std::vector<Index>{{1}, {4}} : std::vector<Index>{};
  }
  [[nodiscard]] Value bound() const override { return shared_.bound.value(); }
  void offer_bound(Value bound) override { shared_.bound.lower_to(bound); }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<KnapsackWalker>(shared_, incumbent, rank);
  }

  [[nodiscard]] SearchOrder order() const override {
    std::vector<std::string> items;
    for (const Shape& shape : shared_.model.shapes) {
      const Placed origin = shared_.presolved.origin(shape.kind, shape.turned);
      items.push_back(std::to_string(origin.kind) + (origin.turned ? "t" : ""));
    }
    return {"sweep-" + shared_.settings.sweep_version(), shared_.is_transposed ? "y" : "x",
            size_text(shared_.model.problem.width, shared_.model.problem.height), joined(items, " ")};
  }

  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& stop) const override {
    return all_normal(sampled_paths(shared_.model, slices, stop));
  }

  [[nodiscard]] std::shared_ptr<const TreeSample> sample() const override { return shared_.proof_size.sample(); }
  [[nodiscard]] std::optional<ProofSample> sample_proof(const SearchSoFar& search, Stop& stop) const override {
    return sample_tree(*warmed_up(std::make_unique<SampledSweep>(shared_.tables, search.incumbent + 1)), search, true,
                       stop);
  }

  /// The bound, so that a resumed run does not repeat the rounds of deepening.
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    if (!shared_.settings.rules.floats) return {};
    return {static_cast<std::uint64_t>(bound() + 1)};
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != this->round().size() || (!round.empty() && round[0] > std::numeric_limits<Value>::max()))
      return false;
    if (!round.empty()) shared_.bound.lower_to(static_cast<Value>(round[0]) - 1);
    return true;
  }

 private:
  mutable Knapsack shared_;
};

}  // namespace

std::unique_ptr<Space> make_knapsack_space(const Problem& problem, const SearchSettings& settings) {
  return std::make_unique<KnapsackSpace>(problem, settings);
}

}  // namespace orthopack
