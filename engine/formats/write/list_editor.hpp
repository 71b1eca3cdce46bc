#pragma once

#include "formats/cut_lists/stock_list.hpp"
#include "formats/write/booking.hpp"

namespace orthopack {

/// A list of stock with the booking's counts, and its new rows at the end. Columns that those need are added, and every
/// other byte stays. `text` is UTF-8 with the file's own line ends, and `table` and `read` are what it was read as.
/// `bare_unit` is that of a list which states none.
std::string with_booking(const std::string& text, const Table& table, const StockTable& read,
                         const std::string& bare_unit, const Booking& booking);

}  // namespace orthopack
