// The words that stand for the public enumerations in flags and files.
#pragma once

#include <array>
#include <string_view>

#include "base/messages.hpp"
#include "orthopack/options.hpp"

namespace orthopack {

inline std::vector<std::string_view> names(Algorithm /*tag*/) { return {"auto", "a1", "a2", "sweep"}; }
inline std::vector<std::string_view> names(Partitioner /*tag*/) { return {"auto", "simple", "static", "affinity"}; }
inline std::vector<std::string_view> names(Prune /*tag*/) { return {"all", "incumbent", "none"}; }
inline std::vector<std::string_view> names(Command /*tag*/) { return {"solve", "fit", "strip", "box", "sheets"}; }
inline std::vector<std::string_view> names(FirstCut /*tag*/) { return {"any", "horizontal", "vertical"}; }
inline std::vector<std::string_view> names(Axis /*tag*/) { return {"x", "y"}; }
inline std::vector<std::string_view> names(Status /*tag*/) { return {"optimal", "feasible", "infeasible", "unknown"}; }
inline std::vector<std::string_view> names(Certification::Outcome /*tag*/) {
  return {"certified", "weaker", "unknown", "refuted"};
}

template <class Enum>
std::vector<std::string> all_names() {
  const auto all = names(Enum{});
  return {all.begin(), all.end()};
}

template <class Enum>
std::string name_of(Enum value) {
  return std::string(names(value).at(static_cast<std::size_t>(value)));
}

template <class Enum>
Enum named(std::string_view name) {
  const auto known = names(Enum{});
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (known[i] == name) return static_cast<Enum>(i);
  }
  throw Error(in_quotes(name) + " is not known; use one of " + joined(all_names<Enum>(), ", "));
}

}  // namespace orthopack
