#include "cli/log.hpp"

#include <atomic>
#include <cstdio>

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/setting_names.hpp"

namespace orthopack::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";
std::atomic<bool> status_line_shown = false;

/// spdlog's default logger would write to standard output, which belongs to the result.
spdlog::logger& logger() {
  static spdlog::logger made = [] {
    spdlog::logger to_stderr("orthopack", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    to_stderr.set_pattern("orthopack: %v");
    return to_stderr;
  }();
  return made;
}

void write(spdlog::level::level_enum level, const std::string& message) {
  clear_status_line();
  logger().log(level, spdlog::string_view_t(with_flag_names(message)));
}

}  // namespace

void set_log_level(bool verbose, bool quiet) {
  logger().set_level(quiet ? spdlog::level::err : verbose ? spdlog::level::debug : spdlog::level::info);
}
void log_detail(const std::string& message) { write(spdlog::level::debug, message); }
void log_note(const std::string& message) { write(spdlog::level::info, message); }
void log_warning(const std::string& message) { write(spdlog::level::warn, "warning: " + message); }
void log_error(const std::string& message) { write(spdlog::level::err, "error: " + message); }

bool show_status_line(const std::string& line) {
  if (::isatty(STDERR_FILENO) == 0) return false;
  winsize window{};
  ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  std::fputs((erase_line + line.substr(0, window.ws_col > 1 ? window.ws_col - 1U : 79U)).c_str(), stderr);
  status_line_shown = true;
  return true;
}

void clear_status_line() {
  if (status_line_shown.exchange(false)) std::fputs(erase_line, stderr);
}

}  // namespace orthopack::cli
