#include "io/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include <iconv.h>

#include "base/messages.hpp"

namespace orthopack {
namespace {

using namespace std::string_view_literals;

struct Converted {
  std::string text;  ///< As far as the bytes were valid.
  bool is_whole = true;
};

Converted convert(std::string_view bytes, const std::string& from, const std::string& to) {
  iconv_t opened = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error("the encoding " + in_quotes(from) + " is not known; `iconv -l` lists those that are");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Converted converted;
  std::array<char, 1 << 14> block{};
  char* input = const_cast<char*>(bytes.data());  // iconv's signature lacks the const.
  std::size_t left = bytes.size();
  for (bool flushed = false; !flushed && converted.is_whole;) {
    // A last call without input gives up the letter that some encodings hold back, in case an accent follows.
    flushed = left == 0;
    char* output = block.data();
    std::size_t room = block.size();
    const std::size_t outcome = iconv(opened, flushed ? nullptr : &input, &left, &output, &room);
    converted.is_whole = outcome != static_cast<std::size_t>(-1) || errno == E2BIG;
    converted.text.append(block.data(), output);
  }
  return converted;
}

/// iconv lets NUL pass, and glibc's also code points past Unicode's last.
std::size_t first_non_text(const std::string& utf8) {
  for (std::size_t at = 0; at < utf8.size(); ++at) {
    const auto lead = static_cast<unsigned char>(utf8[at]);
    if (lead == 0 || lead > 0xf4 || (lead == 0xf4 && static_cast<unsigned char>(utf8[at + 1]) >= 0x90)) return at;
  }
  return utf8.size();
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

std::string encoding_of(std::string_view bytes, const std::string& stated) {
  constexpr std::array marks = {std::pair{"\xff\xfe\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xfe\xff"sv, "UTF-32BE"},
                                std::pair{"\xff\xfe"sv, "UTF-16LE"}, std::pair{"\xfe\xff"sv, "UTF-16BE"},
                                std::pair{"\xef\xbb\xbf"sv, "UTF-8"}};
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) return name;
  }
  return stated.empty() ? "UTF-8" : stated;
}

bool is_utf8_text(std::string_view bytes) {
  const Converted converted = convert(bytes, "UTF-8", "UTF-8");
  return converted.is_whole && first_non_text(converted.text) == converted.text.size();
}

std::string transcode(std::string_view bytes, const std::string& from, const std::string& to) {
  Converted converted = convert(bytes, from, to);
  if (!converted.is_whole) throw Error("some text in " + printable(from) + " cannot be written in " + printable(to));
  return std::move(converted.text);
}

std::string decode_text(std::string_view bytes, const std::optional<std::string>& encoding) {
  const std::string from = encoding_of(bytes, encoding.value_or(""));
  auto [text, is_whole] = convert(bytes, from, "UTF-8");
  tidy(text);
  const std::size_t end = first_non_text(text);
  if (is_whole && end == text.size()) return std::move(text);
  const std::string example = bytes.find('\0') == std::string_view::npos ? "windows-1252" : "UTF-16LE";
  throw Error("line " + std::to_string(std::count(text.data(), text.data() + end, '\n') + 1) + " is not text in " +
              printable(from) + "; save the file as UTF-8" +
              (encoding && encoding_of(bytes, example) != from
                   ? ", or name its encoding, such as `encoding = " + example + '`'
                   : ""));
}

}  // namespace orthopack
