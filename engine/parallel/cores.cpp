#include "parallel/cores.hpp"

#include <algorithm>
#include <numeric>
#include <thread>

#include <sched.h>

#include "parallel/cgroups.hpp"

namespace orthopack {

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
