#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/descriptor.hpp"

namespace orthopack {

/// The file's bytes; "-" is standard input. Throws Error if it cannot be read or is past limits::file_bytes.
std::string read_file(const std::string& path);

/// How a message names the file.
std::string file_label(const std::string& path);

/// In lower case, and without its dot.
std::string extension_of(const std::string& path);

/// A new file beside the target, removed unless it takes the target's place.
class Draft {
 public:
  explicit Draft(const std::string& path);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  void append(std::string_view content) const;
  [[nodiscard]] std::string read(std::uint64_t offset, std::size_t size) const;
  void publish() const;

 private:
  std::string path_;
  std::string target_;
  std::string draft_;
  std::optional<Descriptor> file_;
};

/// Throws the Error that write_file would, as far as that can be known ahead.
void require_writable(const std::string& path);

/// Writes a temporary file, syncs it and renames it, so that the path always holds a whole file, old or new. It clears
/// away the temporary files that killed runs have left in the folder.
void write_file(const std::string& path, std::string_view content);

/// The sole right to a file, among processes too, for as long as the object or its process lives.
class OwnedFile {
 public:
  /// Throws Error if another has it, or if it could not be written.
  explicit OwnedFile(std::string path);
  OwnedFile(const OwnedFile&) = delete;
  OwnedFile& operator=(const OwnedFile&) = delete;
  ~OwnedFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool exists() const;
  void write(std::string_view content) const { write_file(path_, content); }

 private:
  std::string path_;
  std::string lock_path_;
  std::optional<Descriptor> lock_;
};

}  // namespace orthopack
