#pragma once

#include <map>

#include "orthopack/options.hpp"
#include "search/member.hpp"

namespace orthopack {

/// The rows of every portfolio's table, by its name.
std::map<std::string_view, std::vector<MemberFacts>> member_tables();

/// Throws Error if Options::only or Options::without has a name that no table has.
void check_member_names(const Options& options);

}  // namespace orthopack
