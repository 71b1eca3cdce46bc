#pragma once

#include <optional>
#include <string>

#include "cli/request.hpp"

namespace orthopack::cli {

/// The folder of --results. A file's name holds a checksum of the instance, the question and the search's settings, and
/// without a proof also one of the limits. So no result is ever replaced by another's, or stands in for it.
class ResultStore {
 public:
  /// Makes the folder, if the request names one. Keeps a reference to the request.
  explicit ResultStore(const Request& request);

  /// One that cannot be read, or is not legal, gets a warning and is not given.
  [[nodiscard]] std::optional<Result> find(const std::string& name, const Instance& instance) const;
  void keep(const std::string& name, const Instance& instance, const Result& result) const;

 private:
  [[nodiscard]] std::string path_of(const std::string& name, const Instance& instance, bool is_proved) const;

  const Request& request_;
};

}  // namespace orthopack::cli
