#pragma once

#include <string>
#include <string_view>

#include "orthopack/result.hpp"

namespace orthopack {

/// A stopped search, in terms that no tuning of the search can change.
struct Checkpoint {
  std::string instance{};  ///< Its fingerprint.
  SearchOrder order{};
  std::string part{};                  ///< The shard or the range, in words; empty for the whole space.
  std::vector<std::uint64_t> round{};  ///< For a search in rounds: which it is, and what is proved.
  std::vector<IndexRange> open{};
  std::optional<std::vector<Placement>> layout{};
  std::vector<UsedSheet> sheets{};  ///< Of the layout, where there is stock.
  std::uint64_t nodes = 0;
  std::uint64_t checked = 0;
  double seconds = 0;
};

std::string checkpoint_text(const Checkpoint& checkpoint);
/// Throws Error if the file is cut short, altered, newer than the program, or no checkpoint.
Checkpoint read_checkpoint(std::string_view bytes);

}  // namespace orthopack
