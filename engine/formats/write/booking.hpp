// What a plan changes in a list of stock, whatever its format.
#pragma once

#include <map>
#include <optional>

#include "driver/remaining_stock.hpp"

namespace orthopack {

struct Booking {
  std::map<std::size_t, std::int64_t> counts;  ///< The new ones, by entry of the list.
  std::vector<Stock> added;                    ///< In the list's unit, where they are exact in it.

  [[nodiscard]] std::vector<Stock> applied_to(std::vector<Stock> list) const;
};

/// Finds the plan's sheets in the list by their sizes, names and materials. Throws Error if one that is taken is not
/// there, or no longer has the count that the plan was made with.
Booking booking_for(const std::vector<Stock>& list, const StockChange& change);

bool has_a_size_of(const std::vector<Stock>& list, const std::vector<Stock>& stock);

/// Whether the list has only offcuts and entries of that stock.
bool is_remainder_of(const std::vector<Stock>& list, const std::vector<Stock>& stock);

/// Nothing if some length is not exact in that unit. An empty one changes nothing.
std::optional<Stock> in_unit(Stock entry, const std::string& unit);

}  // namespace orthopack
