#include "cli/output.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "base/messages.hpp"
#include "cli/log.hpp"
#include "cli/summary.hpp"
#include "formats/write/writers.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack::cli {

namespace {

/// The name of the one file that the job came from.
std::string fallback_title(const Request& request) {
  if (request.command == "merge" || request.operands.empty() || request.operands.front() == "-") return "";
  try {
    return decode_text(std::filesystem::path(request.operands.front()).stem().string()).text;
  } catch (const Error&) {
    return "";  // A name that is no text must not cost the plan.
  }
}

Result with_title(const Request& request, Result result) {
  if (!request.title.empty()) result.title = request.title;
  return result;
}

/// Returns the message of each that failed.
std::vector<std::string> write_outputs(const Request& request, const Result& result) {
  std::vector<std::string> failures;
  for (const std::string& path : request.outputs) {
    try {
      save_verified(result, path, fallback_title(request));
      log_detail("wrote " + file_label(path));
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  }
  return failures;
}

}  // namespace

bool is_same_place(const std::string& a, const std::string& b) {
  const auto place = [](const std::string& path) {
    std::error_code reported_elsewhere;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path), reported_elsewhere);
  };
  return !a.empty() && !b.empty() && place(a) == place(b);
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  if (errno == EPIPE) return;  // The reader, such as head, has seen enough.
  throw Error("standard output: cannot write: " + std::generic_category().message(errno));
}

void check_outputs(const Request& request, const std::vector<std::string>& extensions, const std::string& input) {
  for (const std::string& path : request.outputs) {
    if (std::find(extensions.begin(), extensions.end(), extension_of(path)) == extensions.end()) {
      throw Error("-o " + printable(path) + ": unknown format; end the name in ." + joined(extensions, ", ."));
    }
    if (std::error_code absent; std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input, absent)) {
      throw Error("-o " + printable(path) + " would overwrite the input; choose another name");
    }
    for (const std::string& stock : request.loading.stock) {
      if (std::error_code absent; std::filesystem::equivalent(path, stock, absent))
        throw Error("-o " + printable(path) + " would overwrite the stock; choose another name");
    }
    require_writable(path);
  }
}

void check_result_outputs(const Request& request, const std::string& input) {
  check_outputs(request, output_formats(), input);
  if (request.saved_stock.empty()) return;
  const std::string& path = request.saved_stock;
  if (extension_of(path) != "csv" && extension_of(path) != "json")
    throw Error("--save-stock " + printable(path) + ": unknown format; end the name in .csv or .json");
  std::vector<std::string> others = request.outputs;
  others.insert(others.end(), {input, request.options.checkpoint, request.start_from});
  if (std::ranges::any_of(others, [&](const std::string& other) { return is_same_place(other, path); }))
    throw Error("--save-stock " + printable(path) + " would overwrite another file of this run; choose another name");
  require_writable(path);
}

void InterimWriter::write(const Result& result) {
  const std::vector<std::string> failures = write_outputs(request_, with_title(request_, result));
  if (failures.empty()) return unwritten_.reset();
  if (!unwritten_) log_warning(joined(failures, "; and ") + ". The search goes on, and the write is tried again.");
  unwritten_ = Result(result);
  since_failure_ = {};
}

void InterimWriter::retry() {
  constexpr double retry_every = 3;
  if (unwritten_ && since_failure_.seconds() >= retry_every) write(*unwritten_);
}

void deliver(const Request& request, const Result& untitled) {
  const Result result = with_title(request, untitled);
  std::vector<std::string> failures = write_outputs(request, result);
  try {
    if (!request.saved_stock.empty() && result.has_layout()) save_stock(result, request.saved_stock);
    if (!request.saved_stock.empty() && !result.has_layout())
      log_warning("there is no plan, so " + file_label(request.saved_stock) + " is not written");
  } catch (const Error& error) {
    failures.emplace_back(error.what());
  }
  try {
    print(request.json ? to_json(result) : summary(result) + (request.stats ? worker_table(result.stats) : ""));
  } catch (const Error& error) {
    failures.emplace_back(error.what());
  }
  if (!failures.empty()) throw Error(joined(failures, "; and "));
}

}  // namespace orthopack::cli
