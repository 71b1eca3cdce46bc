#pragma once

#include "orthopack/options.hpp"
#include "search/member.hpp"

namespace orthopack {

/// The rows of every portfolio's table.
std::vector<std::vector<MemberFacts>> member_tables();

/// Throws Error if Options::only or Options::without has a name that no table has.
void check_member_names(const Options& options);

}  // namespace orthopack
