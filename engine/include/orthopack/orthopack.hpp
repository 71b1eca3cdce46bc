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

// These four place every copy of every item. Values and minimum counts play no part, and an unlimited count is an
// error. Options that one of them cannot honour are an error too: only fit() takes A1 and A2.

/// Whether all the items fit in the container: `optimal` if they do, `infeasible` if they do not.
Result fit(const Instance& instance, const Options& options = {});
/// The least height of a strip as wide as the container. The container's height is not used.
Result strip(const Instance& instance, const Options& options = {});
/// The box of least area within the instance's limits. The container's sides are not used.
Result box(const Instance& instance, const Options& options = {});
/// The fewest containers, or the cheapest sheets of the stock. They are numbered by material, and then from the
/// fullest to the emptiest. With Instance::partial, values and minimum counts choose what is left out.
Result sheets(const Instance& instance, const Options& options = {});

/// The next job's stock, after a legal plan of sheets(): what it did not use, and its offcuts, which cost 0.
std::vector<Stock> remaining_stock(const Result& result);

/// Predicts the cost of a proof with free cuts and no stock. It searches for a part of the time limit, 5 seconds by
/// default, and samples the search's trees for the rest. A1, A2, a range, a shard or a checkpoint is an error.
Estimate estimate(const Instance& instance, Command command = Command::solve, const Options& options = {});

/// One result from those of shards or ranges of one instance. It is a proof if finished parts cover the space;
/// otherwise its `reason` names what is missing.
Result merge(const std::vector<Result>& parts);

/// Checks a result's layout against the instance and its command, and its objective and bound if it has them. Returns
/// the first fault in words, or nothing if there is none. It replays the cuts of a guillotine layout, and
/// finds them itself if none are listed. It does not check a claim of optimality: see certify().
std::optional<std::string> verify(const Instance& instance, const Result& result);

/// Searches again, and writes a certificate of the result's claim for the program orthopack-check. Of the options, it
/// heeds the threads, the limits on time and work, `on_progress` and `cancel`. A job with guillotine cuts, blocked
/// areas, stock or several materials is an error, and so is a partial plan or an illegal layout.
Certification certify(const Result& result, const std::string& path, const Options& options = {});

/// The JSON documents that the command line reads and writes.
Instance instance_from_json(std::string_view text);
Result result_from_json(std::string_view text);
std::string to_json(const Instance& instance);
std::string to_json(const Result& result);

/// The library's version, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace orthopack
