// The table of engines: which search answers which question, and what it supports.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "driver/internals.hpp"
#include "model/reduction.hpp"
#include "search/space.hpp"

namespace orthopack {

/// What only some engines can do.
enum class Feature {
  parts,       ///< Search a shard or a range, or under MPI, with results that merge.
  prune,       ///< Skip less than it could, as Options::prune says, and account for every index.
  sampling,    ///< Give its tree to be sampled, for an estimate.
  guillotine,  ///< Keep to through cuts. It then takes only instances that ask for them.
  stock,       ///< Honour stock and blocked areas. It then takes only instances that have some.
};

struct Engine {
  std::string_view order;  ///< The name that its checkpoints and shards store. A name never changes its meaning.
  Algorithm algorithm;
  std::vector<Command> commands;
  std::vector<Feature> features;
  std::unique_ptr<Space> (*make_space)(const Reduction&, const Options&, const Internals&);

  [[nodiscard]] bool answers(Command command) const { return std::ranges::count(commands, command) > 0; }
  [[nodiscard]] bool supports(Feature feature) const { return std::ranges::count(features, feature) > 0; }
};

/// In order of preference.
const std::vector<Engine>& engines();

/// The first engine for the command, the instance's cuts and sheets, and the options' algorithm and order. Throws
/// Error, naming the option, if there is none or it cannot honour the options.
const Engine& choose_engine(Command command, const Instance& instance, const Options& options);

/// The setting by which the instance needs a search of its own, such as "`guillotine`". Empty if there is none.
std::string special_setting(const Instance& instance);

/// The space of the engine that choose_engine() gives.
std::unique_ptr<Space> make_space(const Reduction& reduction, const Options& options, const Internals& internals);

/// The value of Options::order that asks for it.
std::string order_setting(const SearchOrder& order);

/// Makes the settings those of a stored order. Throws Error if it is unknown, or the options name another one.
void adopt_order(const SearchOrder& order, Options& options, Internals& internals);

/// Whether that order is one of this question and instance, by the algorithm that the options ask for.
bool can_take_order(const SearchOrder& order, Command command, const Instance& instance, const Options& options);

}  // namespace orthopack
