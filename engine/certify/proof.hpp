// The bytes of a certificate, which many tasks write at once. docs/certificates.md defines them.
#pragma once

#include <list>
#include <mutex>

#include "io/files.hpp"
#include "model/problem.hpp"
#include "parallel/task_pool.hpp"
#include "search/effort.hpp"

namespace orthopack::certificates {

class ProofWriter;
using ProofTask = std::function<void(ProofWriter&)>;

/// One attempt to prove one claim. Each task writes one chunk, in blocks that wait in a file beside the certificate.
class Proof {
 public:
  explicit Proof(const std::string& path) : path_(path), spool_(path) {}

  /// True if the proof is complete.
  bool make(const ProofTask& root, unsigned threads, Stop& stop);
  /// Puts the chunks in order, and returns the file's size.
  [[nodiscard]] std::uint64_t publish() const;

  /// Of pieces that should not have fitted.
  [[nodiscard]] const std::optional<Layout>& layout() const { return layout_; }
  /// What kept the proof from being made, other than a layout or the stop.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] double share_done() const { return share_done_; }

 private:
  friend class ProofWriter;

  struct Block {
    std::uint64_t offset;
    std::size_t size;
  };
  using Chunks = std::list<std::vector<Block>>;

  void write_chunk(Chunks::iterator chunk, const ProofTask& task);

  std::string path_;
  Stop* stop_ = nullptr;  ///< While the proof is being made, like the next.
  TaskPool* pool_ = nullptr;
  std::atomic<bool> has_failed_ = false;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<double> share_done_ = 0;
  std::mutex mutex_;  ///< For the members below.
  Chunks chunks_;
  Draft spool_;
  std::uint64_t spooled_ = 0;
  std::optional<Layout> layout_;
  std::string obstacle_;
};

class ProofWriter {
 public:
  /// A place to come back to.
  struct Mark {
    std::uint64_t bytes;
    double share_done;
  };

  ProofWriter(Proof& proof, Proof::Chunks::iterator chunk) : proof_(proof), chunk_(chunk) {}

  template <class Number>
  void number(Number value) {
    auto rest = static_cast<std::uint64_t>(value);
    for (; rest >= 128; rest >>= 7) buffer_ += static_cast<char>(rest | 128);
    buffer_ += static_cast<char>(rest);
    if (buffer_.size() >= block_bytes) flush();
  }
  void line(const std::string& text) { buffer_ += text + '\n'; }
  /// Counts a part of the proof as done, for the line of progress.
  void finish(double share) { share_done_ += share; }

  [[nodiscard]] Mark mark() const { return {flushed_ + buffer_.size(), share_done_}; }
  void rewind(const Mark& mark);

  /// Reports work. False if the attempt has failed or must stop.
  bool go_on(const Effort& since_last);
  void fail(Layout layout);
  void fail(const std::string& obstacle);

  [[nodiscard]] bool should_fork() const { return proof_.pool_->wants_task(); }
  /// The task's bytes follow all that this writer will write, and precede those of the tasks that it forked before.
  void fork(ProofTask task);

 private:
  friend class Proof;
  static constexpr std::size_t block_bytes = 1 << 20;

  void flush();

  Proof& proof_;
  Proof::Chunks::iterator chunk_;
  std::string buffer_;
  std::uint64_t flushed_ = 0;
  double share_done_ = 0;
  double share_reported_ = 0;
};

}  // namespace orthopack::certificates
