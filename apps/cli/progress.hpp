// What a running search tells its user, on standard error.
#pragma once

#include <string>

#include "cli/request.hpp"
#include "cli/time_left.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

/// In the largest unit that suits it, as in "3 min".
std::string duration_text(double seconds);

/// On a terminal, one line that rewrites itself; elsewhere a log line now and then. After two seconds it also says,
/// once, how good the layout is and how to stop with it.
class ProgressDisplay {
 public:
  /// Keeps references to the request and the instance.
  ProgressDisplay(const Request& request, const Instance& instance, std::optional<double> time_limit);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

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
  double next_log_line_ = 1;
  bool advised_ = false;
};

}  // namespace orthopack::cli
