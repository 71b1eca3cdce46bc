#pragma once

#include "orthopack/result.hpp"

namespace orthopack {

/// What a plan does to the stock. Each entry states the plan's unit.
struct StockChange {
  std::vector<Stock> before;        ///< The instance's stock, or its container as an unlimited entry.
  std::vector<std::int64_t> taken;  ///< By entry.
  std::vector<Stock> offcuts;       ///< Equal ones are one entry.

  /// `before`, less what is taken, and then the offcuts. Entries with none left are dropped.
  [[nodiscard]] std::vector<Stock> remaining() const;
};

/// With nothing taken yet.
StockChange stock_before(const Instance& instance);

/// Throws Error unless the result is a legal one of sheets().
StockChange stock_change(const Result& result);

}  // namespace orthopack
