#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace orthopack {

/// The encoding that a byte-order mark names, or else `stated`, or else UTF-8.
std::string encoding_of(std::string_view bytes, const std::string& stated);

bool is_utf8_text(std::string_view bytes);

/// Between two of iconv's encodings. Throws Error at what is not text in one of them.
std::string transcode(std::string_view bytes, const std::string& from, const std::string& to);

/// Every reader's way in: UTF-8, with no byte-order mark and with \n as its line end. Throws Error if the bytes are not
/// text. `encoding` is absent where the user has no setting for it, and otherwise empty or what that says.
std::string decode_text(std::string_view bytes, const std::optional<std::string>& encoding = std::nullopt);

}  // namespace orthopack
