#pragma once

#include <string>
#include <vector>

#include "orthopack/result.hpp"

namespace orthopack::cli {

/// A result for a person at a terminal.
std::string summary(const Result& result);

std::string worker_table(const Stats& stats);

std::string placement_table(const Instance& instance, const std::vector<Placement>& placements);

/// Indented, with the columns lined up.
std::string table(const std::vector<std::vector<std::string>>& rows);

}  // namespace orthopack::cli
