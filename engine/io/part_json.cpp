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
