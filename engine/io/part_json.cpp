#include <charconv>

#include "base/limits.hpp"
#include "io/documents.hpp"

namespace orthopack {

SearchOrder read_order(const Json& document) {
  const auto text = [&](std::string_view key) { return document.need(key, &Json::string); };
  return {text("name"), text("direction"), text("grid"), text("items")};
}

Json order_document(const SearchOrder& order) {
  return Json::Object{
      {"name", order.name}, {"direction", order.direction}, {"grid", order.grid}, {"items", order.items}};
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

std::vector<IndexRange> read_ranges(const Json& list) {
  std::vector<IndexRange> ranges;
  for (const std::string_view text : split(list.string(), ' ')) {
    if (!text.empty()) ranges.push_back(read_range(text));
  }
  return ranges;
}

std::string ranges_text(const std::vector<IndexRange>& ranges) {
  std::vector<std::string> texts;
  texts.reserve(ranges.size());
  for (const IndexRange& range : ranges) texts.push_back(range.begin + ':' + range.end);
  return joined(texts, " ");
}

std::string shard_text(const Shard& shard) { return std::to_string(shard.number) + '/' + std::to_string(shard.count); }

Part read_part(const Json& document) {
  return {document.need("order", read_order),
          document.each("shards", [](const Json& text) { return read_shard(text.string()); }),
          document.need("done", read_ranges)};
}

Json part_document(const Part& part) {
  Json::Array shards;
  for (const Shard& shard : part.shards) shards.emplace_back(shard_text(shard));
  return Json::Object{
      {"order", order_document(part.order)}, {"shards", std::move(shards)}, {"done", ranges_text(part.done)}};
}

}  // namespace orthopack
