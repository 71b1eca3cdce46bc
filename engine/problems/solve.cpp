#include <cmath>

#include "model/limits.hpp"
#include "model/names.hpp"
#include "model/reduction.hpp"
#include "parallel/team.hpp"
#include "parallel/ticker.hpp"
#include "problems/answer.hpp"
#include "problems/tuning.hpp"
#include "search/bounds.hpp"
#include "search/sweep/sweep_space.hpp"

namespace orthopack {
namespace {

void check(const Options& options) {
  if (options.threads > limits::threads) throw Error("threads: the limit is 4,096; give fewer");
  if (options.time_limit && !(*options.time_limit >= 0)) throw Error("time limit: give 0 seconds or more");
  if (options.prune != Prune::all && options.algorithm != Algorithm::a1 && options.algorithm != Algorithm::a2) {
    throw Error("--prune applies only to a1 and a2; add --algorithm a2, or leave it out");
  }
}

std::unique_ptr<Space> make_space(const Problem& problem, const Options& options, const Tuning& tuning) {
  if (options.algorithm != Algorithm::a1 && options.algorithm != Algorithm::a2) {
    return make_sweep_space(problem,
                            {tuning.rules, tuning.helpers, tuning.transposed, options.seed, options.table_megabytes});
  }
  const Value bound = upper_bound(Simplified(problem));
  return options.algorithm == Algorithm::a1 ? make_a1_space(problem, options.prune, bound)
                                            : make_a2_space(problem, options.prune, bound, tuning.vectors);
}

Range chosen_range(const Space& space, const Options& options) {
  Range range = space.whole();
  if (!options.range) return range;
  return within("range", [&] {
    if (!options.range->begin.empty()) range.begin = space.parse(options.range->begin);
    if (!options.range->end.empty()) range.end = space.parse(options.range->end);
    if (range.begin > range.end) throw Error("the start is after the end; swap them");
    return range;
  });
}

double share_done(const Space& space, const Snapshot& snapshot, const Range& range) {
  double done = 0;
  for (const Range& part : snapshot.done.ranges())
    done += space.share_before(part.end) - space.share_before(part.begin);
  const double all = space.share_before(range.end) - space.share_before(range.begin);
  return all > 0 ? std::clamp(done / all, 0.0, 1.0) : 0;
}

std::string infeasible_reason(const Reduction& reduction) {
  const Instance& instance = reduction.instance();
  Wide area = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Kind& kind = reduction.problem().kinds[i];
    area += Wide{kind.area()} * kind.least;
    if (kind.least > 0 && !reduction.problem().fits(kind)) {
      return item_label(instance, i) + " must be placed, but " + too_large_reason(instance, instance.items[i]);
    }
  }
  return area > reduction.problem().area() ? "the items that must be placed need more area than can be used" : "";
}

}  // namespace

Result solve(const Instance& instance, const Options& options, const Tuning& tuning) {
  check(options);
  Stop stop(options.time_limit, options.cancel);
  const Reduction reduction(instance);
  const Problem& problem = reduction.problem();
  const Algorithm algorithm = options.algorithm == Algorithm::automatic ? Algorithm::sweep : options.algorithm;
  const auto space = make_space(problem, options, tuning);
  const Range range = chosen_range(*space, options);
  BestLayout incumbent;
  if (!problem.has_minimums()) incumbent.offer(0, {});

  Crew crew{.size = options.threads == 0 ? available_cores() : options.threads,
            .grain = options.grain == 0 ? space->default_grain() : options.grain,
            .stop = stop,
            .make_walker = [&](unsigned worker) {
              return space->walker(incumbent, {worker, crew.size});
            }};
  const auto restore = [&](Value value) {
    return value == no_value ? std::nullopt : std::optional(reduction.restore_value(value));
  };
  Team team(crew, options.partitioner);
  std::optional<Ticker> ticker;
  if (options.on_progress) {
    ticker.emplace(0.1, stop, [&] {
      ++crew.roll_call;
      const Snapshot snapshot = crew.ledger.snapshot();
      options.on_progress({stop.seconds(), share_done(*space, snapshot, range), snapshot.counts.nodes,
                           restore(incumbent.value()), restore(space->bound())});
    });
  }
  team.run({range});
  if (ticker) ticker->finish();

  const Snapshot snapshot = crew.ledger.snapshot();
  auto [value, layout] = incumbent.best();
  const Value bound = snapshot.done.missing(space->whole()).empty() ? value : space->bound();
  std::sort(layout.begin(), layout.end());
  Result result{.objective = restore(value),
                .bound = restore(bound),
                .width = instance.width,
                .height = instance.height,
                .placements = reduction.restore(layout),
                .stats = {.algorithm = name_of(algorithm), .threads = crew.size, .nodes = snapshot.counts.nodes},
                .instance = instance};
  if (value == no_value) {
    result.status = bound == no_value ? Status::infeasible : Status::unknown;
    if (bound == no_value) result.reason = infeasible_reason(reduction);
  } else {
    result.status = value == bound ? Status::optimal : Status::feasible;
  }
  describe_layout(result);
  require_verified(result);
  space->add_stats(snapshot, result.stats);
  result.stats.workers = team.stats();
  result.stats.seconds = stop.seconds();
  return result;
}

Result solve(const Instance& instance, const Options& options) { return solve(instance, options, {}); }

}  // namespace orthopack
