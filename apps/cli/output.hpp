// Standard output and the files of -o.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/request.hpp"
#include "parallel/stop.hpp"

namespace orthopack::cli {

/// Throws Error if standard output cannot be written.
void print(std::string_view text);

/// Throws Error unless each -o file has one of the extensions, can be written, and is not `input`.
void check_outputs(const Request& request, const std::vector<std::string>& extensions, const std::string& input);
void check_result_outputs(const Request& request, const std::string& input);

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
/// others from being written.
void deliver(const Request& request, const Result& untitled);

/// Whether two paths name one file, which need not exist yet. An empty path names none.
bool is_same_place(const std::string& a, const std::string& b);

}  // namespace orthopack::cli
