#include <filesystem>

#include "cli/batch_cases.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/log.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/result_store.hpp"
#include "cli/setting_names.hpp"
#include "cli/signals.hpp"
#include "cli/summary.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

class Batch {
 public:
  explicit Batch(const Request& request) : request_(request), cases_(batch_cases(request)), store_(request) {
    for (const BatchCase& each : cases_) {
      if (is_among(each.path, request.outputs))
        throw Error("-o " + printable(each.path) + " would overwrite the input; choose another name");
    }
  }

  int run() {
    constexpr double write_every = 10;
    Stopwatch since_writing;
    for (const BatchCase& each : cases_) {
      show_progress();
      add_row(each);
      if (interrupted()) break;
      if (since_writing.seconds() < write_every) continue;
      write_tables();
      since_writing = {};
    }
    clear_status_line();
    if (!rows_.empty()) write_tables();
    print(request_.json ? result_table_document(rows_).dump() : summary_text());
    if (interrupted())
      log_warning("interrupted after " + std::to_string(rows_.size()) + " of " + std::to_string(cases_.size()));
    return interrupted() ? 128 + caught_signal() : refused_ == cases_.size() ? exit_bad_input : exit_ok;
  }

 private:
  void add_row(const BatchCase& each) {
    Instance instance;
    std::optional<Result> result;
    bool is_new = false;
    try {
      instance = read(each);
      result = store_.find(each.name, instance);
      is_new = !result;
      if (is_new) result = within(file_label(each.path), [&] { return search(instance); });
    } catch (const Error& fault) {
      log_warning(fault.what());
      rows_.push_back(refused_row(each.name, with_flag_names(fault.what())));
      ++refused_;
      return;
    }
    // A search that was cut short has not had its limits.
    if (is_new && interrupted() && !result->is_proved()) return;
    if (is_new) store_.keep(each.name, instance, *result);
    kept_ += is_new ? 0 : 1;
    proved_ += result->is_proved() ? 1 : 0;
    rows_.push_back(result_row(each.name, *result));
  }

  [[nodiscard]] Instance read(const BatchCase& each) const {
    LoadOptions options = request_.loading;
    options.problem = each.problem;
    options.question = request_.question;
    options.on_note = log_detail;
    options.on_warning = log_warning;
    Instance instance = load_instance(each.path, options);
    refuse_height_of_strip(request_, instance);
    return instance;
  }

  Result search(const Instance& instance) {
    Options options = request_.options;
    options.cancel = &interrupted();
    if (!request_.quiet) options.on_progress = [&](const Progress& /*progress*/) { show_progress(); };
    return answer(request_.question, instance, options);
  }

  void show_progress() {
    constexpr std::size_t bar_width = 20;
    constexpr double log_every = 10;
    if (request_.quiet) return;
    const std::size_t done = rows_.size();
    const std::size_t filled = bar_width * done / cases_.size();
    std::string line = '[' + std::string(filled, '#') + std::string(bar_width - filled, '.') + "] " +
                       std::to_string(done) + '/' + std::to_string(cases_.size()) + ", " + std::to_string(proved_) +
                       " proved";
    if (const std::size_t searched = done - kept_ - refused_; searched > 0 && watch_.seconds() > 2) {
      const double left = watch_.seconds() / static_cast<double>(searched) * static_cast<double>(cases_.size() - done);
      line += ", roughly " + duration_text(std::max(1.0, left)) + " left";
    }
    line += ": " + printable(cases_[done].name);
    if (show_status_line(line) || watch_.seconds() < next_log_line_) return;
    log_note(line);
    next_log_line_ = watch_.seconds() + log_every;
  }

  void write_tables() const {
    for (const std::string& path : request_.outputs) {
      // A mistyped name must not cost an earlier run's figures.
      if (std::error_code absent; refused_ == rows_.size() && std::filesystem::exists(path, absent)) continue;
      write_file(path, result_table(rows_, extension_of(path)));
    }
  }

  [[nodiscard]] std::string summary_text() const {
    std::vector<std::vector<std::string>> lines{result_table_columns()};
    // A cause would widen its column for all rows, and has been given as a warning.
    for (const ResultRow& row : rows_)
      lines.push_back(row.is_refused ? std::vector<std::string>{row.cells[0], "", "refused"} : row.cells);
    return (request_.outputs.empty() ? table(lines) + '\n' : "") + counted(std::ssize(rows_), "instance") + ": " +
           std::to_string(proved_) + " proved, " + std::to_string(rows_.size() - proved_ - refused_) + " not proved, " +
           std::to_string(refused_) + " refused." +
           (kept_ > 0 ? " The results of " + std::to_string(kept_) + " are from an earlier run.\n" : "\n");
  }

  const Request& request_;
  std::vector<BatchCase> cases_;
  ResultStore store_;
  std::vector<ResultRow> rows_;
  std::size_t proved_ = 0;
  std::size_t refused_ = 0;
  std::size_t kept_ = 0;  ///< From an earlier run.
  Stopwatch watch_;
  double next_log_line_ = 1;
};

}  // namespace

int run_batch(const Request& request) {
  if (!request.saved_stock.empty()) throw Error("--save-stock does not apply to batch; leave it out");
  if (!request.loading.items.empty()) throw Error("--item does not apply to batch; leave it out");
  if (!request.results.empty() && is_among(request.results, {request.operands.begin() + 1, request.operands.end()}))
    throw Error("--results " + printable(request.results) + " is also an input; name a folder of its own");
  check_outputs(request, result_table_formats());
  check_member_names(request.options);
  Batch batch(request);
  catch_signals();
  return batch.run();
}

}  // namespace orthopack::cli
