#include "cli/input.hpp"

#include <algorithm>

#include "cli/log.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

/// The question that the command asks of its instance, if it asks one.
std::optional<Command> question_asked(const Request& request) {
  constexpr std::array others = {"estimate", "tune", "space", "decode"};
  const bool asks =
      std::ranges::count(names(Command{}), request.command) + std::ranges::count(others, request.command) > 0;
  return asks ? std::optional(request.question) : std::nullopt;
}

LoadOptions logged_options(const Request& request) {
  LoadOptions options = request.loading;
  options.on_note = log_note;
  options.on_warning = log_warning;
  return options;
}

Instance stated_instance(const Request& request, const std::string& path, std::optional<Command> question) {
  LoadOptions options = logged_options(request);
  if (path.empty() == options.items.empty()) {
    throw Error(path.empty()
                    ? "no instance given; name a file, or use --container 1000x750 --item 300x200"
                    : "--item stands in for a file, but " + file_label(path) + " is given too; use one of them");
  }
  options.question = question;
  // These look at the search's own numbers, and prove nothing.
  options.round_to_limits = request.command == "tune" || request.command == "space" || request.command == "decode";
  Instance instance = path.empty() ? adjust_instance({}, options) : load_instance(path, options);
  log_detail(source_label(path) + ": " + counted(std::ssize(instance.items), "item"));
  return instance;
}

Instance judging_instance(const Request& request, const Result& result) {
  const std::string path = instance_path(request, 1);
  if (path.empty() && request.loading.items.empty() && carries_instance(result))
    return adjust_instance(result.instance, logged_options(request));
  const Instance stated = stated_instance(request, path, std::nullopt);
  return instance_to_judge_by(stated, result);
}

}  // namespace

Result layout_to_start_from(const Request& request, Command command, const Instance& instance) {
  Result start = load_result(request.start_from);
  validate(instance, formulation_of(command));
  try {
    if (!start.has_layout()) throw Error("the result holds no layout");
    // One for a rounding of the instance has other sizes, and the search checks it.
    if (!restricted_to_limits(instance, formulation_of(command)))
      require_legal_start(command, instance, start.placements, start.sheets);
  } catch (const Error& fault) {
    throw Error("--start-from " + printable(request.start_from) + ": " + fault.what() +
                "; give a result of this instance");
  }
  return start;
}

void require_plain_layouts(const Request& request, const Instance& instance) {
  if (!instance.blocked.empty() || !instance.stock.empty())
    throw Error(request.command + " knows only one whole container; give an instance without " +
                special_setting(instance));
  if (cut_rules_of(instance))
    throw Error(request.command +
                " knows only free layouts, and the instance asks for through cuts; add `guillotine = false`");
}

void refuse_height_of_strip(const Request& request, const Instance& instance) {
  if (request.question == Command::strip && instance.height && !request.loading.container.empty())
    throw Error("--container: strip finds the height; give the width alone, and any limit with --max-height");
}

std::string source_label(const std::string& path) { return path.empty() ? "the instance" : file_label(path); }

std::string instance_path(const Request& request, std::size_t own_operands) {
  if (std::count(request.operands.begin(), request.operands.end(), "-") > 1) {
    throw Error("standard input can be read only once; give the other file by name");
  }
  return request.operands.size() > own_operands ? request.operands.front() : "";
}

Instance requested_instance(const Request& request, const std::string& path) {
  Instance instance = stated_instance(request, path, question_asked(request));
  refuse_height_of_strip(request, instance);
  return instance;
}

Result load_layout(const Request& request) {
  Result result = load_result(request.operands.back());
  result.instance = judging_instance(request, result);
  return result;
}

Result load_legal_layout(const Request& request) {
  Result result = load_result(request.operands.back());
  Instance instance = judging_instance(request, result);
  if (const auto fault = verify(instance, result)) {
    throw Error(file_label(request.operands.back()) + ": " + *fault + "; " + request.command + " needs a legal layout");
  }
  if (!is_same_problem(formulation_of(result.command), instance, result.instance)) {
    result.status = Status::feasible;
    result.bound.reset();
    result.part.reset();
  }
  result.instance = std::move(instance);
  std::tie(result.width, result.height) = container_of(result.instance, result);
  return result;
}

}  // namespace orthopack::cli
