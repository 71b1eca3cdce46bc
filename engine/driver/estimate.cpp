// estimate(): a short search gives an incumbent and the machine's pace, and samples give the size of the tree.
#include <cmath>

#include "base/names.hpp"
#include "base/search_options.hpp"
#include "driver/questions.hpp"
#include "driver/rounded_search.hpp"
#include "driver/run.hpp"
#include "parallel/cores.hpp"

namespace orthopack {
namespace {

constexpr double default_estimate_seconds = 5;
constexpr double searching_share = 0.75;
/// The other members of the portfolio add about so much to a long proof.
constexpr double side_search_factor = 1.5;

void check_estimate(Command command, const Instance& instance, const Options& options) {
  if (!choose_engine(command, instance, options).supports(Feature::sampling)) {
    const std::vector<Command> served = commands_with(Feature::sampling);
    if (const std::string special = special_setting(instance); !special.empty())
      throw Error("the search for " + special +
                  " layouts has no tree to sample; an estimate is only for free ones in a whole container");
    if (std::ranges::count(served, command) == 0)
      throw Error("an estimate is only for " + commands_text(served) + ", not for " + name_of(command));
    throw Error("`algorithm = " + name_of(options.algorithm) + "` has no tree to sample; leave it out");
  }
  if (options.shard || options.range) throw Error("an estimate is of the whole proof; leave out `shard` and `range`");
  if (!options.checkpoint.empty()) throw Error("an estimate is of the whole proof; leave out `checkpoint`");
  if (options.time_limit && !(*options.time_limit > 0 && std::isfinite(*options.time_limit)))
    throw Error("time limit: an estimate needs a finite time above 0");
  if (options.work_limit && !(*options.work_limit > 0 && std::isfinite(*options.work_limit)))
    throw Error("`work_limit`: an estimate needs a finite amount above 0");
}

/// Threads beyond the cores only take turns.
double core_seconds_of(const Stats& stats, double seconds) {
  double idle = 0;
  for (const WorkerStats& worker : stats.workers) idle += worker.idle_seconds;
  const auto threads = static_cast<double>(std::max<std::size_t>(1, stats.workers.size()));
  return std::clamp(seconds * threads - idle, seconds, seconds * std::min<double>(threads, available_cores()));
}

/// Passes widen until they take a tenth of the time, or of the work.
MeanOfPasses sample_until(Stop& stop, SampledWalk& walk, std::uint64_t seed) {
  const Allowance short_pass = stop.left().times(0.05);
  TreeSampler sampler(walk, seed);
  MeanOfPasses passes;
  for (double width = TreeSampler::first_width; !stop.due();) {
    Stop pass(short_pass, nullptr, 1, &stop);
    sampler.begin_pass(width);
    std::optional<TreeSample> sample;
    while (!sample && !stop.due()) {
      Effort effort{10'000};
      sample = sampler.resume(effort);
      pass.spend(effort.spent);
    }
    if (!sample) break;
    passes.add(width, sample->size);
    if (!pass.due() && width < 1e9) width = TreeSampler::width_after(width);
  }
  return passes;
}

}  // namespace

Estimate estimate(const Instance& instance, Command command, const Options& options) {
  check_option_values(options);
  check_estimate(command, instance, options);
  if (const Instance relaxed = instance_to_prove(instance, formulation_of(command)); relaxed != instance)
    return estimate(relaxed, command, with_start_for(relaxed, options));
  const Allowance allowance =
      allowance_of(options).is_limited() ? allowance_of(options) : Allowance{default_estimate_seconds};
  Stop stop(allowance, options.cancel);
  Stop search_stop(allowance.times(searching_share), options.cancel, 1, &stop);
  const Reduction reduction = reduce(instance, command);
  Run run(reduction, options, {}, search_stop);
  const Result result = run.run();
  const double spent = core_seconds_of(result.stats, search_stop.seconds());
  if (result.status == Status::optimal || result.status == Status::infeasible)
    return {spent, spent, spent, static_cast<double>(result.stats.nodes), true, result.objective};

  const auto walk = stop.due() ? nullptr : run.sampled_walk();
  const MeanOfPasses passes = walk ? sample_until(stop, *walk, options.seed) : MeanOfPasses{};
  const std::optional<TreeSize> tree = passes.size();
  if (!tree || tree->effort == 0 || run.effort() == 0)
    throw Error(
        "no sample of the search's tree ended in time, so the proof may be far out of reach; give a longer "
        "`time_limit`");
  const auto searched = static_cast<double>(run.effort());
  const double sampled = side_search_factor * tree->effort;
  const bool may_improve = reduction.formulation().has_objective();
  double likely = may_improve ? effort_after_improvements(sampled, searched) : sampled;
  const double least = may_improve ? likely / 2 : sampled;
  // A start that this search cannot beat comes from a longer one, so it has less to gain.
  if (options.start_from && run.score() == reduction.score(reduction.reduce(*options.start_from)))
    likely = std::sqrt(likely * sampled);
  // The proof has not ended, so it takes longer than the search did.
  const auto in_seconds = [&](double effort) { return spent * std::max(1.0, effort / searched); };
  return {.core_seconds = in_seconds(likely),
          .low = in_seconds(least / passes.spread()),
          .high = in_seconds(std::max(sampled, searched) * passes.spread()),
          .nodes = std::max(tree->nodes * likely / sampled, static_cast<double>(result.stats.nodes)),
          .objective = result.objective};
}

}  // namespace orthopack
