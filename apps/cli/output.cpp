#include "cli/output.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "cli/log.hpp"
#include "cli/signals.hpp"
#include "cli/summary.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

namespace {

/// The name of the one file that the job came from.
std::string fallback_title(const Request& request) {
  if (request.command == "merge" || request.operands.empty() || request.operands.front() == "-") return "";
  try {
    return decode_text(std::filesystem::path(request.operands.front()).stem().string());
  } catch (const Error&) {
    return "";  // A name that is no text must not cost the plan.
  }
}

Result with_title(const Request& request, Result result) {
  if (!request.title.empty()) result.title = request.title;
  return result;
}

/// Returns the message of each that failed.
std::vector<std::string> write_outputs(const Request& request, const Result& result,
                                       std::vector<std::string>& written) {
  std::vector<std::string> failures;
  for (const std::string& path : request.outputs) {
    try {
      save_verified(result, path, fallback_title(request));
      written.push_back(path);
      log_detail("wrote " + file_label(path));
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  }
  return failures;
}

std::vector<std::string> input_files(const Request& request) {
  std::vector<std::string> files = request.operands;
  const auto companions = packingsolver_paths(files.empty() ? "" : files.front(), request.loading.bins);
  files.insert(files.end(), companions.begin(), companions.end());
  files.push_back(request.config);
  return files;
}

void refuse_to_overwrite(const std::string& flag, const std::string& path, const std::string& what,
                         const std::vector<std::string>& others) {
  if (is_among(path, others))
    throw Error(flag + ' ' + printable(path) + " would overwrite " + what + "; choose another name");
}

/// With the flags that the list was read by.
std::string booking_advice(const Request& request, const std::vector<std::string>& written) {
  const auto stored = std::ranges::find(written, "json", extension_of);
  const bool has_file = stored != written.end() || request.command == "render";
  const std::string plan = request.command == "render" ? request.operands.front() : has_file ? *stored : "plan.json";
  return file_label(request.saved_stock) + " is left as it was. " +
         (has_file ? "To book this plan" : "To book a plan that was kept with -o plan.json") +
         ", run: orthopack render " + shell_word(plan) + " --save-stock " + shell_word(request.saved_stock) +
         request.stock_flags;
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  if (errno == EPIPE) return;  // The reader, such as head, has seen enough.
  throw Error("standard output: cannot write: " + std::generic_category().message(errno));
}

void check_outputs(const Request& request, const std::vector<std::string>& extensions) {
  for (const std::string& path : request.outputs) {
    if (!extensions.empty() && std::ranges::find(extensions, extension_of(path)) == extensions.end()) {
      throw Error("-o " + printable(path) + ": unknown format; end the name in ." + joined(extensions, ", ."));
    }
    refuse_to_overwrite("-o", path, "the input", input_files(request));
    refuse_to_overwrite("-o", path, "the stock", request.loading.stock);
    refuse_to_overwrite("-o", path, "the checkpoint", {request.options.checkpoint});
    require_writable(path);
  }
}

std::unique_ptr<StockFile> check_result_outputs(const Request& request) {
  check_outputs(request, output_formats());
  const std::string& path = request.saved_stock;
  if (path.empty()) return nullptr;
  std::vector<std::string> others = request.outputs;
  others.insert(others.end(), {request.options.checkpoint, request.start_from});
  refuse_to_overwrite("--save-stock", path, "the input", input_files(request));
  refuse_to_overwrite("--save-stock", path, "another file of this run", others);
  return std::make_unique<StockFile>(path, request.loading);
}

bool is_among(const std::string& path, const std::vector<std::string>& others) {
  const auto place = [](const std::string& name) {
    std::error_code reported_elsewhere;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name), reported_elsewhere);
  };
  return std::ranges::any_of(others, [&](const std::string& other) {
    std::error_code absent;
    return !other.empty() && (std::filesystem::equivalent(path, other == "-" ? "/dev/stdin" : other, absent) ||
                              place(path) == place(other));
  });
}

void InterimWriter::write(const Result& result) {
  std::vector<std::string> written;
  const std::vector<std::string> failures = write_outputs(request_, with_title(request_, result), written);
  if (failures.empty()) return unwritten_.reset();
  if (!unwritten_) log_warning(joined(failures, "; and ") + ". The search goes on, and the write is tried again.");
  unwritten_ = Result(result);
  since_failure_ = {};
}

void InterimWriter::retry() {
  constexpr double retry_every = 3;
  if (unwritten_ && since_failure_.seconds() >= retry_every) write(*unwritten_);
}

bool deliver(const Request& request, const Result& untitled, const StockFile* stock) {
  const Result result = with_title(request, untitled);
  std::vector<std::string> written;
  std::vector<std::string> failures = write_outputs(request, result, written);
  try {
    print(request.json ? to_json(result) : summary(result) + (request.stats ? worker_table(result.stats) : ""));
  } catch (const Error& error) {
    failures.emplace_back(error.what());
  }
  const bool books = stock != nullptr && result.has_layout();
  if (!failures.empty())
    throw Error(joined(failures, "; and ") + (books ? ". " + booking_advice(request, written) : ""));
  if (stock != nullptr && !books)
    log_warning("there is no plan, so " + file_label(request.saved_stock) + " is not written");
  if (!books) return false;
  if (interrupted() && stock->exists()) {
    log_error("interrupted, so " + booking_advice(request, written));
    return false;
  }
  const bool is_new = !stock->exists();
  stock->book(result);
  return !is_new;
}

}  // namespace orthopack::cli
