// Finds a file's format, and hands it to that format's reader.
#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

/// Reads the file, and those that belong to it. Throws Error where it is broken, could be read in two ways, or states
/// something that cannot be honoured, or if an option does not apply to it.
Reading read_path(const std::string& path, const ReadOptions& options);

/// The same for a file by itself.
Reading read_input(std::string_view bytes, const ReadOptions& options);

/// A file of stock alone: a list, a workbook or JSON.
StockList read_stock(std::string_view bytes, const ReadOptions& options);

}  // namespace orthopack
