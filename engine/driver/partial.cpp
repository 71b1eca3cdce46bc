#include "driver/partial.hpp"

#include "driver/answer.hpp"
#include "driver/infeasibility.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "driver/run.hpp"
#include "model/validate.hpp"
#include "problems/sheets/sheets_question.hpp"

namespace orthopack {
namespace {

/// A piece that is worth nothing is still wanted where there is room, so it gets a small part of the least unit.
Instance with_values_above_zero(Instance instance) {
  int places = 0;
  std::int64_t worthless = 0;
  for (const Item& item : instance.items) {
    places = std::max(places, item.value ? item.value->places() : item.width.places() + item.height.places());
    if (item.value == Decimal{0}) worthless += item.count;
  }
  for (; worthless > 0; worthless /= 10) ++places;
  for (Item& item : instance.items) {
    if (item.value == Decimal{0}) item.value = Decimal(1, places);
  }
  return instance;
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
  instance.stock = {{.width = *instance.width, .height = *instance.height, .blocked = std::move(instance.blocked)}};
  instance.width = instance.height = std::nullopt;
  instance.blocked.clear();
  return instance;
}

}  // namespace

Options options_for_a_part(Options options, const Stop& whole, std::optional<double> seconds,
                           const Instance& instance) {
  if (options.on_progress) {
    options.on_progress = [report = options.on_progress, before = whole.seconds()](Progress progress) {
      progress.seconds += before;
      report(progress);
    };
  }
  options.time_limit = seconds;
  if (!whole.due()) return options;
  const auto kinds = std::ranges::count_if(instance.items, [](const Item& item) { return item.count > 0; });
  options.time_limit = 0.02 + 2e-5 * static_cast<double>(kinds);
  options.cancel = nullptr;
  return options;
}

Result answer_in_part(const Instance& instance, const Options& options, const Internals& internals) {
  constexpr double share_to_choose = 0.7;
  const Stop whole(options.time_limit, options.cancel);
  validate(instance, formulation_of(Command::sheets));
  if (!options.checkpoint.empty())
    throw Error(
        "`checkpoint` does not go with `partial`, which takes two searches; go on from a result with `start_from`");

  const Instance valued = with_stock(with_values_above_zero(instance));
  Options choosing = options;
  choosing.on_improvement = {};
  if (options.on_progress)
    choosing.on_progress = [&](const Progress& progress) {
      options.on_progress({progress.seconds, 0, progress.nodes});
    };
  if (options.time_limit) choosing.time_limit = share_to_choose * *options.time_limit;
  choosing.within.reset();
  if (options.start_from && instance.stock.empty()) choosing.start_from.reset();
  Stop stop(choosing.time_limit, options.cancel);
  const Reduction reduction(valued, most_value_on_sheets);
  Result chosen = Run(reduction, choosing, internals, stop).run();
  if (!chosen.has_layout()) {
    if (chosen.status == Status::infeasible) chosen.reason = infeasible_reason(reduction, whole);
    chosen.bound = chosen.status == Status::infeasible ? std::nullopt : std::optional<Decimal>(0);
    finish_result(instance, chosen);
    return chosen;
  }

  const auto for_whole_job = [&](Result result) {
    if (chosen.status != Status::optimal) {
      result.status = Status::feasible;
      result.reason = "It is not proved that the stock holds no more";
    }
    result.instance = instance;
    describe_layout(result);
    require_verified(result);
    result.stats.nodes += chosen.stats.nodes;
    result.stats.seconds = whole.seconds();
    return result;
  };
  const Instance placed = with_only(chosen.placements, instance);
  const auto seconds_left =
      options.time_limit ? std::optional(std::max(0.0, *options.time_limit - whole.seconds())) : std::nullopt;
  Options cheapening = options_for_a_part(options, whole, seconds_left, placed);
  cheapening.start_from = chosen.placements;
  cheapening.start_sheets = instance.stock.empty() ? std::vector<UsedSheet>{} : chosen.sheets;
  if (options.on_improvement)
    cheapening.on_improvement = [&](const Result& result) { options.on_improvement(for_whole_job(result)); };
  return for_whole_job(answer(Command::sheets, placed, cheapening, internals));
}

}  // namespace orthopack
