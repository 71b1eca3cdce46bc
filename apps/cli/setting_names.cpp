#include "cli/setting_names.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "cli/flags.hpp"

namespace orthopack::cli {

std::string with_flag_names(std::string message) {
  if (message.find('`') == std::string::npos) return message;
  boost::replace_all(message, "`decimal_mark = '.'`", "`decimal_mark = point`");
  boost::replace_all(message, "`decimal_mark = ','`", "`decimal_mark = comma`");
  for (const Flag& flag : flags()) {
    std::string field = '`' + flag.field();
    if (message.find(field) == std::string::npos) continue;
    boost::replace_all(message, field + '`', "--" + flag.name);
    field += " = ";
    if (flag.value.form.type == ValueType::toggle) boost::replace_all(message, field + "true`", "--" + flag.name);
    if (flag.value.form.has_negation) boost::replace_all(message, field + "false`", "--no-" + flag.name);
    for (std::size_t at = 0; (at = message.find(field, at)) != std::string::npos; ++at) {
      const std::size_t end = message.find('`', at + 1);
      if (end != std::string::npos) message.erase(end, 1).replace(at, field.size(), "--" + flag.name + ' ');
    }
  }
  return boost::replace_all_copy(message, "add --gap ", "add --kerf ");
}

}  // namespace orthopack::cli
