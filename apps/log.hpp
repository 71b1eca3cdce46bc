// Standard error: log lines and progress.
#pragma once

#include <string>

#include "orthopack/options.hpp"

namespace orthopack::cli {

void set_log_level(bool verbose, bool quiet);
void log_detail(const std::string& message);
void log_note(const std::string& message);
void log_warning(const std::string& message);
void log_error(const std::string& message);

/// On a terminal, one line that rewrites itself; elsewhere a log line now and then.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(std::optional<double> time_limit) : time_limit_(time_limit) {}
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void show(const Progress& progress);

 private:
  std::optional<double> time_limit_;
  double next_log_line_ = 1;
};

}  // namespace orthopack::cli
