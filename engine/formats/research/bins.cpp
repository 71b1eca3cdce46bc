#include "formats/research/bins.hpp"

#include <algorithm>

#include "base/limits.hpp"

namespace orthopack {

void take_bins(std::vector<Stock> bins, bool is_open, const ReadOptions& options, Instance& instance) {
  const bool is_asked = options.question != nullptr;
  const bool takes_many = is_asked && options.question->has_many_containers;
  const Stock& first = bins.front();
  std::int64_t pieces = 0;
  for (const Item& item : instance.items) pieces += std::clamp<std::int64_t>(item.count, 0, limits::pieces);
  std::int64_t copies = 0;
  for (const Stock& bin : bins)
    copies += bin.count == Item::unlimited ? limits::pieces : std::min(bin.count, limits::pieces);
  const bool are_alike = std::ranges::all_of(bins, [&](const Stock& bin) {
    return bin.width == first.width && bin.height == first.height && bin.blocked == first.blocked &&
           (!takes_many || bin.cost == first.cost);
  });
  // No plan needs more sheets than it has pieces.
  const bool has_enough = copies >= pieces;
  const bool suits_question = is_open || (takes_many ? has_enough : copies == 1 || (!is_asked && has_enough));
  if (options.overrides.container || (is_asked && options.question->finds_both_sides()) ||
      (are_alike && suits_question)) {
    instance.width = first.width;
    instance.height = first.height;
    instance.blocked = first.blocked;
  } else if (takes_many || !is_asked) {
    instance.stock = std::move(bins);
  } else {
    refuse_unsupported("it has several bins to fill", "give one size with `container` to fill one, or use sheets");
  }
}

}  // namespace orthopack
