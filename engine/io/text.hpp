#pragma once

#include <string>

namespace orthopack {

struct DecodedText {
  std::string text;      ///< UTF-8, with no byte-order mark and with \n as its line end.
  std::string encoding;  ///< What the bytes were.
  bool guessed = false;  ///< A code page, which no file declares.
};

/// Every reader's way in. Without a stated `encoding` (an iconv name), it goes by the byte-order mark, then by the
/// zero bytes of UTF-16, then tries UTF-8, then Windows-1252. Throws Error if the bytes are not text.
DecodedText decode_text(std::string bytes, const std::string& encoding = "");

}  // namespace orthopack
