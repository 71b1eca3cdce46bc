#include "formats/cut_lists/unread.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {

void refuse_unsupported(const std::string& what, const std::string& mend) {
  throw Error(what + ", which orthopack cannot honour; " + mend);
}

void refuse_unknown_layout(const std::string& cause) {
  throw Error("it looks like a benchmark file, but is in none of the known layouts: " + cause +
              "; rewrite it in one of those that `format` names, or as a list with a header");
}

void check_stock(std::size_t sizes, std::optional<std::int64_t> containers, const Instance& instance,
                 const ReadOptions& options) {
  const bool is_asked = options.question != nullptr;
  if (options.overrides.container || (is_asked && options.question->finds_both_sides())) return;
  if (sizes > 1) {
    refuse_unsupported("it has several bins, in " + counted(static_cast<std::int64_t>(sizes), "size"),
                       "give one size with `container`");
  }
  if (!containers) return;
  std::int64_t pieces = 0;
  for (const Item& item : instance.items) pieces += std::clamp<std::int64_t>(item.count, 0, limits::pieces);
  // No plan needs more sheets than it has pieces.
  const bool has_enough = containers == Item::unlimited || containers >= pieces;
  const bool takes_many = is_asked && options.question->has_many_containers;
  if (takes_many ? has_enough : containers == 1 || (!is_asked && has_enough)) return;
  if (takes_many || !is_asked) {
    refuse_unsupported("it has a limited stock of " + counted(*containers, "bin"),
                       "give their size with `container`, for as many as it takes");
  }
  refuse_unsupported("it has several bins to fill", "give their size with `container` to fill one, or use sheets");
}

}  // namespace orthopack
