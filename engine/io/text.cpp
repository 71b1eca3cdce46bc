#include "io/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>

#include "base/messages.hpp"

namespace orthopack {
namespace {

using namespace std::string_view_literals;

/// Nothing if the bytes are not valid in the encoding `from`.
std::optional<std::string> convert(std::string_view bytes, const std::string& from, const char* to = "UTF-8") {
  iconv_t opened = iconv_open(to, from.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error("the encoding " + in_quotes(from) + " is not known; `iconv -l` lists those that are");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1 << 16> block{};
  char* input = const_cast<char*>(bytes.data());  // iconv's signature lacks the const.
  std::size_t left = bytes.size();
  for (bool flushed = false; !flushed;) {
    // A last call without input gives up the letter that some encodings hold back, in case an accent follows.
    flushed = left == 0;
    char* output = block.data();
    std::size_t room = block.size();
    const std::size_t outcome = iconv(opened, flushed ? nullptr : &input, &left, &output, &room);
    if (outcome == static_cast<std::size_t>(-1) && errno != E2BIG) return {};
    text.append(block.data(), output);
  }
  return text;
}

/// By way of UTF-16, since glibc's own UTF-8 admits code points past Unicode's last.
bool is_utf8(std::string_view bytes) {
  const char all_bits = std::accumulate(bytes.begin(), bytes.end(), char{0}, std::bit_or<char>());
  return (all_bits & 0x80) == 0 || convert(bytes, "UTF-8", "UTF-16LE");
}

std::string marked_encoding(std::string_view bytes) {
  constexpr std::array marks = {std::pair{"\xff\xfe\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xfe\xff"sv, "UTF-32BE"},
                                std::pair{"\xff\xfe"sv, "UTF-16LE"}, std::pair{"\xfe\xff"sv, "UTF-16BE"},
                                std::pair{"\xef\xbb\xbf"sv, "UTF-8"}};
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) return name;
  }
  // Digits and separators, in any language, leave every other byte of UTF-16 zero.
  const std::string_view sample = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == 0 ? 1 : 0;
  if (zeros[1] > sample.size() / 8 && zeros[1] > 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > sample.size() / 8 && zeros[0] > 4 * zeros[1]) return "UTF-16BE";
  return "";
}

void tidy(std::string& text) {
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\xef\xbb\xbf") == 0) marks += 3;
  text.erase(0, marks);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::string& encoding) {
  DecodedText decoded{.text = {}, .encoding = encoding.empty() ? marked_encoding(bytes) : encoding};
  const bool detects = decoded.encoding.empty();
  if (detects) {
    decoded.guessed = !is_utf8(bytes);
    decoded.encoding = decoded.guessed ? "Windows-1252" : "UTF-8";
  }
  auto text = decoded.encoding == "UTF-8" ? std::move(bytes) : convert(bytes, decoded.encoding);
  if (!text || (!detects && !is_utf8(*text)) || text->find('\0') != std::string::npos) {
    throw Error("the file is not text in " + std::string(decoded.guessed ? "UTF-8 or " : "") +
                printable(decoded.encoding) + "; save it as UTF-8, or name its encoding with `encoding`");
  }
  decoded.text = std::move(*text);
  tidy(decoded.text);
  return decoded;
}

}  // namespace orthopack
