#include "methods/sweep/piece_key.hpp"

#include <bit>

namespace orthopack {

KeyLayout::KeyLayout(const Problem& problem) : fields_(problem.kinds.size()) {
  std::array<int, most_bytes> used_bits{};
  for (std::size_t kind = problem.kinds.size(); kind-- > 0;) {
    const auto copies = static_cast<std::uint64_t>(problem.kinds[kind].max_count);
    const int bits = std::max(1, static_cast<int>(std::bit_width(copies)));
    std::size_t byte = 0;
    while (byte < most_bytes && used_bits[byte] + bits > 8) ++byte;
    if (byte == most_bytes) {
      holds_every_kind_ = false;
      continue;
    }
    fields_[kind] = {8 * static_cast<int>(byte) + used_bits[byte], bits};
    fields_in_byte_[byte].push_back(fields_[kind]);
    used_bits[byte] += bits;
    bytes_ = std::max(bytes_, byte + 1);
    all_pieces_ += fields_[kind].one_copy() * copies;
  }
}

}  // namespace orthopack
