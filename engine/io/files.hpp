#pragma once

#include <string>
#include <string_view>

namespace orthopack {

/// The file's bytes; "-" is standard input. Throws Error if it cannot be read or is past limits::file_bytes.
std::string read_file(const std::string& path);

/// How a message names the file.
std::string file_label(const std::string& path);

/// Throws the Error that write_file would, as far as that can be known ahead.
void require_writable(const std::string& path);

/// Writes a temporary file, syncs it and renames it, so that the path always holds a whole file, old or new.
void write_file(const std::string& path, std::string_view content);

}  // namespace orthopack
