// What columns hold where no heading that is known says so.
#pragma once

#include "formats/cut_lists/columns.hpp"

namespace orthopack {

/// A row of words above the first sizes.
std::optional<std::size_t> find_unknown_header(const Table& table);

/// Without a header: two sizes, then perhaps a count, and perhaps a name before or after them. It fills only the roles
/// that are open, and leaves the sides open if there are more numbers than that.
void add_by_looks(const Table& table, const std::set<std::size_t>& passed_over, Columns& columns);

/// Those that mostly hold one number.
std::vector<std::size_t> number_columns(const Table& table, std::optional<std::size_t> header);

/// The two with the largest numbers, but first any that the user has stated, in the order given.
std::vector<Column> likeliest_sides(const Table& table, std::vector<Column> candidates);

/// They then count as stated, so that nothing more is asked about them.
void doubt_sides(const std::string& cause, std::vector<Column>& sides, Doubts& doubts);

}  // namespace orthopack
