// How many threads a process can keep running.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace orthopack {

/// The numbers of the cores in a process's affinity mask, rising. 0 is this process.
std::vector<unsigned> allowed_cores(int process = 0);

/// The tightest CPU quota of this process's cgroups and their ancestors, in cores, rounded up. It knows cgroups v1 and
/// v2, and reads /proc and /sys below `root`.
std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

/// The cores that this process may use: those of its affinity mask, or its CPU quota if that is less.
unsigned available_cores();

/// One process's share of its cores, at least 1, if each core is divided among the processes that may use it. `all` has
/// the cores of each process on the host, this one included; they also divide the quota.
unsigned fair_share(const std::vector<unsigned>& own, const std::vector<std::vector<unsigned>>& all,
                    std::optional<unsigned> quota);

}  // namespace orthopack
