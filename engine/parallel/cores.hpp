// How many threads a process can keep running.
#pragma once

#include <optional>
#include <vector>

namespace orthopack {

/// The numbers of the cores in a process's affinity mask, rising. 0 is this process.
std::vector<unsigned> allowed_cores(int process = 0);

/// The cores that this process may use: those of its affinity mask, or its CPU quota if that is less.
unsigned available_cores();

/// One process's share of its cores, at least 1, if each core is divided among the processes that may use it. `all` has
/// the cores of each process on the host, this one included; they also divide the quota.
unsigned fair_share(const std::vector<unsigned>& own, const std::vector<std::vector<unsigned>>& all,
                    std::optional<unsigned> quota);

}  // namespace orthopack
