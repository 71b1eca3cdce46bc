#pragma once

#include <cstddef>
#include <cstdint>

namespace orthopack::limits {

constexpr std::int64_t side = 1'000'000'000;
constexpr std::int64_t total_value = std::int64_t{1} << 62;
constexpr std::int64_t pieces = 100'000;
constexpr std::size_t stock_entries = 10'000;
constexpr std::size_t blocked_areas = 100'000;  ///< In all.
constexpr std::size_t offcuts = 50'000;         ///< That a result lists.
constexpr std::size_t history_rows = 400;
constexpr std::size_t materials = 200;
constexpr std::int64_t total_cost = std::int64_t{1} << 60;
/// A1 and A2 print exact indices; at this many pieces one has 6,000 digits.
constexpr std::size_t indexed_pieces = 1'000;
constexpr std::size_t file_bytes = std::size_t{64} << 20;
constexpr std::size_t json_depth = 64;
constexpr std::uint32_t shards = 65'536;
constexpr unsigned threads = 4096;
constexpr std::size_t default_table_megabytes = 96;
constexpr std::size_t default_memory_megabytes = 1000;
constexpr std::size_t memory_megabytes = std::size_t{1} << 24;

}  // namespace orthopack::limits
