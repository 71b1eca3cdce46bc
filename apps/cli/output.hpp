// Standard output and the files of -o.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/request.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

/// Throws Error if standard output cannot be written.
void print(std::string_view text);

/// Throws Error unless each -o file has one of the extensions, if any are named, can be written, and is no input. Only
/// the result of --start-from may be replaced.
void check_outputs(const Request& request, const std::vector<std::string>& extensions);
/// The same for a result's formats. Returns the file of --save-stock, if there is one.
std::unique_ptr<StockFile> check_result_outputs(const Request& request);

/// Writes the files while the search goes on. A failure gets one warning, and does not end the search.
class InterimWriter {
 public:
  explicit InterimWriter(const Request& request) : request_(request) {}
  void write(const Result& result);
  /// Call it often. After a failure, it tries again every few seconds.
  void retry();

 private:
  const Request& request_;
  std::optional<Result> unwritten_;
  Stopwatch since_failure_;
};

/// Prints the summary or the document, and writes the files, of a verified result. One that fails does not keep the
/// others from being written, but the stock is booked last, and only if all were. Returns whether it changed a list
/// that was there.
bool deliver(const Request& request, const Result& untitled, const StockFile* stock = nullptr);

/// Whether one of the others names that file, which need not exist yet. An empty path names none.
bool is_among(const std::string& path, const std::vector<std::string>& others);

}  // namespace orthopack::cli
