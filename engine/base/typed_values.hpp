// Values as they are typed after a flag. Each function throws Error at a bad one, and says what to give instead.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "orthopack/result.hpp"

namespace orthopack {

std::string not_empty(std::string_view text);

bool parse_switch(std::string_view text);

/// Strictly decimal: 010 is ten, and -1 is refused.
std::uint64_t parse_whole(std::string_view text, std::uint64_t least, std::uint64_t most);

enum class Least { zero, above_zero };

/// A finite number, which `sign` may follow.
double parse_amount(std::string_view text, Least least, std::string_view sign);
/// Infinity passes, since a program may mean "never" by it.
void check_amount(double amount, Least least);

/// The words between commas.
std::vector<std::string> parse_words(std::string_view list);

/// A:B and K/N.
IndexRange read_range(std::string_view text);
Shard read_shard(std::string_view text);
std::string shard_text(const Shard& shard);

}  // namespace orthopack
