#include "problems/knapsack/knapsack_space.hpp"

#include "base/messages.hpp"
#include "feasibility/feasibility_check.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/sweep/deepening.hpp"
#include "methods/sweep/destructive_bound.hpp"
#include "methods/sweep/direction.hpp"
#include "methods/sweep/sampled_paths.hpp"
#include "presolve/bounds.hpp"
#include "problems/knapsack/guillotine_layouts.hpp"
#include "problems/knapsack/knapsack_walker.hpp"
#include "problems/knapsack/minimal_set_checks.hpp"
#include "problems/knapsack/subset_checks.hpp"
#include "search/paths.hpp"

namespace orthopack {
namespace {

/// What the annealer reaches in about a millisecond.
Value quick_value(const Presolved& presolved) {
  BestLayout incumbent;
  std::atomic<Value> bound = std::numeric_limits<Value>::max();
  Effort effort{15'000};
  make_annealer({presolved, incumbent, bound}, 1, {})->work(effort);
  return incumbent.value();
}

/// All workers wait for it, so it is a small part of what the proof is likely to take, and of the time limit.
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
  if (settings.time_limit) effort = std::min(effort, most_per_second * *settings.time_limit);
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

class KnapsackSpace final : public PathSpace {
 public:
  KnapsackSpace(const Problem& problem, const SearchSettings& settings)
      : settings_(settings),
        presolved_(problem),
        transposed_(sweeps_along_height(presolved_, settings)),
        model_(transposed_ ? transposed(presolved_.problem()) : presolved_.problem(), settings.rules),
        tables_(model_, settings.table_megabytes),
        stall_limit_(presolved_.problem(), settings.threads * settings.sharers),
        bound_(upper_bound(presolved_)) {
    // These sweep the whole space, which every shard would repeat.
    if (!settings.side_searches || settings.is_part || stall_limit_.proof_is_out_of_reach()) return;
    rounds_.emplace(tables_, WorkerRank{0, settings.threads, settings.sharer, settings.sharers});
    if (!is_symmetric(model_.problem)) crosswise_.emplace(transposed(model_.problem), settings.rules);
  }

  [[nodiscard]] Range whole() const override { return model_.whole(); }
  [[nodiscard]] std::string algorithm() const override { return "sweep"; }
  /// Work reaches many workers by doubling, at the pace of one grain for each time.
  [[nodiscard]] std::uint64_t default_grain() const override {
    return PathSpace::default_grain() / (settings_.threads > 16 ? 4 : 1);
  }
  [[nodiscard]] Value bound() const override { return bound_; }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    const SharedBounds bounds(presolved_, incumbent, bound_);
    SideSearches side_searches(bounds, stall_limit_, proof_size_, rank, settings_.sharers);
    if (settings_.side_searches) {
      // Where other workers anneal, the first begins with blocks. Alone, it needs the annealer's quick first layout.
      if (rank.number == 0 && rank.count > 1) side_searches.add(make_block_patterns(bounds), SideSearches::heuristic);
      side_searches.add(make_annealer(bounds, settings_.seed, rank), SideSearches::heuristic);
      if (stall_limit_.proof_is_unlikely()) add_heuristics_for_many_pieces(side_searches, bounds, rank);
      if (rounds_)
        side_searches.add(std::make_unique<DeepeningSweep>(bounds, *rounds_, transposed_, rank.number),
                          SideSearches::deepening);
      if (rank.count == 1) side_searches.add(make_block_patterns(bounds), SideSearches::heuristic);
      if (rank.number == 0 && !stall_limit_.proof_is_out_of_reach())
        side_searches.add(std::make_unique<ProofSampling>(bounds, tables_, proof_size_), SideSearches::sampling);
      if (rank.process == 0 && !settings_.is_part) add_bounds(side_searches, bounds, rank);
    }
    return std::make_unique<KnapsackWalker>(bounds, tables_, transposed_, rank, std::move(side_searches));
  }

  [[nodiscard]] SearchOrder order() const override {
    std::vector<std::string> items;
    for (const Shape& shape : model_.shapes) {
      const Placed origin = presolved_.origin(shape.kind, shape.turned);
      items.push_back(std::to_string(origin.kind) + (origin.turned ? "t" : ""));
    }
    return {"sweep-" + settings_.sweep_version(), transposed_ ? "y" : "x",
            size_text(model_.problem.width, model_.problem.height), joined(items, " ")};
  }

  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& stop) const override {
    return all_normal(sampled_paths(model_, slices, stop));
  }

  [[nodiscard]] std::shared_ptr<const TreeSample> sample() const override { return proof_size_.sample(); }
  [[nodiscard]] std::unique_ptr<SampledWalk> sampled_walk(Value incumbent) const override {
    return SampledSweep::warmed_up(tables_, incumbent + 1);
  }

  /// The bound, so that a resumed run does not repeat the rounds of deepening.
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    if (!settings_.rules.floats) return {};
    return {static_cast<std::uint64_t>(bound_ + 1)};
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != this->round().size() || (!round.empty() && round[0] > std::numeric_limits<Value>::max()))
      return false;
    if (!round.empty()) bound_ = std::min<Value>(bound_, static_cast<Value>(round[0]) - 1);
    return true;
  }

 private:
  void add_heuristics_for_many_pieces(SideSearches& side_searches, SharedBounds bounds, WorkerRank rank) const {
    const std::uint64_t seed = (settings_.seed * 65'537 + settings_.sharer) * 4099 + rank.number;
    // The beam is the best of them for many pieces, and the insertion search only pays with few.
    constexpr double beam_weight = 4;
    const bool has_many = stall_limit_.proof_is_out_of_reach();
    side_searches.add(make_beam_search(bounds, seed), SideSearches::heuristic, has_many ? beam_weight : 1);
    if (!has_many) side_searches.add(make_insertion_search(bounds, seed), SideSearches::heuristic);
    if (rank.number % 2 == 1 || rank.count == 1)
      side_searches.add(make_guillotine_layouts(bounds, seed, divide_up(rank.count, 2U)), SideSearches::heuristic);
  }

  void add_bounds(SideSearches& side_searches, SharedBounds bounds, WorkerRank rank) const {
    const std::size_t megabytes =
        settings_.table_megabytes > 0 ? divide_up<std::size_t>(settings_.table_megabytes, 4) : 0;
    // The rounds bound the waste, which says little of other values, and only within one process.
    if (rank.number == 0 && (!rounds_ || !model_.plain || rank.processes > 1))
      side_searches.add(std::make_unique<DestructiveBound>(bounds, model_, transposed_, megabytes),
                        SideSearches::bound);
    if (rank.number == 0) add_subset_checks(side_searches, bounds);
    if (rounds_ && rank.number < MinimalSetPasses::most_workers && MinimalSetPasses::can_take(bounds.problem())) {
      side_searches.add(std::make_unique<MinimalSetChecks>(bounds, set_passes_, check_settings()),
                        SideSearches::set_checks);
    }
    if (crosswise_ && rank.number + 1 == rank.count) {
      side_searches.add(std::make_unique<DestructiveBound>(bounds, *crosswise_, !transposed_, megabytes),
                        SideSearches::second_proof);
    }
  }

  [[nodiscard]] SearchSettings check_settings() const {
    SearchSettings own = settings_;
    own.transposed.reset();
    own.intervals = true;
    return own;
  }

  void add_subset_checks(SideSearches& side_searches, SharedBounds bounds) const {
    const Problem& problem = presolved_.problem();
    if (problem.piece_count() > most_pieces_to_prove) return;
    const SearchSettings own = check_settings();
    if (problem.has_minimums()) side_searches.add(make_required_pieces_check(bounds, own), SideSearches::second_proof);
    // Where much must be left out, the sweep is faster, since its sets share their work.
    if (problem.piece_area() <= problem.area())
      side_searches.add(make_subset_checks(bounds, own), SideSearches::second_proof);
  }

  SearchSettings settings_;
  Presolved presolved_;
  bool transposed_;
  SweepModel model_;
  std::optional<SweepModel> crosswise_;
  mutable SharedTables tables_;
  mutable std::optional<DeepeningRounds> rounds_;
  mutable MinimalSetPasses set_passes_;
  mutable ProofSize proof_size_;
  StallLimit stall_limit_;
  alignas(cache_line) mutable std::atomic<Value> bound_;
};

}  // namespace

std::unique_ptr<Space> make_knapsack_space(const Reduction& reduction, const SearchSettings& settings) {
  return make_problem_space(reduction.problem(), settings);
}

std::unique_ptr<Space> make_problem_space(const Problem& problem, const SearchSettings& settings) {
  return std::make_unique<KnapsackSpace>(problem, settings);
}

}  // namespace orthopack
