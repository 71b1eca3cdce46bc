// Standard error: log lines, and a line that rewrites itself.
#pragma once

#include <string>

namespace orthopack::cli {

void set_log_level(bool verbose, bool quiet);
void log_detail(const std::string& message);
void log_note(const std::string& message);
void log_warning(const std::string& message);
void log_error(const std::string& message);

/// Replaces the terminal's last line. Returns false, and writes nothing, if standard error is no terminal.
bool show_status_line(const std::string& line);
void clear_status_line();

}  // namespace orthopack::cli
