#include "cli/batch_cases.hpp"

#include <cstring>
#include <filesystem>
#include <map>
#include <set>
#include <span>

#include "cli/output.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

namespace fs = std::filesystem;

/// With those of its subfolders, and with numbers in names in the order of their values.
std::vector<std::string> files_in(const std::string& folder, const std::vector<std::string>& own_files) try {
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::follow_directory_symlink), end;
       entry != end; ++entry) {
    if (entry->path().filename().string().starts_with('.') || is_among(entry->path(), own_files)) {
      entry.disable_recursion_pending();
    } else if (std::error_code unread; !entry->is_directory(unread)) {
      files.push_back(entry->path());
    }
  }
  std::ranges::sort(files,
                    [](const std::string& a, const std::string& b) { return ::strverscmp(a.c_str(), b.c_str()) < 0; });
  return files;
} catch (const fs::filesystem_error& fault) {
  throw Error(file_label(fault.path1().empty() ? folder : fault.path1().string()) +
              ": cannot read: " + fault.code().message());
}

std::vector<BatchCase> files_of(const Request& request) {
  std::vector<std::string> own_files;
  // Any other file of that name is an input, which must not be overwritten.
  std::ranges::copy_if(request.outputs, std::back_inserter(own_files), [](const std::string& path) {
    std::error_code absent;
    return fs::is_regular_file(path, absent) && is_result_table(read_file(path));
  });
  own_files.insert(own_files.end(), {request.results, request.config});
  own_files.insert(own_files.end(), request.loading.stock.begin(), request.loading.stock.end());
  std::vector<BatchCase> files;
  for (const std::string& operand : std::span(request.operands).subspan(1)) {
    if (operand == "-") throw Error("batch does not read standard input; name files or folders");
    if (std::error_code absent; !fs::is_directory(operand, absent)) {
      files.push_back({fs::path(operand).stem(), operand});
      continue;
    }
    for (const std::string& path : files_in(operand, own_files))
      files.push_back({fs::path(path).lexically_relative(operand).replace_extension(), path});
  }
  // PackingSolver keeps one job in several files.
  std::set<std::string> companions;
  for (const BatchCase& file : files) {
    for (const std::string& path : packingsolver_paths(file.path, request.loading.bins)) companions.insert(path);
  }
  std::erase_if(files, [&](const BatchCase& file) { return !file.path.empty() && companions.contains(file.path); });
  return files;
}

}  // namespace

std::vector<BatchCase> batch_cases(const Request& request) {
  const std::vector<BatchCase> files = files_of(request);
  if (files.empty()) throw Error("there is no file to answer; name files, or folders that hold some");
  std::map<std::string, int> uses;
  for (const BatchCase& file : files) ++uses[file.name];
  std::vector<BatchCase> cases;
  for (const BatchCase& file : files) {
    const std::string& name = uses[file.name] > 1 ? file.path : file.name;
    const std::size_t problems = request.loading.problem > 0 ? 1 : count_problems(file.path, request.loading);
    if (problems <= 1) cases.push_back({name, file.path, request.loading.problem});
    for (std::size_t problem = 1; problems > 1 && problem <= problems; ++problem)
      cases.push_back({name + ':' + std::to_string(problem), file.path, problem});
  }
  return cases;
}

}  // namespace orthopack::cli
