#include "driver/run.hpp"

#include "base/limits.hpp"
#include "base/names.hpp"
#include "driver/history.hpp"
#include "driver/infeasibility.hpp"
#include "driver/members.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "io/documents.hpp"
#include "io/fingerprint.hpp"
#include "parallel/ticker.hpp"

namespace orthopack {
namespace {

constexpr double progress_every = 0.1;
constexpr double improvement_every = 3;

void check_options(const Reduction& reduction, const Options& options) {
  const Formulation& formulation = reduction.formulation();
  if (options.within && !formulation.has_objective())
    throw Error("`within` does not apply to " + name_of(formulation.command) + ", which has no bound; leave it out");
  // Before a checkpoint can change the algorithm, so that a refusal names what the caller asked for.
  choose_engine(formulation.command, reduction.instance(), options);
  check_member_names(options);
}

/// As checkpoints of format 1 store it.
std::string part_text(const Options& options) {
  if (options.shard) return "--shard " + shard_text(*options.shard);
  return options.range ? "--range " + ranges_text({*options.range}) : "";
}

std::string part_in_words(std::string_view stored) {
  const std::size_t space = stored.find(' ');
  if (!stored.starts_with("--") || space == std::string_view::npos) return "the whole space";
  return '`' + printable(stored.substr(2, space - 2)) + " = " + printable(stored.substr(space + 1)) + '`';
}

}  // namespace

Run::Run(const Reduction& reduction, Options options, Internals internals, Stop& stop)
    : reduction_(reduction),
      options_(std::move(options)),
      internals_(std::move(internals)),
      stop_(stop),
      stop_rules_(options_),
      log_(stop, !allowance_of(options_).is_limited() && !options_.stall),
      next_checkpoint_(options_.checkpoint_every) {
  check_options(reduction, options_);
  internals_.members = {options_.only, options_.without, &log_};
  if (options_.threads == 0) options_.threads = default_threads();
  if (!options_.checkpoint.empty()) open_checkpoint();
  const bool is_free_part = is_part() && options_.order.empty();
  if (is_free_part && options_.start_order &&
      can_take_order(*options_.start_order, reduction.command(), reduction.instance(), options_))
    adopt_order(*options_.start_order, options_, internals_);
  space_ = make_space(reduction, options_, internals_);
  first_bound_ = space_->bound();
  if (is_free_part && !stored_ && options_.start_order) space_->agree_with(*options_.start_order);
  if (!stored_ && !options_.order.empty() && !order_setting(space_->order()).starts_with(options_.order))
    throw Error("`order`: that one cannot take this instance, whose order is " + space_->order().name);
  if (!reduction.problem().has_minimums()) incumbent_.offer(reduction.score({}), {});
  if (options_.work_limit == 0) {
    stop.wait_for([this, empty = incumbent_.value()] { return incumbent_.value() > empty; },
                  allowance_for_first_layout(reduction.problem().piece_count()));
  }
  if (stored_) {
    within(file_label(options_.checkpoint), [&] { resume(*stored_); });
  } else {
    assign({space_->whole()});
  }
  if (options_.start_from)
    within("the layout to start from", [&] { offer(*options_.start_from, options_.start_sheets); });
}

void Run::open_checkpoint() {
  if (!file_.emplace(options_.checkpoint).exists()) return;
  const std::string bytes = read_file(options_.checkpoint);
  within(file_label(options_.checkpoint), [&] {
    stored_ = read_checkpoint(bytes);
    if (!has_fingerprint(reduction_.formulation(), reduction_.instance(), stored_->instance)) {
      throw Error(
          "the checkpoint was made for another instance or command, or another rotation, gap or margin; name another "
          "file");
    }
    if (stored_->part != part_text(options_)) {
      throw Error("the checkpoint was made for " + part_in_words(stored_->part) +
                  "; ask for the same, or name another file");
    }
    adopt_order(stored_->order, options_, internals_);
  });
}

/// If the stop comes before a shard's ranges are known, the open ones stand in. So none counts as done, and a
/// checkpoint loses none. A finished shard has none open, and needs its own for its result.
void Run::assign(const std::vector<Range>& open) {
  Stop never;
  Stop& stop = open.empty() ? never : stop_;
  std::optional own = std::vector{space_->whole()};
  if (is_part()) {
    if (!part_) part_ = assigned_ranges(space_->part_indexing(), options_, stop);
    own = part_ ? space_->ranges_in_round(*part_, stop) : std::nullopt;
  }
  knows_its_ranges_ = own.has_value();
  assigned_ = std::move(own).value_or(open);
}

void Run::resume(const Checkpoint& stored) {
  require_order(*space_, stored.order);
  if (!space_->resume_round(stored.round)) throw Error("its round does not go with its search order; it was altered");
  RangeSet open;
  for (const IndexRange& range : stored.open) open.add(parse_range(*space_, range));
  assign(open.ranges());
  for (const Range& range : assigned_) {
    for (const Range& done : open.missing(range)) earlier_.done.add(done);
  }
  earlier_.counts = {stored.nodes, stored.checked};
  if (stored.layout) offer(*stored.layout, stored.sheets);
}

void Run::offer(const std::vector<Placement>& placements, const std::vector<UsedSheet>& used) {
  require_legal_start(reduction_.command(), reduction_.instance(), placements, used);
  Layout layout = reduction_.reduce(placements, used);
  const Value score = reduction_.score(layout);
  incumbent_.offer(score, std::move(layout));
}

Snapshot Run::in_all(const Snapshot& own) const {
  Snapshot all = earlier_;
  all.add(own);
  return all;
}

std::vector<Range> Run::open_ranges(const Snapshot& all) const {
  std::vector<Range> open;
  for (const Range& range : assigned_) {
    for (Range& rest : all.done.missing(range)) open.push_back(std::move(rest));
  }
  return open;
}

double Run::share_done(const Snapshot& all) const {
  if (const auto proved = space_->share_proved(incumbent_.value())) return std::clamp(*proved, 0.0, 1.0);
  const auto share = [&](const std::vector<Range>& ranges) {
    double sum = 0;
    for (const Range& range : ranges) sum += space_->share_before(range.end) - space_->share_before(range.begin);
    return sum;
  };
  const double whole = share(assigned_);
  return whole > 0 ? std::clamp(share(all.done.ranges()) / whole, 0.0, 1.0) : 0;
}

std::optional<double> Run::seconds_left(const Snapshot& all, double now) const {
  const auto sample = space_->sample();
  const auto spent = static_cast<double>(all.counts.effort);
  if (!sample || spent == 0) return std::nullopt;
  double left = 0;
  for (const Range& range : open_ranges(all))
    left += sample->size.effort * (sample->share_before(range.end) - sample->share_before(range.begin));
  if (reduction_.formulation().has_objective()) left = effort_after_improvements(left, spent);
  return left / spent * now;
}

Value Run::for_all_sizes(Value bound) const {
  return bound == no_value ? no_value : std::max(bound, reduction_.score_past_limit());
}

void Run::store(const Snapshot& all) {
  const std::vector<std::uint64_t> round = space_->round();
  // Read last, so that it is at least as good as whatever the done ranges and the bound were pruned against.
  const auto [value, layout] = incumbent_.best();
  // The order, too, is read after the ranges: a fit may change it for as long as none is done.
  const Checkpoint checkpoint{.instance = fingerprint(reduction_.formulation(), reduction_.instance()),
                              .order = space_->order(),
                              .part = part_text(options_),
                              .round = round,
                              .open = format_ranges(*space_, open_ranges(all)),
                              .layout = value == no_value ? std::nullopt : std::optional(reduction_.restore(layout)),
                              .sheets = reduction_.restore_sheets(layout),
                              .nodes = all.counts.nodes,
                              .checked = all.counts.checked,
                              .seconds = stop_.seconds() + (stored_ ? stored_->seconds : 0)};
  if (checkpoint.layout && value != std::exchange(verified_, value))
    require_verified(reduction_.command(), reduction_.instance(), *checkpoint.layout, checkpoint.sheets);
  try {
    const std::string text = checkpoint_text(checkpoint);
    if (text.size() > limits::file_bytes)
      throw Error("the checkpoint would pass the limit of 64 MiB; use fewer threads");
    file_->write(text);
    storing_fails_ = false;
  } catch (const Error& error) {
    if (!std::exchange(storing_fails_, true) && options_.on_warning) {
      options_.on_warning(std::string(error.what()) + ". The previous checkpoint stays as it was.");
    }
  }
}

Value Run::current_bound() {
  const std::lock_guard lock(round_mutex_);
  return space_->bound();
}

void Run::report_improvement(double now) {
  // The final result follows so soon that this one could only make the run late.
  const bool ends_soon = stop_.due() || (options_.time_limit && *options_.time_limit - now < 1 + 2 * improvement_cost_);
  if (ends_soon || incumbent_.value() <= reported_) return;
  // The bound first: it speaks of layouts that beat the incumbent, which is by now at least as good.
  const Value bound = current_bound();
  auto [value, layout] = incumbent_.best();
  if (layout.empty()) return;
  reported_ = value;
  Result result = result_for(value, std::move(layout), std::max(bound, value), Stop({.seconds = 0}));
  if (is_part()) result.part = {space_->order()};
  finish_result(reduction_.instance(), result);
  stamp(result, now);
  options_.on_improvement(result);
  improvement_cost_ = stop_.seconds() - now;
  next_improvement_ = now + std::max(improvement_every, 10 * improvement_cost_);
}

void Run::tick(const std::function<Snapshot()>& take_snapshot) {
  const double now = stop_.seconds();
  note_improvements();
  if (stop_rules_.any()) {
    const Value value = incumbent_.value();
    const auto bound = reduction_.objective(for_all_sizes(current_bound()));
    if (stop_rules_.are_met(now, value, reduction_.objective(value), bound)) stop_.request();
  }
  if (options_.on_improvement && now >= next_improvement_) report_improvement(now);
  const bool reports = options_.on_progress && now >= next_progress_;
  const bool stores = file_ && now >= next_checkpoint_;
  if (!reports && !stores) return;
  const std::lock_guard lock(round_mutex_);
  const Snapshot all = in_all(take_snapshot());
  if (stores) {
    store(all);
    next_checkpoint_ = now + options_.checkpoint_every;
  }
  if (reports) {
    next_progress_ = now + 0.9 * progress_every;
    space_->improve_sample();
    share_reported_ = std::max(space_->sample() ? share_reported_ : 0, share_done(all));
    options_.on_progress({now + (stored_ ? stored_->seconds : 0), share_reported_, all.counts.nodes,
                          reduction_.objective(incumbent_.value()),
                          reduction_.objective(for_all_sizes(space_->bound())), seconds_left(all, now)});
  }
}

void Run::note_improvements() {
  if (!reduction_.formulation().has_objective()) return;
  if (incumbent_.value() == noted_value_ && space_->bound() == noted_bound_) return;
  const std::lock_guard lock(history_mutex_);
  // The bound first: it speaks of layouts that beat the incumbent, which is by now at least as good.
  const Value bound = noted_bound_ = space_->bound();
  const Value value = noted_value_ = incumbent_.value();
  extend_history(history_, {stop_.seconds(), reduction_.objective(value),
                            reduction_.objective(for_all_sizes(std::max(bound, value)))});
}

bool Run::begin_next_round(const Snapshot& own) {
  const Snapshot all = in_all(own);
  if (!knows_its_ranges_ || !open_ranges(all).empty()) return false;
  const Value bound = space_->bound();
  has_ended_ = !space_->next_round(incumbent_.value(), all.done);
  if (space_->bound() < bound) log_.note_finished_round();
  note_improvements();
  if (has_ended_) return false;
  earlier_.done = {};
  assign({space_->whole()});
  return true;
}

RunTotals Run::drive() {
  const unsigned threads = options_.threads;
  std::deque<BestLayout> unshared;
  while (!internals_.share_incumbent && unshared.size() < threads) unshared.emplace_back(incumbent_.value());
  SharedWorkState shared{.size = threads,
                         .grain = options_.grain == 0 ? space_->default_grain() : options_.grain,
                         .stop = stop_,
                         .make_walker =
                             [&](unsigned worker) {
                               return space_->walker(unshared.empty() ? incumbent_ : unshared[worker],
                                                     {worker, threads, internals_.process, internals_.processes});
                             },
                         .trace = internals_.trace,
                         .after_step = [this] { note_improvements(); }};
  // Whoever sets the grain or the partitioner wants to see them at work.
  TbbTeam team(shared, options_.partitioner, options_.grain == 0 && options_.partitioner == Partitioner::automatic);
  RunContext context{
      reduction_.command(),
      reduction_.instance(),
      options_,
      *space_,
      incumbent_,
      shared,
      team,
      open_ranges(earlier_),
      [this](const auto& take_snapshot) { tick(take_snapshot); },
      [this](const Snapshot& own) { return begin_next_round(own) ? std::optional(assigned_) : std::nullopt; },
      [&](Team& any) { return run_rounds(any, shared); }};
  RunTotals totals = internals_.driver ? internals_.driver(context) : run_rounds(team, shared);
  for (const BestLayout& own : unshared) incumbent_.offer(own.value(), own.best().solution);
  return totals;
}

RunTotals Run::run_rounds(Team& team, SharedWorkState& shared) {
  std::optional<Ticker> ticker;
  if (options_.on_progress || options_.on_improvement || stop_rules_.any() || file_) {
    ticker.emplace(std::clamp(options_.checkpoint_every / 4, 0.001, progress_every), stop_, [&] {
      tick([&] {
        ++shared.roll_call;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));  // Whoever is late has only its last report stored.
        return shared.ledger.snapshot();
      });
    });
  }
  do {
    RangeSet open;
    for (const Range& range : open_ranges(earlier_)) open.add(range);
    Index begin = space_->whole().begin;
    for (const Index& barrier : space_->barriers()) team.run(open.within({std::exchange(begin, barrier), barrier}));
    team.run(open.within({begin, space_->whole().end}));
    const std::lock_guard lock(round_mutex_);
    if (!begin_next_round(shared.ledger.snapshot())) break;
    shared.ledger.forget_ranges();
  } while (!stop_.due());
  if (ticker) ticker->finish();
  return {shared.ledger.snapshot(), team.stats()};
}

Result Run::result_for(Value value, Layout layout, Value searched_bound, const Stop& finishing) {
  const Value bound = for_all_sizes(searched_bound);
  if (value != no_value) {
    layout = question_of(reduction_.command()).finish(reduction_, std::move(layout), finishing);
    value = reduction_.score(layout);
  }
  // Scores may differ within one objective, by the layouts and the fill of the last sheet.
  const bool meets_bound =
      value == bound || (value != no_value && reduction_.objective(value) == reduction_.objective(bound));
  const Status proved = value == no_value ? Status::infeasible : Status::optimal;
  const Status unproved = value == no_value ? Status::unknown : Status::feasible;
  Result result{.command = reduction_.command(),
                .status = meets_bound ? proved : unproved,
                .objective = reduction_.objective(value),
                .bound = reduction_.objective(bound),
                .placements = reduction_.restore(layout),
                .stats = {.algorithm = space_->algorithm(), .threads = options_.threads},
                .sheets = reduction_.restore_sheets(layout)};
  if (value != no_value && !reduction_.has_stock())
    std::tie(result.width, result.height) = reduction_.container(layout);
  if (!meets_bound) result.reason = log_.obstacle();
  name_members(result, value);
  {
    const std::lock_guard lock(history_mutex_);
    result.history = history_;
  }
  if (bound != searched_bound && result.status == Status::feasible) result.reason = past_limit_reason;
  return result;
}

void Run::name_members(Result& result, Value value) const {
  const auto meets = [&](Value bound) {
    return value == bound || (value != no_value && reduction_.objective(value) == reduction_.objective(bound));
  };
  Stats& stats = result.stats;
  const bool is_proved = result.is_proved();
  stats.seed = options_.seed;
  log_.fill_in(stats, is_proved, meets(space_->bound()));
  // A1 and A2 have no portfolio.
  if (options_.algorithm == Algorithm::a1 || options_.algorithm == Algorithm::a2) {
    if (value > first_score_) stats.found_by = stats.algorithm;
    if (is_proved) stats.proved_by = stats.algorithm;
  }
  if (is_proved && meets(first_bound_)) {
    // That all pieces fit is proved by their layout.
    const bool is_by_layout = !reduction_.formulation().has_objective() && !stats.found_by.empty();
    stats.proved_by = is_by_layout ? stats.found_by : "presolve";
  }
}

Result Run::run() {
  first_score_ = incumbent_.value();
  note_improvements();
  const RunTotals totals = drive();
  const Snapshot all = in_all(totals.snapshot);
  effort_ = all.counts.effort;
  if (file_) store(all);
  auto [value, layout] = incumbent_.best();
  const Indexing& parts = space_->part_indexing();
  const bool is_whole = !is_part() || part_ == std::vector{parts.whole()};
  const Value searched_bound = has_ended_ && is_whole ? value : space_->bound();
  Result result = result_for(value, std::move(layout), searched_bound, stop_);
  result.stats.threads = static_cast<unsigned>(totals.workers.size());
  result.stats.nodes = all.counts.nodes;
  result.stats.workers = totals.workers;
  space_->add_stats(all, result.stats);
  if (is_part()) {
    result.part = {space_->order()};
    if (has_ended_) {
      result.part->done = format_ranges(parts, *part_);
      if (options_.shard) result.part->shards = {*options_.shard};
    }
  }
  return result;
}

}  // namespace orthopack
