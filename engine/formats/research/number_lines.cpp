#include "formats/research/number_lines.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {
namespace {

bool is_plain_number(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  return word.find_first_not_of("0123456789.") == std::string_view::npos &&
         word.find_first_not_of('.') != std::string_view::npos && word.find('.') == word.rfind('.');
}

}  // namespace

std::vector<std::string_view> NumberLines::next() {
  std::vector<std::string_view> words;
  while (words.empty() && !rest_.empty()) {
    std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
    ++line_;
    if (trimmed(line).starts_with('#')) continue;
    for (; words.size() < 8 && !(line = trimmed(line)).empty(); line.remove_prefix(words.back().size())) {
      words.push_back(line.substr(0, line.find_first_of(" \t")));
    }
  }
  return words;
}

std::size_t NumberLines::next_shape() {
  const auto words = next();
  return std::all_of(words.begin(), words.end(), is_plain_number) ? words.size() : 0;
}

std::vector<Decimal> NumberLines::numbers(std::size_t count, const std::string& meaning, bool labelled) {
  auto words = next();
  if (words.empty()) throw Error("the file ends where it should give " + meaning + "; it may be cut short");
  if (labelled) words.erase(std::find_if_not(words.begin(), words.end(), is_plain_number), words.end());
  return within(place(), [&] {
    if (words.size() != count)
      throw Error("found " + counted(std::ssize(words), "number") + "; this line should give " + meaning);
    std::vector<Decimal> values;
    values.reserve(count);
    for (const std::string_view word : words) values.push_back(Decimal::parse(word));
    return values;
  });
}

std::int64_t NumberLines::count(const Decimal& number) const {
  if (number.places() > 0 || number < 0 || number > limits::pieces)
    throw Error(place() + ": " + number.str() + " is not a count; give a whole number up to the limit of 100,000");
  return number.units();
}

}  // namespace orthopack
