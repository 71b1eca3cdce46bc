#include "parallel/cgroups.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>

namespace orthopack {
namespace {

namespace fs = std::filesystem;

bool lists_controller(const std::string& list, const std::string& controller) {
  return (',' + list + ',').find(',' + controller + ',') != std::string::npos;
}

/// This process's cgroup in the unified hierarchy, or in the one of a v1 controller.
std::optional<fs::path> own_cgroup(const fs::path& root, const std::string& controller, bool unified) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(file, id, ':') && std::getline(file, controllers, ':') && std::getline(file, path);) {
    if (unified ? controllers.empty() : lists_controller(controllers, controller)) return path;
  }
  return std::nullopt;
}

/// `limit_in` reads one cgroup's folder, and gives 0 or less where it sets no limit.
std::optional<std::uint64_t> tightest(const fs::path& root, const std::string& controller,
                                      std::int64_t (*limit_in)(const fs::path&, bool unified)) {
  std::optional<std::uint64_t> least;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // ID, parent, device, the mounted subtree, the mount point, ..., "-", type, source, options.
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped, subtree, point, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> subtree >> point;
    std::istringstream(line.substr(dash + 3)) >> type >> skipped >> options;
    const bool unified = type == "cgroup2";
    const auto own =
        unified || lists_controller(options, controller) ? own_cgroup(root, controller, unified) : std::nullopt;
    if (!own) continue;
    fs::path folder = root / fs::path(point).relative_path();
    for (const fs::path& step : "." / own->lexically_relative(subtree)) {
      if (step == "..") break;
      folder /= step;
      if (const std::int64_t limit = limit_in(folder, unified); limit > 0)
        least = std::min<std::uint64_t>(limit, least.value_or(limit));
    }
  }
  return least;
}

/// No quota is written "max" in v2, and -1 in v1.
std::int64_t quota_in(const fs::path& folder, bool unified) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (unified) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota <= 0 || period <= 0 ? 0 : std::min<std::int64_t>((quota - 1) / period + 1, 1 << 20);
}

/// No limit is written "max" in v2, and as nearly 2^63 in v1.
std::int64_t memory_in(const fs::path& folder, bool unified) {
  std::int64_t bytes = 0;
  std::ifstream(folder / (unified ? "memory.max" : "memory.limit_in_bytes")) >> bytes;
  return bytes < std::int64_t{1} << 62 ? bytes : 0;
}

}  // namespace

std::optional<unsigned> cpu_quota(const fs::path& root) { return tightest(root, "cpu", quota_in); }

std::optional<std::uint64_t> memory_limit(const fs::path& root) { return tightest(root, "memory", memory_in); }

}  // namespace orthopack
