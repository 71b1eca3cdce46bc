// Which of a workbook's sheets are read. Every other is harmless or in doubt.
#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

Reading read_parts_workbook(std::string_view bytes, const ReadOptions& options);

/// With `holds_parts`, the job's parts are read from the same file, which accounts for its other sheets.
StockList read_stock_workbook(std::string_view bytes, const ReadOptions& options, bool holds_parts);

}  // namespace orthopack
