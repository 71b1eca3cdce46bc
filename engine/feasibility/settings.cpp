#include "feasibility/settings.hpp"

#include "parallel/cores.hpp"

namespace orthopack {

std::size_t SearchSettings::table_bytes(WorkerRank rank) const {
  constexpr std::size_t default_megabytes_per_core = 28;
  // Threads beyond the cores get less, but enough not to spend their time rebuilding entries.
  const std::size_t cores = std::min(rank.count, available_cores());
  const std::size_t megabytes =
      table_megabytes > 0 ? table_megabytes
                          : std::max<std::size_t>(default_megabytes_per_core * cores, std::min(6 * rank.count, 384U));
  return (megabytes << 20) / rank.count * 4 / 7;
}

}  // namespace orthopack
