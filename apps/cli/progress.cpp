#include "cli/progress.hpp"

#include "cli/log.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

constexpr double advise_after = 2;

}  // namespace

std::string duration_text(double seconds) {
  if (seconds < 100) return fixed(seconds, 0) + " s";
  if (seconds < 100 * 60) return fixed(seconds / 60, 0) + " min";
  if (seconds < 48 * 3600) return fixed(seconds / 3600, 0) + " h";
  return seconds < 365 * 86400 ? fixed(seconds / 86400, 0) + " days" : "years";
}

ProgressLine::~ProgressLine() { clear_status_line(); }

void ProgressLine::show(double seconds, const std::string& text) {
  if (show_status_line(text) || seconds < next_log_line_) return;
  log_note(text);
  next_log_line_ += std::min(next_log_line_, 60.0);
}

ProgressDisplay::ProgressDisplay(const Request& request, const Instance& instance, std::optional<double> time_limit)
    : request_(request), instance_(instance), question_(question_of(request.question)), time_limit_(time_limit) {}

void ProgressDisplay::show(const Progress& progress) {
  const double seconds = watch_.seconds();
  if (!question_.goes_in_rounds) time_left_.record(seconds, progress.share_done);
  if (seconds >= advise_after && !std::exchange(advised_, true)) advise(progress);
  line_.show(seconds, line(progress, seconds));
}

std::string ProgressDisplay::line(const Progress& progress, double seconds) const {
  std::vector<std::string> parts{progress.objective ? "best " + progress.objective->str() : "no layout yet"};
  if (progress.bound) parts.push_back("bound " + progress.bound->str());
  if (progress.objective && progress.bound > 0)
    parts.push_back("gap " + gap_text(*progress.objective, *progress.bound));
  const std::optional<double> estimate = progress.seconds_left ? progress.seconds_left : time_left_.seconds();
  if (estimate && progress.share_done >= 1e-4) parts.push_back(percent(progress.share_done) + " done");
  if (time_limit_ && (!estimate || *time_limit_ - seconds < *estimate)) {
    parts.push_back("at most " + duration_text(std::max(1.0, *time_limit_ - seconds)) + " left");
  } else if (estimate) {
    parts.push_back("roughly " + duration_text(std::max(1.0, *estimate)) + " left");
  }
  return duration_text(progress.seconds) + ": " + joined(parts, ", ");
}

void ProgressDisplay::advise(const Progress& progress) const {
  if (!progress.objective) {
    log_note("Still searching: there is no layout yet, and no proof that none exists. Either can take very long.");
    log_note("Ctrl-C stops now. --time-limit SECONDS and --stall SECONDS stop by themselves.");
    return;
  }
  std::string state =
      "Still searching. The best layout so far has " + question_.objective_text(instance_, *progress.objective) + ".";
  if (progress.bound == progress.objective) {
    state += " No layout beats that.";
  } else if (progress.bound > 0) {
    state += " No layout beats " + question_.objective_text(instance_, *progress.bound) + ", so the gap is " +
             gap_text(*progress.objective, *progress.bound) + ". A proof can take very long.";
  }
  log_note(state);
  log_note(
      "Ctrl-C stops now and keeps the best layout. So do --time-limit SECONDS, --stall SECONDS (without an "
      "improvement) and --within PERCENT (of the bound), by themselves.");
  std::vector<std::string> files;
  for (const std::string& path : request_.outputs) files.push_back(file_label(path));
  if (!files.empty()) log_note("Meanwhile the best layout so far is kept in " + joined(files, ", ") + ".");
}

}  // namespace orthopack::cli
