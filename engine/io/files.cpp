#include "io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <random>

#include "io/descriptor.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, const std::string& action, int code) {
  const std::string mend = code == ENOSPC || code == EDQUOT || code == EFBIG ? "free some space or choose another path"
                                                                             : "check the path and its permissions";
  throw Error(file_label(path) + ": cannot " + action + ": " + std::generic_category().message(code) + "; " + mend);
}

/// A new file beside the target, removed unless it takes the target's place.
class Draft {
 public:
  explicit Draft(const std::string& path)
      : path_(path),
        target_(resolve(path)),
        draft_(target_.parent_path() / (".orthopack-" + std::to_string(std::random_device()()) + ".tmp")),
        file_(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    if (file_.get() < 0) fail(path_, "write", errno);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { ::unlink(draft_.c_str()); }

  void publish(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t written = ::write(file_.get(), content.data(), content.size());
      if (written < 0 && errno != EINTR) fail(path_, "write", errno);
      if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
    struct stat old {};
    if (::stat(target_.c_str(), &old) == 0) ::fchmod(file_.get(), old.st_mode & 0777U);
    if (::fsync(file_.get()) != 0 || ::rename(draft_.c_str(), target_.c_str()) != 0) fail(path_, "write", errno);
    const Descriptor folder(::open(target_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder.get() >= 0) ::fsync(folder.get());
  }

 private:
  /// Follows links, so that the rename replaces the file and not the link to it.
  static fs::path resolve(const std::string& path) {
    std::error_code problem;
    fs::path target = fs::weakly_canonical(fs::absolute(path, problem), problem);
    if (problem) fail(path, "write", problem.value());
    if (fs::exists(target, problem)) {
      if (!fs::is_regular_file(target, problem)) {
        throw Error(file_label(path) + ": cannot write: it is not a regular file; choose another path");
      }
      if (::access(target.c_str(), W_OK) != 0) fail(path, "write", errno);
    }
    return target;
  }

  std::string path_;
  fs::path target_;
  fs::path draft_;
  Descriptor file_;
};

}  // namespace

std::string file_label(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

std::string read_file(const std::string& path) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) fail(path, "read", errno);
  std::string content;
  std::array<char, 1 << 16> block{};
  while (content.size() <= limits::file_bytes) {
    const ssize_t count = ::read(file.get(), block.data(), block.size());
    if (count == 0) return content;
    if (count < 0 && errno != EINTR) fail(path, "read", errno);
    if (count > 0) content.append(block.data(), static_cast<std::size_t>(count));
  }
  throw Error(file_label(path) + ": the file is larger than the limit of 64 MiB; split the job");
}

void require_writable(const std::string& path) { const Draft trial(path); }

void write_file(const std::string& path, std::string_view content) { Draft(path).publish(content); }

}  // namespace orthopack
