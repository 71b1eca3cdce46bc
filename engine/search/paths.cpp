#include "search/paths.hpp"

#include <charconv>

#include "base/messages.hpp"

namespace orthopack {

std::string PathSpace::format(const Index& index) const {
  std::vector<std::string> digits;
  for (const std::uint64_t digit : normal(index)) digits.push_back(std::to_string(digit));
  return digits.empty() ? "0" : joined(digits, ".");
}

Index PathSpace::parse(std::string_view text) const {
  Index index;
  for (const std::string_view digit : split(text, '.')) {
    const auto [end, fault] = std::from_chars(digit.data(), digit.data() + digit.size(), index.emplace_back());
    if (fault != std::errc() || end != digit.data() + digit.size()) {
      throw Error(in_quotes(text) + " is not an index of the sweep; join its choices by dots, as in 3.0.12");
    }
  }
  return std::clamp(normal(index), whole().begin, whole().end);
}

std::vector<PathLevel> PathWalk::levels() const {
  std::vector<PathLevel> all;
  append_levels(all);
  return all;
}

Index PathWalk::position() const {
  Index path;
  for (const PathLevel& level : levels()) path.push_back(level.digit);
  return std::clamp(path, range().begin, range().end);
}

std::optional<Index> PathWalk::cut_off_tail(WorkerRank rank) {
  if (cursor_.seeking()) return std::nullopt;
  std::vector<PathLevel> entered = levels();
  entered.pop_back();  // The walk is not inside any child of the last level.
  return cut_at(entered, rank);
}

std::optional<Index> PathWalk::cut_between_first_choices(WorkerRank rank) {
  return cut_at({{range().begin.empty() ? 0 : range().begin[0], levels()[0].limit}}, rank);
}

std::optional<Index> PathWalk::cut_at(const std::vector<PathLevel>& levels, WorkerRank rank) {
  const Index& end = range().end;
  Index cut;
  bool along_end = true;
  for (auto [digit, limit] : levels) {
    const std::size_t depth = cut.size();
    if (along_end) limit = std::min(limit, end[depth] + (depth + 1 < end.size() ? 1 : 0));
    if (digit + 1 < limit) {
      // The very next sibling keeps a few workers near the order of one, which finds good layouts the soonest. Many
      // need the work halved to spread it, and since early siblings are the larger, a third of them is about half.
      cut.push_back(digit + 1 + (rank.among_few() ? 0 : (limit - digit - 1) / 3));
      cursor_.end_at(cut);
      return cut;
    }
    cut.push_back(digit);
    along_end = along_end && digit == end[depth];
  }
  return std::nullopt;
}

Index with_prefix(Index prefix, const Index& rest) {
  prefix.insert(prefix.end(), rest.begin(), rest.end());
  return prefix;
}

Index without_prefix(const Index& index, std::size_t digits) {
  return {index.begin() + static_cast<std::ptrdiff_t>(std::min(digits, index.size())), index.end()};
}

}  // namespace orthopack
