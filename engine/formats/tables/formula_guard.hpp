// An apostrophe keeps a spreadsheet from running text as a formula.
#pragma once

#include <string>
#include <string_view>

namespace orthopack {

/// Guards the text's start, and each place where a spreadsheet that expects another delimiter would start a cell.
std::string with_guards(std::string_view text, char delimiter);

std::string without_guards(std::string_view text, char delimiter);

}  // namespace orthopack
