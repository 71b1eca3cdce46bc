/// Exact rectangle packing. Every function may be called from several threads at once, prints nothing, and
/// throws orthopack::Error on bad input.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "orthopack/error.hpp"
#include "orthopack/instance.hpp"
#include "orthopack/options.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// Chooses and places items so that their total value is the greatest.
Result solve(const Instance& instance, const Options& options = {});

/// One result from those of shards or ranges of one instance. It is a proof if finished parts cover the space;
/// otherwise its `reason` names what is missing.
Result merge(const std::vector<Result>& parts);

/// Checks a result's layout against the instance, and its objective and bound if it has them. Returns the first
/// fault in words, or nothing if there is none. It does not check a claim of optimality.
std::optional<std::string> verify(const Instance& instance, const Result& result);

/// The JSON documents that the command line reads and writes.
Instance instance_from_json(std::string_view text);
Result result_from_json(std::string_view text);
std::string to_json(const Instance& instance);
std::string to_json(const Result& result);

/// The library's version, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace orthopack
