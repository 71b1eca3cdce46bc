#include "io/checkpoint.hpp"

#include "io/documents.hpp"
#include "io/fingerprint.hpp"
#include "io/text.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t checkpoint_format = 1;
constexpr const char* checkpoint_kind = "orthopack checkpoint";
constexpr const char* blank_checksum = "0000000000000000";

/// The checksum is that of the file with zeros in its place. It covers the order and the fingerprint too.
std::size_t checksum_place(const std::string& text) {
  constexpr std::string_view before = R"("checksum": ")";
  const std::size_t at = text.find(before);
  return at == std::string::npos ? text.size() : at + before.size();
}

}  // namespace

std::string checkpoint_text(const Checkpoint& checkpoint) {
  Json::Object document{{"kind", checkpoint_kind},
                        {"format", checkpoint_format},
                        {"checksum", blank_checksum},
                        {"fingerprint", checkpoint.instance},
                        {"order", order_document(checkpoint.order)},
                        {"part", checkpoint.part},
                        {"nodes", checkpoint.nodes},
                        {"checked", checkpoint.checked},
                        {"seconds", Json::rounded(checkpoint.seconds, 3)},
                        {"round", Json::Array(checkpoint.round.begin(), checkpoint.round.end())},
                        {"open", ranges_text(checkpoint.open)},
                        {"placements", checkpoint.layout ? placements_document({}, *checkpoint.layout) : Json()}};
  if (!checkpoint.sheets.empty()) document.emplace_back("sheets", sheets_document(checkpoint.sheets));
  std::string text = Json(std::move(document)).dump();
  return text.replace(checksum_place(text), 16, checksum(trimmed(text)));
}

Checkpoint read_checkpoint(std::string_view bytes) {
  const std::string mend = "; restore a copy, or remove it to start afresh";
  std::string text;
  Json document;
  try {
    text = decode_text(bytes);
    document = Json::parse(text);
  } catch (const Error&) {
    throw Error("the checkpoint is cut short or damaged" + mend);
  }
  if (document.maybe("kind", &Json::string) != checkpoint_kind)
    throw Error("this is not a checkpoint; name another file");
  require_known_format(document, checkpoint_format);
  const std::string stated = document.need("checksum", &Json::string);
  if (checksum(trimmed(text.replace(checksum_place(text), 16, blank_checksum))) != stated) {
    throw Error("the checkpoint was altered, and its checksum no longer matches" + mend);
  }
  return {.instance = document.need("fingerprint", &Json::string),
          .order = document.need("order", read_order),
          .part = document.need("part", &Json::string),
          .round = document.each("round", [](const Json& number) { return number.whole(); }),
          .open = document.need("open", read_ranges),
          .layout = document.find("placements") == nullptr ? std::nullopt
                                                           : std::optional(document.each("placements", read_placement)),
          .sheets = document.each("sheets", read_used_sheet),
          .nodes = document.need("nodes", &Json::whole),
          .checked = document.need("checked", &Json::whole),
          .seconds = document.need("seconds", &Json::real)};
}

}  // namespace orthopack
