#pragma once

#include "formats/read_options.hpp"
#include "formats/tables/table.hpp"

namespace orthopack {

/// Takes a list of parts, from delimited text or from a workbook's sheet.
Reading read_cut_list(Table table, const ReadOptions& options);

}  // namespace orthopack
