#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

/// A benchmark file offers these bins. Equal ones become the container if that changes nothing, and otherwise they are
/// the stock, which only `sheets` takes. With `is_open`, the file leaves it to the question how many there are.
void take_bins(std::vector<Stock> bins, bool is_open, const ReadOptions& options, Instance& instance);

}  // namespace orthopack
