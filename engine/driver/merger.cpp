#include "driver/merger.hpp"

#include "driver/history.hpp"
#include "driver/infeasibility.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "io/documents.hpp"
#include "io/fingerprint.hpp"
#include "model/rounding.hpp"

namespace orthopack {
namespace {

std::string first_few(std::vector<std::string> names) {
  constexpr std::size_t most = 12;
  const std::string rest = names.size() > most ? " and " + std::to_string(names.size() - most) + " more" : "";
  names.resize(std::min(names.size(), most));
  return joined(names, ", ") + rest;
}

}  // namespace

void Merger::add(Result result) {
  const Formulation& formulation = formulation_of(result.command);
  if (result.instance == Instance{}) throw Error("the result carries no instance; give one that orthopack wrote");
  if (best_ && (result.command != best_->command || !is_same_problem(formulation, result.instance, best_->instance))) {
    throw Error("it belongs to another instance than the results before it; merge the parts of one only");
  }
  if (result.instance.partial && result.command == Command::sheets)
    throw Error("it is a partial plan, and those do not come in parts to merge");
  if (const auto fault = result.has_layout() ? verify(result.instance, result) : std::nullopt) {
    throw Error("its layout is not legal: " + *fault + "; run that part again");
  }
  if (!formulation.has_objective()) {
    // A yes counts as an objective of 1, the most there is.
    if (result.has_layout()) result.objective = 1;
    if (result.status != Status::infeasible) result.bound = 1;
  }
  if (result.has_layout() != result.objective.has_value() ||
      (result.status == Status::infeasible) == result.bound.has_value()) {
    throw Error("its status does not go with its objective and bound; give a result that orthopack wrote");
  }
  keep_best(result);
  best_->stats.nodes += result.stats.nodes;
  for (const MemberStats& member : result.stats.members) add_member(best_->stats.members, member);
  if (!result.stats.proved_by.empty()) best_->stats.proved_by = result.stats.proved_by;
  best_->stats.seconds += result.stats.seconds;
  best_->stats.threads = std::max(best_->stats.threads, result.stats.threads);
  if (!result.part) return;
  Cover& cover = cover_for(result.part->order);
  for (const IndexRange& range : result.part->done) cover.done.add(parse_range(cover.parts(), range));
  for (const Shard& shard : result.part->shards) cover.shards[shard.count].insert(shard.number);
}

void Merger::keep_best(const Result& result) {
  // An absent objective is the worst, and an absent bound, which says "infeasible", the tightest.
  const auto is_better = [&](const std::optional<Decimal>& a, const std::optional<Decimal>& b) {
    return a && b && formulation_of(result.command).minimizes() ? a < b : a > b;
  };
  if (!best_) {
    best_ = result;
    best_->stats = {.algorithm = result.stats.algorithm, .seed = result.stats.seed, .found_by = result.stats.found_by};
  }
  if (is_better(result.objective, best_->objective)) {
    Result better = result;
    std::tie(better.bound, better.reason, better.stats) = std::tie(best_->bound, best_->reason, best_->stats);
    better.stats.found_by = result.stats.found_by;
    best_ = std::move(better);
  }
  if (is_better(best_->bound, result.bound))
    std::tie(best_->bound, best_->reason) = std::tie(result.bound, result.reason);
  if (is_better(best_->objective, best_->bound))
    throw Error("a layout beats another result's bound, so one of the files was altered");
}

Merger::Cover& Merger::cover_for(const SearchOrder& order) {
  for (Cover& cover : covers_) {
    if (cover.space->agree_with(order)) return cover;
  }
  Options options;
  Internals internals;
  adopt_order(order, options, internals);
  if (!reduction_) {
    to_prove_ = instance_to_prove(best_->instance, formulation_of(best_->command));
    reduction_.emplace(to_prove_, formulation_of(best_->command));
  }
  options.range.emplace();  // So that an order that has no parts is refused.
  auto space = make_space(*reduction_, options, internals);
  require_order(*space, order);
  return covers_.emplace_back(Cover{std::move(space), {}, {}});
}

std::string Merger::what_is_missing(const Cover& cover) const {
  std::vector<std::string> names;
  if (cover.shards.size() == 1) {
    const auto& [count, finished] = *cover.shards.begin();
    for (std::uint32_t number = 1; number <= count; ++number) {
      if (!finished.contains(number)) names.push_back("shard " + shard_text({number, count}));
    }
  }
  if (names.empty()) {
    for (const IndexRange& range : format_ranges(cover.parts(), cover.missing())) {
      names.push_back("range " + ranges_text({range}));
    }
  }
  return first_few(names) + (covers_.size() > 1 ? " with `order = " + order_setting(cover.space->order()) + '`' : "");
}

/// The space leaves out the boxes that are past the limit on sides.
std::optional<Decimal> Merger::bound_of_whole_space(const Result& best) const {
  if (!best.objective) refuse_if_cut_short(*reduction_);
  const std::optional<Decimal> past_limit = reduction_->objective(reduction_->score_past_limit());
  return best.objective && past_limit ? std::min(best.objective, past_limit) : best.objective;
}

Result Merger::result() const {
  if (!best_) throw Error("there is nothing to merge; give at least one result");
  Result result = *best_;
  std::vector<std::string> missing;
  for (const Cover& cover : covers_) {
    if (cover.missing().empty()) result.bound = bound_of_whole_space(result);
    missing.push_back(cover.missing().empty() ? "" : what_is_missing(cover));
  }
  result.part.reset();
  if (result.bound == result.objective) {
    result.status = result.objective ? Status::optimal : Status::infeasible;
    if (best_->bound) result.reason.clear();
    if (result.stats.proved_by.empty()) result.stats.proved_by = "merge";
  } else {
    result.status = result.objective ? Status::feasible : Status::unknown;
    result.reason = covers_.empty() ? "No result is a proof, or a finished shard or range"
                                    : "Missing or unfinished: " + joined(missing, "; or ");
    if (std::ranges::count(missing, "") > 0) result.reason = past_limit_reason;
    if (!covers_.empty() && restricted_to_limits(result.instance, formulation_of(result.command)))
      result.reason +=
          ". A part also counts so if its answer hangs on decimals that are not searched; then round the lengths";
  }
  if (!result.reason.empty() && result.status != Status::infeasible && !covers_.empty()) {
    const Cover& cover = covers_.front();
    result.part = {cover.space->order(), {}, format_ranges(cover.parts(), cover.done.ranges())};
    for (const auto& [count, finished] : cover.shards) {
      for (const std::uint32_t number : finished) result.part->shards.push_back({number, count});
    }
  }
  if (!formulation_of(result.command).has_objective()) result.objective = result.bound = std::nullopt;
  describe_layout(result);
  result.history.clear();
  stamp(result, result.stats.seconds);
  require_verified(result);
  return result;
}

Result merge(const std::vector<Result>& parts) {
  Merger merger;
  for (std::size_t i = 0; i < parts.size(); ++i) within("part " + std::to_string(i), [&] { merger.add(parts[i]); });
  return merger.result();
}

}  // namespace orthopack
