#include "certify/proof.hpp"

namespace orthopack::certificates {

bool Proof::make(const ProofTask& root, unsigned threads, Stop& stop) {
  TaskPool pool(threads, stop);
  stop_ = &stop;
  pool_ = &pool;
  pool.run([&] { write_chunk(chunks_.emplace(chunks_.end()), root); });
  return !has_failed_;
}

void Proof::write_chunk(Chunks::iterator chunk, const ProofTask& task) {
  if (has_failed_) return;
  ProofWriter writer(*this, chunk);
  task(writer);
  writer.flush();
  share_done_ += writer.share_done_ - writer.share_reported_;
}

std::uint64_t Proof::publish() const {
  const Draft file(path_);
  std::string waiting = "orthopack certificate 1\n";
  std::uint64_t size = waiting.size() + 8;
  std::uint64_t checksum = 0xcbf29ce484222325;  // FNV-1a
  for (const std::vector<Block>& chunk : chunks_) {
    for (const Block& block : chunk) {
      const std::string bytes = spool_.read(block.offset, block.size);
      for (const char byte : bytes) checksum = (checksum ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
      size += bytes.size();
      waiting += bytes;
      if (waiting.size() >= ProofWriter::block_bytes) file.append(std::exchange(waiting, {}));
    }
  }
  for (int shift = 0; shift < 64; shift += 8) waiting += static_cast<char>(checksum >> shift);
  file.append(waiting);
  file.publish();
  return size;
}

void ProofWriter::flush() {
  if (buffer_.empty()) return;
  const std::lock_guard lock(proof_.mutex_);
  proof_.spool_.append(buffer_);
  chunk_->push_back({std::exchange(proof_.spooled_, proof_.spooled_ + buffer_.size()), buffer_.size()});
  flushed_ += buffer_.size();
  buffer_.clear();
}

void ProofWriter::rewind(const Mark& mark) {
  share_done_ = mark.share_done;
  while (flushed_ > mark.bytes) {
    const std::size_t dropped = std::min<std::uint64_t>(chunk_->back().size, flushed_ - mark.bytes);
    flushed_ -= dropped;
    if ((chunk_->back().size -= dropped) == 0) chunk_->pop_back();
  }
  buffer_.resize(mark.bytes - flushed_);
}

bool ProofWriter::go_on(const Effort& since_last) {
  proof_.nodes_ += since_last.nodes;
  proof_.share_done_ += share_done_ - std::exchange(share_reported_, share_done_);
  proof_.stop_->spend(since_last.spent);
  if (proof_.stop_->due()) proof_.has_failed_ = true;
  return !proof_.has_failed_;
}

void ProofWriter::fail(Layout layout) {
  const std::lock_guard lock(proof_.mutex_);
  proof_.layout_ = std::move(layout);
  proof_.has_failed_ = true;
}

void ProofWriter::fail(const std::string& obstacle) {
  const std::lock_guard lock(proof_.mutex_);
  proof_.obstacle_ = obstacle;
  proof_.has_failed_ = true;
}

void ProofWriter::fork(ProofTask task) {
  std::unique_lock lock(proof_.mutex_);
  const auto next = proof_.chunks_.emplace(std::next(chunk_));
  lock.unlock();
  proof_.pool_->add([&proof = proof_, next, task = std::move(task)] { proof.write_chunk(next, task); });
}

}  // namespace orthopack::certificates
