// The tightest limits of this process's cgroups and their ancestors, v1 or v2. /proc and /sys are read below `root`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace orthopack {

/// In cores, rounded up.
std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

/// In bytes.
std::optional<std::uint64_t> memory_limit(const std::filesystem::path& root = "/");

}  // namespace orthopack
