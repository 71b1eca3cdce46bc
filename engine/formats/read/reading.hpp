// Finds a file's format, and hands it to that format's reader.
#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

/// Reads the file, and those that belong to it. Throws Error where it is broken or states
/// something that cannot be honoured, or if an option does not apply to it.
Reading read_path(const std::string& path, const ReadOptions& options);

/// The same for a file by itself.
Reading read_input(std::string_view bytes, const ReadOptions& options);

/// A file of stock alone: a list, a workbook or JSON.
/// With `holds_parts`, the job's parts are read from the same file.
StockList read_stock(std::string_view bytes, const ReadOptions& options, bool holds_parts = false);

bool is_json(std::string_view text);

/// An encoding that is only a default, or that was given for the parts, does not apply to a file in UTF-8.
std::string encoding_for(std::string_view bytes, const ReadOptions& options, bool is_stock);

}  // namespace orthopack
