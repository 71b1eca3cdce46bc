#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/log.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

int exit_code(const Result& result) {
  if (caught_signal() != 0) return 128 + caught_signal();
  if (result.has_layout()) return exit_ok;
  return result.status == Status::infeasible ? exit_impossible : exit_unknown;
}

bool may_run_out(const Result& result) {
  const auto is_limited = [&](const Stock& entry) {
    return entry.count != Item::unlimited || result.status == Status::infeasible;
  };
  return std::ranges::any_of(result.instance.stock, is_limited);
}

/// A file may serve several commands, so what one of them does not use is only noted. A flag is refused.
void note_unused(const Request& request, const Instance& instance) {
  const Formulation& formulation = formulation_of(request.question);
  std::vector<std::string> unused;
  std::vector<std::string> others;
  for_each_field(instance, [&](const auto& field, const auto& value) {
    if (!field.is_used_by(formulation) && !field.is_default(value))
      (field.in_container ? unused : others).emplace_back(field.key);
  });
  if (!unused.empty()) log_note(request.command + " does not use the container's " + joined(unused, ", "));
  if (!others.empty()) log_note(request.command + " does not use " + joined(others, ", "));
}

Options options_for(const Request& request, const Instance& instance) {
  Options options = request.options;
  if (!request.start_from.empty()) {
    Result start = layout_to_start_from(request, request.question, instance);
    options.start_from = std::move(start.placements);
    options.start_sheets = std::move(start.sheets);
    if (start.part) options.start_order = start.part->order;
  }
  return options;
}

Result search(const Request& request, const Instance& instance, Options options, double seconds_spent) {
  // Verifying and writing a very large result takes a noticeable part of the limit.
  const double seconds_to_write = (cut_rules_of(instance) ? 1e-5 : 4e-6) * static_cast<double>(instance.items.size());
  if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - seconds_spent - seconds_to_write);
  options.cancel = &interrupted();
  options.on_warning = log_warning;
  InterimWriter writer(request);
  if (!request.outputs.empty()) options.on_improvement = [&](const Result& result) { writer.write(result); };
  ProgressDisplay display(request, instance, options.time_limit);
  if (!request.quiet || !request.outputs.empty()) {
    options.on_progress = [&](const Progress& progress) {
      if (!request.quiet) display.show(progress);
      writer.retry();
    };
  }
  return answer(request.question, instance, options, request.internals ? *request.internals : Internals{});
}

}  // namespace

int run_search(const Request& request) {
  const Stopwatch watch;
  const std::string path = instance_path(request, 0);
  const auto stock = check_result_outputs(request);
  const Instance instance = requested_instance(request, path);
  note_unused(request, instance);
  const Options options = options_for(request, instance);
  if (stock) {
    within(source_label(path), [&] { validate(instance, formulation_of(Command::sheets)); });
    stock->prepare(instance, !instance.stock.empty() && !is_among(request.saved_stock, request.loading.stock));
  }
  catch_signals();
  const Result result = within(source_label(path), [&] { return search(request, instance, options, watch.seconds()); });
  if (interrupted()) log_warning("interrupted; this is the best result so far");
  // A signal that comes too late to keep the plan from being booked must not say that it has.
  if (deliver(request, result, stock.get())) return exit_ok;
  if (!result.has_layout() && !instance.partial && may_run_out(result))
    log_note("--partial places as much as the stock holds, and lists the rest");
  return exit_code(result);
}

int run_merge(const Request& request) {
  check_result_outputs(request);
  Merger merger;
  for (const std::string& path : request.operands) {
    const Result part = load_result(path);
    within(source_label(path), [&] { merger.add(part); });
  }
  const Result result = merger.result();
  if (!result.is_proved()) log_warning(result.reason);
  deliver(request, result);
  return exit_code(result);
}

}  // namespace orthopack::cli
