#include "post.hpp"

#include <cstdlib>

#include "cli/log.hpp"
#include "cli/request.hpp"

namespace orthopack::mpi {

Message& Message::put(std::uint64_t word) {
  words_.push_back(word);
  return *this;
}

Message& Message::put(const Range& range) {
  for (const Index* index : {&range.begin, &range.end}) {
    put(index->size());
    words_.insert(words_.end(), index->begin(), index->end());
  }
  return *this;
}

Range Message::take_range() {
  Range range;
  for (Index* index : {&range.begin, &range.end}) {
    index->resize(take_word());
    for (std::uint64_t& digit : *index) digit = take_word();
  }
  return range;
}

Message& Message::put(const BestLayout::Best& best) {
  put(best.value).put(best.solution.size());
  for (const Placed& placed : best.solution)
    put(placed.kind).put(placed.turned ? 1U : 0U).put(placed.x).put(placed.y).put(placed.sheet);
  return *this;
}

BestLayout::Best Message::take_best() {
  const auto value = static_cast<Value>(take_word());
  Layout layout(take_word());
  for (Placed& placed : layout) {
    placed = {static_cast<std::uint32_t>(take_word()), take_word() == 1, static_cast<Length>(take_word()),
              static_cast<Length>(take_word()), static_cast<std::uint32_t>(take_word())};
  }
  return {value, std::move(layout)};
}

Post::Post() {
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
}

void Post::send(int to, Message message) {
  auto& [kept, request] = under_way_.emplace_back(std::move(message), MPI_REQUEST_NULL);
  MPI_Isend(kept.words().data(), static_cast<int>(kept.words().size()), MPI_UINT64_T, to, 0, MPI_COMM_WORLD, &request);
}

std::optional<Post::Delivery> Post::receive() {
  int arrived = 0;
  MPI_Status status;
  // Open MPI's probe looks before it polls the network, so a message shows only at the second try.
  for (int tries = 0; tries < 2 && arrived == 0; ++tries)
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
  if (arrived == 0) return std::nullopt;
  int count = 0;
  MPI_Get_count(&status, MPI_UINT64_T, &count);
  std::vector<std::uint64_t> words(count);
  MPI_Recv(words.data(), count, MPI_UINT64_T, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  ++received_;
  return Delivery{status.MPI_SOURCE, Message(std::move(words))};
}

bool Post::flushed() {
  under_way_.remove_if([](auto& sent) {
    int left = 0;
    MPI_Test(&sent.second, &left, MPI_STATUS_IGNORE);
    return left != 0;
  });
  return under_way_.empty();
}

std::string Post::broadcast(std::string text) {
  std::uint64_t size = text.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  text.resize(size);
  MPI_Bcast(text.data(), static_cast<int>(size), MPI_CHAR, 0, MPI_COMM_WORLD);
  return text;
}

void abort_job(const std::string& cause) {
  cli::log_error(cause);
  MPI_Abort(MPI_COMM_WORLD, cli::exit_bug);
  std::_Exit(cli::exit_bug);
}

}  // namespace orthopack::mpi
