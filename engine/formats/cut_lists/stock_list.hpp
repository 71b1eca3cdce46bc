#pragma once

#include "formats/read_options.hpp"
#include "formats/tables/table.hpp"

namespace orthopack {

/// Takes a list of sheets, which is like a cut list, and may also have columns for the cost and the blocked areas.
/// Of the options it heeds only those that hold for every file.
StockList read_stock_list(Table table, const ReadOptions& options);

/// Reads a list of parts, and the stock if a title such as "Stock" plainly heads a table of its own in it.
Reading read_parts_and_stock(Table table, const ReadOptions& options);

/// The first entry whose cost is its area, if another has a price above 0.
std::optional<std::size_t> first_without_price(const std::vector<Stock>& stock);

/// Whether a file's own stock would be used.
bool needs_stock(const ReadOptions& options);

/// Adds the stock of another table of the same file, unless the options replace it.
void add_stock(StockList list, const ReadOptions& options, Reading& reading);

}  // namespace orthopack
