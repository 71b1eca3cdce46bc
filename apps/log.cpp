#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>

#include "io/wording.hpp"

namespace orthopack::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";
std::atomic<bool> progress_line_shown = false;

/// spdlog's default logger would write to standard output, which belongs to the result.
spdlog::logger& logger() {
  static spdlog::logger made = [] {
    spdlog::logger to_stderr("orthopack", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    to_stderr.set_pattern("orthopack: %v");
    return to_stderr;
  }();
  return made;
}

void clear_progress_line() {
  if (progress_line_shown.exchange(false)) std::fputs(erase_line, stderr);
}

void write(spdlog::level::level_enum level, const std::string& message) {
  clear_progress_line();
  logger().log(level, spdlog::string_view_t(message));
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fixed(seconds, 0) + " s";
  if (seconds < 100 * 60) return fixed(seconds / 60, 0) + " min";
  if (seconds < 48 * 3600) return fixed(seconds / 3600, 0) + " h";
  return seconds < 365 * 86400 ? fixed(seconds / 86400, 0) + " days" : "years";
}

std::string time_left(const Progress& progress, std::optional<double> time_limit) {
  const bool known = progress.share_done > 0;
  const double estimate = known ? progress.seconds * (1 - progress.share_done) / progress.share_done : 0;
  if (time_limit && (!known || *time_limit - progress.seconds < estimate)) {
    return "at most " + duration_text(std::max(0.0, *time_limit - progress.seconds)) + " left";
  }
  return known ? "roughly " + duration_text(estimate) + " left" : "time left unknown";
}

}  // namespace

void set_log_level(bool verbose, bool quiet) {
  logger().set_level(quiet ? spdlog::level::err : verbose ? spdlog::level::debug : spdlog::level::info);
}
void log_detail(const std::string& message) { write(spdlog::level::debug, message); }
void log_note(const std::string& message) { write(spdlog::level::info, message); }
void log_warning(const std::string& message) { write(spdlog::level::warn, "warning: " + message); }
void log_error(const std::string& message) { write(spdlog::level::err, "error: " + message); }

ProgressDisplay::~ProgressDisplay() { clear_progress_line(); }

void ProgressDisplay::show(const Progress& progress) {
  const auto text = [](const std::optional<Decimal>& number) { return number ? number->str() : "none"; };
  const std::string standing =
      progress.bound ? "best " + text(progress.objective) + ", bound " + text(progress.bound) + ", " : "";
  const std::string line = duration_text(progress.seconds) + ": " + percent(progress.share_done) + " done, " +
                           standing + time_left(progress, time_limit_);
  if (::isatty(STDERR_FILENO) != 0) {
    winsize window{};
    ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    std::fputs((erase_line + line.substr(0, window.ws_col > 1 ? window.ws_col - 1U : 79U)).c_str(), stderr);
    progress_line_shown = true;
  } else if (progress.seconds >= next_log_line_) {
    log_note(line);
    next_log_line_ += std::min(next_log_line_, 60.0);
  }
}

}  // namespace orthopack::cli
