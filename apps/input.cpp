#include "input.hpp"

#include <algorithm>
#include <filesystem>

#include "instance_flags.hpp"
#include "io/files.hpp"
#include "log.hpp"
#include "model/container.hpp"
#include "model/validate.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack::cli {
namespace {

Reading read_path(const std::string& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  return within(file_label(path), [&] { return read_input(bytes, options); });
}

/// PackingSolver keeps the container in a second file: job_bins.csv beside job_items.csv.
void add_bin(const Request& request, const std::string& items_path, Reading& reading) {
  const bool is_list = reading.format == Format::list || reading.format == Format::packingsolver;
  if (!request.bins.empty() && !is_list) throw Error("--bins goes with a PackingSolver items file; leave it out");
  std::string path = request.bins;
  if (constexpr std::string_view ending = "items.csv"; path.empty() && is_list && items_path.ends_with(ending)) {
    path = items_path.substr(0, items_path.size() - ending.size()) + "bins.csv";
    if (std::error_code absent; !std::filesystem::exists(path, absent)) return;
  }
  if (path.empty() || !request.instance.container.empty()) return;
  const Instance bins =
      read_path(path, {.format = Format::packingsolver, .unit = unit_named(reading.instance.unit)}).instance;
  if (bins.items.size() != 1 || bins.unit != reading.instance.unit) {
    throw Error(file_label(path) + ": it must list one bin, in the items' unit; give the container with --container");
  }
  reading.instance.width = bins.items[0].width;
  reading.instance.height = bins.items[0].height;
  reading.notes.push_back("the container is from " + file_label(path));
}

Instance judging_instance(const Request& request, const Result& result) {
  const std::string path = instance_path(request, 1);
  if (!path.empty() || !request.instance.items.empty() || !carries_instance(result)) {
    return load_instance(request, path);
  }
  Instance own = result.instance;
  apply_flags(request.instance, own);
  return own;
}

}  // namespace

bool carries_instance(const Result& result) {
  // A box for no items has an instance that states nothing.
  return result.instance != Instance{} || (result.command == Command::box && result.objective == Decimal{0});
}

std::string source_label(const std::string& path) { return path.empty() ? "the instance" : file_label(path); }

std::string instance_path(const Request& request, std::size_t own_operands) {
  if (std::count(request.operands.begin(), request.operands.end(), "-") > 1) {
    throw Error("standard input can be read only once; give the other file by name");
  }
  return request.operands.size() > own_operands ? request.operands.front() : "";
}

Instance load_instance(const Request& request, const std::string& path) {
  if (path.empty() == request.instance.items.empty()) {
    throw Error(path.empty()
                    ? "no instance given; name a file, or use --container 1000x750 --item 300x200"
                    : "--item stands in for a file, but " + file_label(path) + " is given too; use one of them");
  }
  Instance instance;
  if (!path.empty()) {
    ReadOptions options = request.reading;
    options.unit = unit_named(request.instance.unit);
    Reading reading = read_path(path, options);
    add_bin(request, path, reading);
    for (const std::string& note : reading.notes) log_note(file_label(path) + ": " + note);
    instance = std::move(reading.instance);
  }
  apply_flags(request.instance, instance);
  within(source_label(path), [&] { validate(instance); });
  log_detail(source_label(path) + ": " + counted(std::ssize(instance.items), "item"));
  return instance;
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
