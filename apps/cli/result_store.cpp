#include "cli/result_store.hpp"

#include <filesystem>

#include "cli/log.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

ResultStore::ResultStore(const Request& request) : request_(request) {
  if (request.results.empty()) return;
  std::error_code fault;
  std::filesystem::create_directories(request.results, fault);
  if (fault) throw Error("--results " + printable(request.results) + ": cannot make the folder: " + fault.message());
  require_writable(request.results + "/result.json");
}

std::string ResultStore::path_of(const std::string& name, const Instance& instance, bool is_proved) const {
  std::string file(first_bytes(printable(name), 160));
  std::ranges::replace_if(
      file, [](char letter) { return letter == '/' || letter == ':' || letter == '\\'; }, '-');
  file.erase(0, file.find_first_not_of(".-"));
  std::string settings = name_of(request_.question);
  std::string limits;
  for (const auto& [flag, value] : request_.search_settings) {
    const bool is_limit = flag == "time-limit" || flag == "work-limit" || flag == "stall" || flag == "within";
    (is_limit ? limits : settings).append(1, ' ').append(flag).append(1, '=').append(value);
  }
  file += '-' + checksum(settings + to_json(instance));
  if (!is_proved) file += '-' + checksum("limits" + limits).substr(0, 8);
  return request_.results + '/' + file + ".json";
}

std::optional<Result> ResultStore::find(const std::string& name, const Instance& instance) const {
  if (request_.results.empty()) return std::nullopt;
  for (const bool is_proved : {true, false}) {
    const std::string path = path_of(name, instance, is_proved);
    if (std::error_code absent; !std::filesystem::exists(path, absent)) continue;
    try {
      Result stored = load_result(path);
      if (stored.command != request_.question || instance_to_judge_by(instance, stored) != stored.instance)
        throw Error(file_label(path) + ": it is of another instance");
      return within(file_label(path), [&] { return ready_to_show(std::move(stored)); });
    } catch (const Error& fault) {
      log_warning(std::string(fault.what()) + ". It is answered again");
    }
  }
  return std::nullopt;
}

void ResultStore::keep(const std::string& name, const Instance& instance, const Result& result) const {
  if (!request_.results.empty()) write_file(path_of(name, instance, result.is_proved()), to_json(result));
}

}  // namespace orthopack::cli
