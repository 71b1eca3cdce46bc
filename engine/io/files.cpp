#include "io/files.hpp"

#include <array>
#include <cerrno>
#include <filesystem>
#include <random>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, const std::string& action, int code) {
  const std::string mend = code == ENOSPC || code == EDQUOT || code == EFBIG ? "free some space or choose another path"
                                                                             : "check the path and its permissions";
  throw Error(file_label(path) + ": cannot " + action + ": " + std::generic_category().message(code) + "; " + mend);
}

/// Follows links, so that the rename replaces the file and not the link to it.
fs::path resolve(const std::string& path) {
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

constexpr std::string_view draft_prefix = ".orthopack-";
constexpr std::string_view draft_suffix = ".tmp";

/// A draft's writer holds its lock, so one that can be locked is of a process that has died.
void clear_dead_drafts(const fs::path& folder) {
  std::error_code unreadable;
  for (fs::directory_iterator entry(folder, unreadable), end; entry != end; entry.increment(unreadable)) {
    const std::string name = entry->path().filename();
    if (!name.starts_with(draft_prefix) || !name.ends_with(draft_suffix)) continue;
    const Descriptor draft(::open(entry->path().c_str(), O_WRONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC));
    if (draft.get() >= 0 && ::flock(draft.get(), LOCK_EX | LOCK_NB) == 0) ::unlink(entry->path().c_str());
  }
}

}  // namespace

std::string file_label(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

std::string extension_of(const std::string& path) {
  const std::string extension = fs::path(path).extension().string();
  return lower_case(extension.empty() ? extension : extension.substr(1));
}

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

Draft::Draft(const std::string& path) : path_(path), target_(resolve(path)) {
  const fs::path folder = fs::path(target_).parent_path();
  clear_dead_drafts(folder);
  // Another process may clear it away between our making and our locking it.
  for (struct stat made{}; made.st_nlink == 0;) {
    std::random_device random;
    draft_ =
        folder / (std::string(draft_prefix) + std::to_string(random()) + std::to_string(random())).append(draft_suffix);
    file_.emplace(::open(draft_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file_->get() < 0) fail(path_, "write", errno);
    ::flock(file_->get(), LOCK_EX);
    if (::fstat(file_->get(), &made) != 0) fail(path_, "write", errno);
  }
}

Draft::~Draft() { ::unlink(draft_.c_str()); }

void Draft::append(std::string_view content) const {
  while (!content.empty()) {
    const ssize_t written = ::write(file_->get(), content.data(), content.size());
    if (written < 0 && errno != EINTR) fail(path_, "write", errno);
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
}

std::string Draft::read(std::uint64_t offset, std::size_t size) const {
  std::string content(size, 0);
  const ssize_t count = ::pread(file_->get(), content.data(), size, static_cast<off_t>(offset));
  if (count != std::ssize(content)) fail(path_, "write", count < 0 ? errno : EIO);
  return content;
}

void Draft::publish() const {
  struct stat old {};
  if (::stat(target_.c_str(), &old) == 0) ::fchmod(file_->get(), old.st_mode & 0777U);
  if (::fsync(file_->get()) != 0 || ::rename(draft_.c_str(), target_.c_str()) != 0) fail(path_, "write", errno);
  const Descriptor folder(::open(fs::path(target_).parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder.get() >= 0) ::fsync(folder.get());
}

void require_writable(const std::string& path) { const Draft probe(path); }

void write_file(const std::string& path, std::string_view content) {
  const Draft draft(path);
  draft.append(content);
  draft.publish();
}

// The lock is on a file of its own, since a rename puts a new file in the place of the owned one.
OwnedFile::OwnedFile(std::string path) : path_(std::move(path)), lock_path_(resolve(path_).string() + ".lock") {
  // The last owner may have removed the lock file between our opening and our locking it.
  for (struct stat held{}, named{}; held.st_nlink == 0 || held.st_ino != named.st_ino;) {
    lock_.emplace(::open(lock_path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (lock_->get() < 0) fail(path_, "write", errno);
    if (::flock(lock_->get(), LOCK_EX | LOCK_NB) != 0) {
      if (errno != EWOULDBLOCK) fail(path_, "lock", errno);
      throw Error(file_label(path_) + ": another process is using it; wait for that one, or name another file");
    }
    if (::fstat(lock_->get(), &held) != 0) fail(path_, "lock", errno);
    if (::stat(lock_path_.c_str(), &named) != 0) named.st_ino = 0;
  }
}

OwnedFile::~OwnedFile() { ::unlink(lock_path_.c_str()); }

bool OwnedFile::exists() const { return ::access(path_.c_str(), F_OK) == 0; }

}  // namespace orthopack
