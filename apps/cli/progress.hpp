// What a running search tells its user, on standard error.
#pragma once

#include <string>

#include "cli/request.hpp"
#include "cli/time_left.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

/// In the largest unit that suits it, as in "3 min".
std::string duration_text(double seconds);

/// On a terminal, one line that rewrites itself; elsewhere a log line now and then.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(double seconds, const std::string& text);

 private:
  double next_log_line_ = 1;
};

/// A search's line. After two seconds it also says, once, how good the layout is and how to stop with it.
class ProgressDisplay {
 public:
  /// Keeps references to the request and the instance.
  ProgressDisplay(const Request& request, const Instance& instance, std::optional<double> time_limit);

  void show(const Progress& progress);

 private:
  [[nodiscard]] std::string line(const Progress& progress, double seconds) const;
  void advise(const Progress& progress) const;

  const Request& request_;
  const Instance& instance_;
  const Question& question_;
  std::optional<double> time_limit_;
  Stopwatch watch_;  ///< Of this run. A resumed search's own seconds include the earlier runs.
  TimeLeft time_left_;
  ProgressLine line_;
  bool advised_ = false;
};

}  // namespace orthopack::cli
