#include <map>

#include "driver/answer.hpp"
#include "driver/history.hpp"
#include "driver/infeasibility.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "driver/run.hpp"
#include "model/validate.hpp"
#include "plans/price_bound.hpp"
#include "problems/sheets/sheets_question.hpp"

namespace orthopack {
namespace {

/// A piece that is worth nothing is still wanted where there is room, so it gets a small part of the least unit,
/// if the limit on values allows that.
Instance with_values_above_zero(const Instance& given) {
  Instance instance = given;
  int places = 0;
  std::int64_t worthless = 0;
  for (const Item& item : instance.items) {
    places = std::max(places, item.value ? item.value->places() : item.width.places() + item.height.places());
    if (item.value == Decimal{0}) worthless += item.count;
  }
  for (; worthless > 0; worthless /= 10) ++places;
  try {
    for (Item& item : instance.items) {
      if (item.value == Decimal{0}) item.value = Decimal(1, places);
    }
    const Reduction within_limits(instance, most_value_on_sheets);
    return instance;
  } catch (const Error&) {
    return given;
  }
}

Instance with_only(const std::vector<Placement>& placements, Instance instance) {
  instance.partial = false;
  for (Item& item : instance.items) item.count = item.min_count = 0;
  for (const Placement& placement : placements) ++instance.items[placement.item].count;
  return instance;
}

/// With a container there are sheets enough for all that fits one, so it is stock that cannot run out.
Instance with_stock(Instance instance) {
  if (!instance.stock.empty()) return instance;
  instance.stock = {
      {.width = *instance.width, .height = *instance.height, .cost = 1, .blocked = std::move(instance.blocked)}};
  instance.width = instance.height = std::nullopt;
  instance.blocked.clear();
  return instance;
}

/// Of any plan that places at least the value of these pieces. Nothing if they are all that fit any sheet.
///
/// Sound: no pieces of that value have less area than the densest ones of no more value, and the sheets must hold it.
std::optional<Decimal> least_cost_of_as_much(const Reduction& reduction, const std::vector<Placement>& pieces) {
  constexpr std::size_t most_steps = 20'000;
  const StockProblem stock(reduction.problem(), reduction.sheet_types(), std::nullopt, false);
  if (stock.problem().piece_count() == std::ssize(pieces)) return std::nullopt;
  Value value = 0;
  for (const Placement& piece : pieces) value += reduction.problem().kinds[piece.item].value;
  PartialPlan densest(stock);
  for (const std::uint32_t number : stock.problem().densest_first()) {
    const Kind& kind = stock.kinds()[number];
    densest.copies_left[number] = kind.value == 0 ? 0 : std::min(kind.max_count, value / kind.value);
    value = densest.copies_left[number] < kind.max_count ? 0 : value - kind.value * kind.max_count;
  }
  return reduction.restore_cost(PriceBound(stock, area_prices(stock)).least_cost(densest, most_steps));
}

/// The first layout, for a search whose time or work has run out.
Options for_first_layout(Options options, const Instance& instance) {
  if (!options.work_limit || options.time_limit)
    options.time_limit = options.start_from ? 0 : allowance_for_first_layout(std::ssize(instance.items));
  options.work_limit = 0;
  options.cancel = nullptr;
  options.stall.reset();
  return options;
}

class PartialSearch {
 public:
  PartialSearch(const Instance& instance, const Options& options, const Internals& internals)
      : instance_(instance),
        options_(options),
        internals_(internals),
        whole_(stop_for(options, internals)),
        valued_(with_values_above_zero(with_stock(instance))),
        reduction_(valued_, most_value_on_sheets) {}

  Result run() {
    constexpr double share_to_choose = 0.6;
    Result chosen = choose(reduction_, with_allowance(options_, allowance_of(options_).times(share_to_choose)));
    // Leaving all out would blame the stock for the lack of time.
    const bool is_cut_short = !chosen.is_proved();
    if (is_cut_short && chosen.placements.empty()) chosen = choose(reduction_, for_first_layout(options_, instance_));
    if (!chosen.has_layout()) {
      if (chosen.status == Status::infeasible) chosen.reason = infeasible_reason(reduction_, whole_);
      chosen.bound = chosen.status == Status::infeasible ? std::nullopt : std::optional<Decimal>(0);
      finish_result(instance_, chosen);
      stamp(chosen, whole_.seconds());
      return chosen;
    }
    places_most_ = chosen.status == Status::optimal;
    bound_ = least_cost_of_as_much(reduction_, chosen.placements);
    Result plan = cheapest_plan(chosen);
    if (places_most_ && bound_ && bound_ < plan.objective && !whole_.due()) compare_choices(plan);
    return for_whole_job(std::move(plan));
  }

 private:
  /// A search for the pieces to place. Its figures are no costs, so they are not reported.
  Result choose(const Reduction& reduction, Options options) {
    options.on_improvement = {};
    options.within.reset();
    if (options_.on_progress)
      options.on_progress = [&](const Progress& progress) {
        options_.on_progress({whole_.seconds(), 0, progress.nodes});
      };
    if (options.start_from && instance_.stock.empty()) {
      require_legal_start(Command::sheets, instance_, *options.start_from, options.start_sheets);
      std::map<std::size_t, std::size_t> numbers;
      for (Placement& piece : *options.start_from)
        piece.sheet = numbers.emplace(piece.sheet, numbers.size()).first->second;
      options.start_sheets.assign(numbers.size(), {0, *instance_.width, *instance_.height});
    }
    Stop stop(allowance_of(options), options.cancel, whole_.haste(), &whole_);
    Result result = Run(reduction, options, internals_, stop).run();
    if (instance_.stock.empty()) result.sheets.clear();
    result.history.clear();
    add_stats(stats_, result.stats);
    return result;
  }

  Result cheapest_plan(const Result& chosen) {
    const Instance placed = with_only(chosen.placements, instance_);
    Options options = options_;
    options.start_from = chosen.placements;
    options.start_sheets = chosen.sheets;
    if (options.on_improvement)
      options.on_improvement = [&](const Result& better) { options_.on_improvement(for_whole_job(better)); };
    Result plan = answer_part(Command::sheets, placed, with_allowance(options, whole_.left()), internals_, whole_);
    add_stats(stats_, plan.stats);
    return plan;
  }

  /// Other pieces of the same value may need cheaper sheets. A short search on value and cost together settles that for
  /// a small job.
  void compare_choices(Result& plan) {
    constexpr double most_work = 2;
    std::optional<Reduction> both;
    try {
      both.emplace(valued_, most_value_at_least_cost);
    } catch (const Error&) {
      return;  // The two together pass the limit on values.
    }
    Options options = options_;
    options.start_from = plan.placements;
    options.start_sheets = plan.sheets;
    const Result found = choose(*both, with_allowance(options, whole_.left().with_work_at_most(most_work)));
    if (found.placements != plan.placements) plan = cheapest_plan(found);
    if (found.status == Status::optimal) bound_ = plan.objective;
  }

  [[nodiscard]] Result for_whole_job(Result plan) const {
    if (bound_) {
      plan.bound = bound_;
      plan.status = places_most_ && bound_ == plan.objective ? Status::optimal : Status::feasible;
      plan.reason = plan.status == Status::optimal ? ""
                    : places_most_                 ? "No plan places more, but one that places as much may cost less"
                                                   : "It is not proved that the stock holds no more";
    }
    plan.instance = instance_;
    plan.stats = stats_;
    describe_layout(plan);
    require_verified(plan);
    plan.history.clear();  // It is of one choice of pieces.
    stamp(plan, whole_.seconds());
    return plan;
  }

  const Instance& instance_;
  const Options& options_;
  const Internals& internals_;
  Stop whole_;
  Instance valued_;
  Reduction reduction_;
  bool places_most_ = false;
  std::optional<Decimal> bound_;  ///< Absent where there is no choice of pieces, so that the plan's own holds.
  Stats stats_;
};

}  // namespace

Result answer_part(Command command, const Instance& instance, Options options, Internals internals, Stop& whole) {
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress, before = whole.seconds()](Progress progress) {
      progress.seconds += before;
      report(progress);
    };
  }
  internals.whole = &whole;
  if (whole.due()) {
    internals.haste = std::max(internals.haste, whole.haste());
    options = for_first_layout(std::move(options), instance);
  }
  return answer(command, instance, options, internals);
}

Result answer_in_part(const Instance& instance, const Options& options, const Internals& internals) {
  validate(instance, formulation_of(Command::sheets));
  if (!options.checkpoint.empty())
    throw Error(
        "`checkpoint` does not go with `partial`, which takes several searches; go on from a result with `start_from`");
  return PartialSearch(instance, options, internals).run();
}

}  // namespace orthopack
