#include "formats/read/collections.hpp"

#include <filesystem>

#include "formats/read/load_options.hpp"
#include "formats/read/reading.hpp"
#include "io/files.hpp"

namespace orthopack {

std::size_t count_problems(const std::string& path, const LoadOptions& options) {
  // A pipe can be read only once.
  if (std::error_code absent; !std::filesystem::is_regular_file(path, absent)) return 1;
  try {
    ReadOptions first = read_options_of(options);
    first.problem = 1;
    const std::string bytes = read_file(path);
    // A damaged file may announce any number, but each problem takes some bytes.
    return std::min<std::size_t>(read_input(bytes, first).problems, bytes.size() / 4);
  } catch (const Error&) {
    return 1;  // Loading it names the cause.
  }
}

}  // namespace orthopack
