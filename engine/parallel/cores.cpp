#include "parallel/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <fstream>
#include <numeric>
#include <sstream>
#include <string>
#include <thread>

namespace orthopack {
namespace {

namespace fs = std::filesystem;

bool lists_cpu(const std::string& controllers) { return (',' + controllers + ',').find(",cpu,") != std::string::npos; }

/// This process's cgroup in the unified hierarchy, or in the one of v1's cpu controller.
std::optional<fs::path> own_cgroup(const fs::path& root, bool unified) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(file, id, ':') && std::getline(file, controllers, ':') && std::getline(file, path);) {
    if (unified ? controllers.empty() : lists_cpu(controllers)) return path;
  }
  return std::nullopt;
}

/// No quota is written "max" in v2, and -1 in v1.
std::optional<unsigned> quota_in(const fs::path& folder, bool unified) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (unified) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<unsigned>(std::min<std::int64_t>((quota - 1) / period + 1, 1 << 20));
}

}  // namespace

// tbb::info counts the same, but first spends milliseconds on the machine's topology.
std::vector<unsigned> allowed_cores(int process) {
  std::vector<cpu_set_t> mask(16);  // One holds only 1,024 cores.
  const std::size_t bytes = mask.size() * sizeof(cpu_set_t);
  std::vector<unsigned> cores;
  if (::sched_getaffinity(process, bytes, mask.data()) != 0) {
    cores.resize(std::max(1U, std::thread::hardware_concurrency()));
    std::iota(cores.begin(), cores.end(), 0);
    return cores;
  }
  const auto count = static_cast<std::size_t>(CPU_COUNT_S(bytes, mask.data()));
  for (unsigned core = 0; cores.size() < count; ++core) {
    if (CPU_ISSET_S(core, bytes, mask.data())) cores.push_back(core);
  }
  return cores;
}

std::optional<unsigned> cpu_quota(const fs::path& root) {
  std::optional<unsigned> least;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // ID, parent, device, the mounted subtree, the mount point, ..., "-", type, source, options.
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped, subtree, point, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> subtree >> point;
    std::istringstream(line.substr(dash + 3)) >> type >> skipped >> options;
    const bool unified = type == "cgroup2";
    const auto own = unified || lists_cpu(options) ? own_cgroup(root, unified) : std::nullopt;
    if (!own) continue;
    fs::path folder = root / fs::path(point).relative_path();
    for (const fs::path& step : "." / own->lexically_relative(subtree)) {
      if (step == "..") break;
      folder /= step;
      if (const auto quota = quota_in(folder, unified)) least = std::min(*quota, least.value_or(*quota));
    }
  }
  return least;
}

unsigned available_cores() {
  static const std::optional<unsigned> quota = cpu_quota();  // Reading it takes longer than a small search.
  const auto cores = static_cast<unsigned>(allowed_cores().size());
  return std::min(cores, quota.value_or(cores));
}

unsigned fair_share(const std::vector<unsigned>& own, const std::vector<std::vector<unsigned>>& all,
                    std::optional<unsigned> quota) {
  double share = 0;
  for (const unsigned core : own) {
    const auto may_use = [&](const auto& cores) { return std::binary_search(cores.begin(), cores.end(), core); };
    share += 1.0 / static_cast<double>(std::count_if(all.begin(), all.end(), may_use));
  }
  if (quota) share = std::min(share, *quota / static_cast<double>(all.size()));
  return std::max(1U, static_cast<unsigned>(share + 1e-6));
}

}  // namespace orthopack
