#include "driver/engines.hpp"

#include "base/names.hpp"
#include "driver/questions.hpp"
#include "methods/paper/paper_spaces.hpp"
#include "model/cut_plan.hpp"
#include "parallel/cgroups.hpp"
#include "parallel/cores.hpp"
#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

/// Past a cgroup's limit the kernel ends the process, and no allocation fails first. So a budget takes only a part.
std::size_t within_memory_limit(std::size_t megabytes, std::size_t parts) {
  static const std::optional<std::uint64_t> limit = memory_limit();  // Reading it takes longer than a small search.
  return limit ? std::min<std::size_t>(megabytes, std::max<std::size_t>(1, (*limit >> 20) / parts)) : megabytes;
}

SearchSettings settings_of(const Reduction& reduction, const Options& options, const Internals& internals) {
  const std::size_t tables = options.table_megabytes > 0 ? options.table_megabytes : limits::default_table_megabytes;
  const std::size_t room_for_tables = within_memory_limit(tables, 4);
  const std::size_t memory = options.memory_megabytes > 0 ? options.memory_megabytes : limits::default_memory_megabytes;
  const std::uint64_t usual_patience = SearchSettings{}.patience;
  const Shard shard = options.shard.value_or(Shard{});
  return {.rules = internals.rules,
          .members = internals.members,
          .transposed = internals.transposed,
          .seed = options.seed,
          .table_megabytes = room_for_tables < tables ? room_for_tables : options.table_megabytes,
          .threads = std::max(1U, options.threads),
          .cores =
              std::clamp(options.threads, 1U, internals.has_core_for_each_thread ? limits::threads : available_cores()),
          .is_part = options.shard || options.range,
          .sharers = internals.processes * shard.count,
          .sharer = internals.process + internals.processes * (shard.number - 1),
          .intervals = options.algorithm == Algorithm::automatic ? std::optional(internals.branching) : std::nullopt,
          // The name of fit's order says which tree it is. A box's index does so itself.
          .keeps_guess = reduction.command() == Command::fit && (!options.order.empty() || internals.transposed),
          // Whoever sets a small grain wants to see ranges split.
          .patience = options.grain == 0 ? usual_patience : std::min(usual_patience, options.grain),
          .slice_effort = internals.slice_effort.value_or(SearchSettings{}.slice_effort),
          .allowance = allowance_of(options),
          .cut_rules = cut_rules_of(reduction.instance()),
          .memory_bytes = within_memory_limit(memory, 2) << 20};
}

std::unique_ptr<Space> question_space(const Reduction& reduction, const Options& options, const Internals& internals) {
  return question_of(reduction.command()).make_space(reduction, settings_of(reduction, options, internals));
}

std::unique_ptr<Space> fixed_steps_space(const Reduction& reduction, const Options& options,
                                         const Internals& internals) {
  Internals older = internals;
  older.branching = IntervalBranching::fixed_steps;
  return question_space(reduction, options, older);
}

/// The same search with the half rule, which its oldest orders have in place of the float rule.
std::unique_ptr<Space> older_space(const Reduction& reduction, const Options& options, const Internals& internals) {
  Internals older = internals;
  older.rules.floats = false;
  return fixed_steps_space(reduction, options, older);
}

std::unique_ptr<Space> a1_space(const Reduction& reduction, const Options& options, const Internals& /*internals*/) {
  return make_a1_space(reduction.problem(), options.prune, upper_bound(Presolved(reduction.problem())));
}

std::unique_ptr<Space> a2_space(const Reduction& reduction, const Options& options, const Internals& internals) {
  return make_a2_space(reduction.problem(), options.prune, upper_bound(Presolved(reduction.problem())),
                       internals.vectors);
}

std::string algorithm_setting(Algorithm algorithm) { return "`algorithm = " + name_of(algorithm) + '`'; }

/// An option that asks for something that only some engines can do.
struct Demand {
  std::string setting;
  std::function<bool(const Engine&)> is_met_by;
};

bool suits_algorithm(const Engine& engine, Algorithm algorithm) {
  return algorithm == Algorithm::automatic || engine.algorithm == algorithm;
}

std::vector<Demand> demands_of(const Options& options) {
  const auto needs = [](Feature feature) { return [=](const Engine& engine) { return engine.supports(feature); }; };
  std::vector<Demand> demands;
  if (options.shard) demands.push_back({"`shard`", needs(Feature::parts)});
  if (options.range) demands.push_back({"`range`", needs(Feature::parts)});
  demands.push_back({algorithm_setting(options.algorithm),
                     [&](const Engine& engine) { return suits_algorithm(engine, options.algorithm); }});
  if (options.prune != Prune::all) demands.push_back({"`prune`", needs(Feature::prune)});
  const auto has_members = [](const Engine& engine) { return !engine.supports(Feature::prune); };
  if (!options.only.empty()) demands.push_back({"`only`", has_members});
  if (!options.without.empty()) demands.push_back({"`without`", has_members});
  return demands;
}

std::vector<Command> commands_where(const std::function<bool(const Engine&)>& is_wanted) {
  std::vector<Command> commands;
  for (std::size_t number = 0; number < names(Command{}).size(); ++number) {
    const auto command = static_cast<Command>(number);
    const auto serves = [&](const Engine& engine) { return engine.answers(command) && is_wanted(engine); };
    if (std::ranges::any_of(engines(), serves)) commands.push_back(command);
  }
  return commands;
}

std::string commands_text(const std::vector<Command>& commands) {
  std::vector<std::string> words;
  std::ranges::transform(commands, std::back_inserter(words), name_of<Command>);
  return listed(words);
}

/// Options::order is a name, and perhaps a colon and a direction.
std::string_view order_name(const Options& options) {
  return std::string_view(options.order).substr(0, options.order.find(':'));
}
std::string_view order_direction(const Options& options) {
  return std::string_view(options.order).substr(order_name(options).size());
}

bool takes_instance(const Engine& engine, Command command, const Instance& instance) {
  const bool has_stock = !instance.blocked.empty() || (command == Command::sheets && !instance.stock.empty());
  return engine.supports(Feature::guillotine) == cut_rules_of(instance).has_value() &&
         engine.supports(Feature::stock) == has_stock;
}

const Engine& first_engine(Command command, const Instance& instance, const Options& options) {
  std::vector<std::string> orders;
  for (const Engine& engine : engines()) {
    if (!engine.answers(command) || !suits_algorithm(engine, options.algorithm)) continue;
    if (!takes_instance(engine, command, instance)) continue;
    if (options.order.empty() || engine.order == order_name(options)) return engine;
    if (std::ranges::count(orders, engine.order) == 0) orders.emplace_back(engine.order);
  }
  const std::string with =
      options.algorithm == Algorithm::automatic ? "" : " with " + algorithm_setting(options.algorithm);
  throw Error("`order`: " + name_of(command) + with + " has no order " + in_quotes(order_name(options)) + "; it has " +
              listed(orders));
}

}  // namespace

const std::vector<Engine>& engines() {
  using enum Command;
  using enum Feature;
  // clang-format off
  static const std::vector<Engine> all = {
      // order            algorithm             commands      features           factory
      {"sweep-2",         Algorithm::sweep,     {solve},      {parts, sampling}, question_space},
      // Where the sweep is the better search, or the only one, this one's space is that of fit-sweep-2.
      {"fit-intervals-2", Algorithm::automatic, {fit},        {parts, sampling}, question_space},
      {"fit-sweep-2",     Algorithm::sweep,     {fit},        {parts, sampling}, question_space},
      {"boxes-auto-3",    Algorithm::automatic, {strip, box}, {parts, sampling}, question_space},
      {"boxes-sweep-2",   Algorithm::sweep,     {strip, box}, {parts, sampling}, question_space},
      {"sheets-1",        Algorithm::automatic, {sheets},     {parts, sampling}, question_space},
      {"sheets-1",        Algorithm::sweep,     {sheets},     {parts, sampling}, question_space},
      {"a1-1",            Algorithm::a1,        {solve, fit}, {parts, prune},    a1_space},
      {"a2-1",            Algorithm::a2,        {solve, fit}, {parts, prune},    a2_space},
      {"fit-intervals-1", Algorithm::automatic, {fit},        {parts, sampling}, fixed_steps_space},
      {"boxes-auto-2",    Algorithm::automatic, {strip, box}, {parts, sampling}, fixed_steps_space},
      {"sweep-1",         Algorithm::sweep,     {solve},      {parts, sampling}, older_space},
      {"fit-sweep-1",     Algorithm::sweep,     {fit},        {parts, sampling}, older_space},
      {"boxes-auto-1",    Algorithm::automatic, {strip, box}, {parts, sampling}, older_space},
      {"boxes-sweep-1",   Algorithm::sweep,     {strip, box}, {parts, sampling}, older_space},
      {"guillotine-1",        Algorithm::automatic, {solve, fit}, {guillotine},  question_space},
      {"guillotine-boxes-1",  Algorithm::automatic, {strip, box}, {guillotine},  question_space},
      {"guillotine-sheets-1", Algorithm::automatic, {sheets},     {guillotine},  question_space},
      {"stock-1",         Algorithm::automatic, {solve, fit, sheets}, {stock},             question_space},
      {"stock-1",         Algorithm::automatic, {solve, fit, sheets}, {stock, guillotine}, question_space},
  };
  // clang-format on
  return all;
}

std::string special_setting(const Instance& instance) {
  if (!instance.blocked.empty()) return "`blocked`";
  if (!instance.stock.empty()) return instance.partial ? "`partial`" : "`stock`";  // Which makes a container stock.
  return cut_rules_of(instance) ? "`guillotine`" : "";
}

const Engine& choose_engine(Command command, const Instance& instance, const Options& options) {
  const std::vector<Demand> demands = demands_of(options);
  const std::string special = special_setting(instance);
  for (const Demand& demand : demands) {
    const auto suits = [&](const Engine& engine) {
      return takes_instance(engine, command, instance) && demand.is_met_by(engine);
    };
    if (!special.empty() && commands_where(suits).empty())
      throw Error(demand.setting + " does not go with " + special +
                  ", which has a search of its own; leave one of them out");
    const std::vector<Command> served = commands_where(demand.is_met_by);
    if (std::ranges::count(served, command) > 0) continue;
    throw Error(demand.setting + " applies only to " + commands_text(served) + ", not to " + name_of(command) +
                "; leave it out");
  }
  const Engine& chosen = first_engine(command, instance, options);
  for (const Demand& demand : demands) {
    if (demand.is_met_by(chosen)) continue;
    std::vector<std::string> able;
    for (const Engine& engine : engines()) {
      if (engine.answers(command) && demand.is_met_by(engine) &&
          std::ranges::count(able, name_of(engine.algorithm)) == 0)
        able.push_back(name_of(engine.algorithm));
    }
    throw Error(demand.setting + " applies only to " + listed(able) + "; add `algorithm = " + able.back() +
                "`, or leave it out");
  }
  return chosen;
}

std::unique_ptr<Space> make_space(const Reduction& reduction, const Options& options, const Internals& internals) {
  const Engine& engine = choose_engine(reduction.command(), reduction.instance(), options);
  if (options.order.empty()) return engine.make_space(reduction, options, internals);
  const std::string_view direction = order_direction(options);
  if (!direction.empty() && direction != ":x" && direction != ":y")
    throw Error("`order`: the direction after the colon is x or y");
  Options own_options = options;
  own_options.algorithm = engine.algorithm;
  Internals own_internals = internals;
  if (!direction.empty()) own_internals.transposed = direction == ":y";
  auto space = engine.make_space(reduction, own_options, own_internals);
  if (!direction.empty() && space->order().name == engine.order && space->order().direction.empty())
    throw Error("`order`: " + std::string(engine.order) +
                " has no direction here; leave out the colon and what follows");
  return space;
}

std::string order_setting(const SearchOrder& order) {
  return order.direction.empty() ? order.name : order.name + ':' + order.direction;
}

bool can_take_order(const SearchOrder& order, Command command, const Instance& instance, const Options& options) {
  return std::ranges::any_of(engines(), [&](const Engine& engine) {
    return engine.order == order.name && engine.answers(command) && suits_algorithm(engine, options.algorithm) &&
           takes_instance(engine, command, instance);
  });
}

void adopt_order(const SearchOrder& order, Options& options, Internals& internals) {
  const auto first = std::ranges::find(engines(), order.name, &Engine::order);
  if (first == engines().end())
    throw Error("the search order " + in_quotes(order.name) + " is newer than this program; use a newer orthopack");
  const auto maker = std::find_if(first, engines().end(), [&](const Engine& engine) {
    return engine.order == order.name && suits_algorithm(engine, options.algorithm);
  });
  if (maker == engines().end())
    throw Error("it was made by " + algorithm_setting(first->algorithm) + "; use that, or another file");
  const std::string stored = order_setting(order);
  if (!options.order.empty() && options.order != order.name && options.order != stored)
    throw Error("it was made with `order = " + printable(stored) + "`; use that, or another file");
  options.algorithm = maker->algorithm;
  options.order = order.name;
  if (!order.direction.empty()) internals.transposed = order.direction == "y";
}

}  // namespace orthopack
