#include "driver/merger.hpp"

#include "base/names.hpp"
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
  if (const auto commands = commands_with(Feature::parts); std::ranges::count(commands, result.command) == 0) {
    throw Error("it is a result of " + name_of(result.command) + "; only " + commands_text(commands) +
                " come in parts to merge");
  }
  const Formulation& formulation = formulation_of(result.command);
  if (result.instance == Instance{}) throw Error("the result carries no instance; give one that orthopack wrote");
  if (best_ && (result.command != best_->command || !is_same_problem(formulation, result.instance, best_->instance))) {
    throw Error("it belongs to another instance than the results before it; merge the parts of one only");
  }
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
  if (!best_) {
    best_ = result;
    best_->stats = {.algorithm = result.stats.algorithm, .seed = result.stats.seed, .found_by = result.stats.found_by};
  }
  if (result.objective > best_->objective) {
    best_->objective = result.objective;
    best_->placements = result.placements;
    best_->cuts = result.cuts;
    best_->stats.found_by = result.stats.found_by;
  }
  // An absent bound, which says "infeasible", is the lowest.
  if (result.bound < best_->bound) best_->reason = result.reason;
  best_->bound = std::min(best_->bound, result.bound);
  if (best_->bound < best_->objective)
    throw Error("a layout beats another result's bound, so one of the files was altered");
  best_->stats.nodes += result.stats.nodes;
  for (const MemberStats& member : result.stats.members) add_member(best_->stats.members, member);
  if (!result.stats.proved_by.empty()) best_->stats.proved_by = result.stats.proved_by;
  best_->stats.seconds += result.stats.seconds;
  best_->stats.threads = std::max(best_->stats.threads, result.stats.threads);
  if (!result.part) return;
  Cover& cover = cover_for(result.part->order);
  for (const IndexRange& range : result.part->done) cover.done.add(parse_range(*cover.space, range));
  for (const Shard& shard : result.part->shards) cover.shards[shard.count].insert(shard.number);
}

Merger::Cover& Merger::cover_for(const SearchOrder& order) {
  for (Cover& cover : covers_) {
    if (cover.order == order) return cover;
  }
  Options options;
  Internals internals;
  adopt_order(order, options, internals);
  auto space = make_space(reduce(instance_to_prove(best_->instance, formulation_of(best_->command)), best_->command),
                          options, internals);
  require_order(*space, order);
  return covers_.emplace_back(Cover{order, std::move(space), {}, {}});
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
    for (const IndexRange& range : format_ranges(*cover.space, cover.done.missing(cover.space->whole()))) {
      names.push_back("range " + ranges_text({range}));
    }
  }
  return first_few(names) + (covers_.size() > 1 ? " with `order = " + order_setting(cover.order) + '`' : "");
}

Result Merger::result() const {
  if (!best_) throw Error("there is nothing to merge; give at least one result");
  Result result = *best_;
  std::vector<std::string> missing;
  for (const Cover& cover : covers_) {
    if (cover.done.missing(cover.space->whole()).empty()) result.bound = result.objective;
    missing.push_back(what_is_missing(cover));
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
    if (!covers_.empty() && restricted_to_limits(result.instance, formulation_of(result.command)))
      result.reason +=
          ". A part also counts so if its answer hangs on decimals that are not searched; then round the lengths";
  }
  if (!result.reason.empty() && result.status != Status::infeasible && !covers_.empty()) {
    const Cover& cover = covers_.front();
    result.part = {cover.order, {}, format_ranges(*cover.space, cover.done.ranges())};
    for (const auto& [count, finished] : cover.shards) {
      for (const std::uint32_t number : finished) result.part->shards.push_back({number, count});
    }
  }
  if (!formulation_of(result.command).has_objective()) result.objective = result.bound = std::nullopt;
  describe_layout(result);
  require_verified(result);
  return result;
}

Result merge(const std::vector<Result>& parts) {
  Merger merger;
  for (std::size_t i = 0; i < parts.size(); ++i) within("part " + std::to_string(i), [&] { merger.add(parts[i]); });
  return merger.result();
}

}  // namespace orthopack
