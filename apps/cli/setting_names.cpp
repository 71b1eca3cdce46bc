#include "cli/setting_names.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>

#include "cli/flags.hpp"

namespace orthopack::cli {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// Where the flag is not simply the field with hyphens.
constexpr auto special_spellings = std::to_array<Spelling>({
    {"`rotation = false`", "--no-rotation"},
    {"`rotation = true`", "--rotation"},
    {"`guillotine = false`", "--no-guillotine"},
    {"`each_material = true`", "--each-material"},
    {"`decimal_mark = '.'`", "--decimal point"},
    {"`decimal_mark = ','`", "--decimal comma"},
    {"`ignored_columns", "`ignore_column"},
    {"`ignored_rows", "`ignore_row"},
    {"`ignored_sheets", "`ignore_sheet"},
    {"`ignored_stock_columns", "`ignore_stock_column"},
    {"`ignored_stock_rows", "`ignore_stock_row"},
    {"`items`", "--item"},
});

}  // namespace

std::string with_flag_names(std::string message) {
  if (message.find('`') == std::string::npos) return message;
  for (const auto& [field, flag] : special_spellings) boost::replace_all(message, field, flag);
  for (const Flag& flag : flags()) {
    std::string field = '`' + flag.name;
    std::ranges::replace(field, '-', '_');
    boost::replace_all(message, field + '`', "--" + flag.name);
    field += " = ";
    for (std::size_t at = 0; (at = message.find(field, at)) != std::string::npos; ++at) {
      const std::size_t end = message.find('`', at + 1);
      if (end != std::string::npos) message.erase(end, 1).replace(at, field.size(), "--" + flag.name + ' ');
    }
  }
  return boost::replace_all_copy(message, "add --gap ", "add --kerf ");
}

}  // namespace orthopack::cli
