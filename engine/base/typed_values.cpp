#include "base/typed_values.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {
namespace {

bool reaches(double amount, Least least) { return least == Least::zero ? amount >= 0 : amount > 0; }

Error bad_amount(std::string_view text, Least least) {
  return Error{in_quotes(text) + " is not allowed; give a number " + (least == Least::zero ? "from 0 up" : "above 0") +
               ", such as 2.5"};
}

}  // namespace

std::string not_empty(std::string_view text) {
  if (text.empty()) throw Error("the value is empty; give one");
  return std::string(text);
}

bool parse_switch(std::string_view text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw Error(in_quotes(text) + " is not true or false; give one of those");
}

std::uint64_t parse_whole(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (problem == std::errc() && end == text.data() + text.size() && number >= least && number <= most) return number;
  const bool is_open = most >= std::numeric_limits<std::int64_t>::max();
  throw Error(in_quotes(text) + " is not allowed; give a whole number from " + std::to_string(least) +
              (is_open ? " up, below 2^" + std::to_string(std::bit_width(most)) : " to " + std::to_string(most)));
}

double parse_amount(std::string_view text, Least least, std::string_view sign) {
  std::string_view digits = text;
  if (digits.ends_with(sign)) digits = trimmed(digits.substr(0, digits.size() - sign.size()));
  if (digits.starts_with('+')) digits.remove_prefix(1);
  double amount = 0;
  const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), amount);
  const bool is_number = problem == std::errc() && end == digits.data() + digits.size() && std::isfinite(amount);
  if (!is_number || !reaches(amount, least)) throw bad_amount(text, least);
  return amount;
}

void check_amount(double amount, Least least) {
  if (reaches(amount, least)) return;
  std::array<char, 32> digits{};
  throw bad_amount({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), amount).ptr}, least);
}

std::vector<std::string> parse_words(std::string_view list) {
  std::vector<std::string> words;
  for (const std::string_view word : split(list, ',')) {
    if (words.emplace_back(trimmed(word)).empty())
      throw Error(in_quotes(list) + " has an empty entry; give words with commas between");
  }
  return words;
}

IndexRange read_range(std::string_view text) {
  const auto ends = split(text, ':');
  if (ends.size() != 2) throw Error(in_quotes(text) + " is not a range; write A:B, A: or :B");
  return {std::string(ends[0]), std::string(ends[1])};
}

Shard read_shard(std::string_view text) {
  const auto parts = split(text, '/');
  const auto number = [](std::string_view digits) {
    std::uint32_t value = 0;
    return std::from_chars(digits.data(), digits.data() + digits.size(), value).ptr == digits.data() + digits.size()
               ? value
               : 0;
  };
  const Shard shard{number(parts.front()), number(parts.back())};
  if (parts.size() != 2 || shard.number < 1 || shard.number > shard.count || shard.count > limits::shards) {
    throw Error(in_quotes(text) + " is not a shard; write K/N, with K from 1 to N and N up to 65,536");
  }
  return shard;
}

std::string shard_text(const Shard& shard) { return std::to_string(shard.number) + '/' + std::to_string(shard.count); }

}  // namespace orthopack
