#pragma once

#include "driver/remaining_stock.hpp"
#include "formats/read_options.hpp"
#include "io/files.hpp"
#include "orthopack/formats.hpp"

namespace orthopack {

/// The file in which a plan is to be booked. No other process can book one there meanwhile.
class StockFile {
 public:
  /// The options say how to read it. Throws Error unless it can be written.
  StockFile(const std::string& path, const LoadOptions& options);

  [[nodiscard]] bool exists() const { return file_.exists(); }

  /// Throws Error unless any plan of this instance can be booked, as far as that is known before the search. Where the
  /// stock `is_from_elsewhere`, and the file is only what another run has left of it, the plan will replace that.
  void prepare(const Instance& instance, bool is_from_elsewhere);

  /// Reads the file anew, and writes it only if it will then be read as it should. Throws Error otherwise.
  void book(const Result& result) const;

 private:
  [[nodiscard]] std::string content_after(const StockChange& change, const Instance& instance) const;

  OwnedFile file_;
  ReadOptions options_;
  std::optional<std::string> replaced_;  ///< The bytes that need not be kept.
};

}  // namespace orthopack
