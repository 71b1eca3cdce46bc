#include "cli/input.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "formats/read/overrides.hpp"
#include "cli/log.hpp"
#include "driver/questions.hpp"
#include "formats/read/rounding.hpp"
#include "io/files.hpp"
#include "model/validate.hpp"
#include "orthopack/orthopack.hpp"
#include "verify/container.hpp"

namespace orthopack::cli {
namespace {

/// The question that the command asks of its instance, if it asks one.
std::optional<Command> question_asked(const Request& request) {
  const auto questions = names(Command{});
  if (std::count(questions.begin(), questions.end(), request.command) > 0) return named<Command>(request.command);
  const bool searches = request.command == "tune" || request.command == "space" || request.command == "decode";
  return searches ? std::optional(Command::solve) : std::nullopt;
}

/// Reads the file, if there is one, and lays the flags over it.
Instance stated_instance(const Request& request, const std::string& path, std::optional<Command> question) {
  const InstanceFlags& flags = request.instance;
  if (path.empty() == flags.items.empty()) {
    throw Error(path.empty()
                    ? "no instance given; name a file, or use --container 1000x750 --item 300x200"
                    : "--item stands in for a file, but " + file_label(path) + " is given too; use one of them");
  }
  Instance instance;
  if (!path.empty()) {
    ReadOptions options = request.reading;
    options.unit = unit_named(flags.unit);
    options.overrides = {!flags.container.empty(), !flags.gap.empty(), !flags.margin.empty(),
                         flags.rotation.has_value()};
    if (question) options.question = &formulation_of(*question);
    Reading reading = read_path(path, options);
    for (const std::string& note : reading.notes) log_note(file_label(path) + ": " + note);
    instance = std::move(reading.instance);
  }
  apply_flags(flags, instance);
  within(source_label(path), [&] { validate(instance); });
  log_detail(source_label(path) + ": " + counted(std::ssize(instance.items), "item"));
  return instance;
}

Instance judging_instance(const Request& request, const Result& result) {
  const std::string path = instance_path(request, 1);
  if (path.empty() && request.instance.items.empty() && carries_instance(result)) {
    Instance own = result.instance;
    apply_flags(request.instance, own);
    return own;
  }
  // Any other layout is judged on the decimals as given.
  Instance stated = stated_instance(request, path, std::nullopt);
  const auto rounded = rounded_to_limits(stated, formulation_of(result.command));
  return rounded && rounded->instance == result.instance ? result.instance : stated;
}

}  // namespace

bool carries_instance(const Result& result) {
  // A box for no items has an instance that states nothing.
  return result.instance != Instance{} ||
         (formulation_of(result.command).finds_both_sides() && result.objective == Decimal{0});
}

std::string source_label(const std::string& path) { return path.empty() ? "the instance" : file_label(path); }

std::string instance_path(const Request& request, std::size_t own_operands) {
  if (std::count(request.operands.begin(), request.operands.end(), "-") > 1) {
    throw Error("standard input can be read only once; give the other file by name");
  }
  return request.operands.size() > own_operands ? request.operands.front() : "";
}

Instance load_instance(const Request& request, const std::string& path) {
  const auto question = question_asked(request);
  Instance instance = stated_instance(request, path, question);
  auto rounded = question ? rounded_to_limits(instance, formulation_of(*question)) : std::nullopt;
  if (!rounded) return instance;
  log_warning(source_label(path) +
              ": some lengths have too many decimals for the limit, so pieces and gaps are rounded up, and the "
              "container down, to " +
              counted(rounded->places, "decimal place") +
              ". The answer, and any proof, is for those sizes, which the result's instance shows");
  return std::move(rounded->instance);
}

Result load_result(const std::string& path) {
  const std::string bytes = read_file(path);
  return within(file_label(path), [&] { return result_from_json(bytes); });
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
  if (instance != result.instance) {
    result.status = Status::feasible;
    result.bound.reset();
    result.part.reset();
  }
  result.instance = std::move(instance);
  std::tie(result.width, result.height) = container_of(result.instance, result);
  return result;
}

}  // namespace orthopack::cli
