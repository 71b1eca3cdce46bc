#include "cli/config.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/messages.hpp"
#include "cli/flags.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace orthopack::cli {
namespace {

std::string variable_name(const std::string& flag) {
  std::string name = "ORTHOPACK_";
  for (const char letter : flag) name += letter == '-' ? '_' : static_cast<char>(letter - 'a' + 'A');
  return name;
}

std::string variable(const std::string& flag) {
  const char* value = std::getenv(variable_name(flag).c_str());
  return value == nullptr ? "" : value;
}

std::string flag_named(std::string_view key) {
  std::string name = lower_case(key);
  std::replace(name.begin(), name.end(), '_', '-');
  std::vector<std::string_view> known;
  for (const Flag& flag : flags()) {
    const bool allowed = !flag.traits.line_only;
    if (allowed) known.emplace_back(flag.name);
    if (flag.name != name && alias_of(flag) != "--" + name) continue;
    if (!allowed) throw Error(in_quotes(key) + " belongs on the command line; remove it here");
    return flag.name;
  }
  throw Error("unknown key " + in_quotes(key) + "; did you mean " + in_quotes(nearest_word(name, known)) + "?");
}

std::string unquoted(std::string_view value) {
  if (value.starts_with('"') || value.starts_with('\'')) {
    const auto close = value.find(value.front(), 1);
    const auto rest = close == std::string_view::npos ? "unclosed" : trimmed(value.substr(close + 1));
    if (!rest.empty() && !rest.starts_with('#')) throw Error("the quotes do not enclose the value; mend them");
    return std::string(value.substr(1, close - 1));
  }
  return std::string(trimmed(value.substr(0, value.find('#'))));
}

ConfigSettings read_config(const std::string& path) {
  const std::string bytes = read_file(path);
  const std::string text = within(file_label(path), [&] { return decode_text(bytes); });
  ConfigSettings settings;
  std::size_t number = 0;
  for (const std::string_view raw : split(text, '\n')) {
    const std::string_view line = trimmed(raw);
    ++number;
    if (line.empty() || line.starts_with('#') || line.starts_with(';')) continue;
    const std::string place = file_label(path) + ": line " + std::to_string(number);
    within(place, [&] {
      const auto equals = line.find('=');
      if (equals == std::string_view::npos) throw Error("found " + in_quotes(line) + "; write KEY = VALUE");
      const std::string name = flag_named(trimmed(line.substr(0, equals)));
      const ConfigSetting setting{unquoted(trimmed(line.substr(equals + 1))), joined({place, name}, ": ")};
      if (!settings.emplace(name, setting).second) throw Error(in_quotes(name) + " is given twice; remove one");
    });
  }
  return settings;
}

}  // namespace

std::string config_path(const std::string& given) { return given.empty() ? variable("config") : given; }

ConfigSettings read_config_settings(const std::string& path) {
  ConfigSettings settings = path.empty() ? ConfigSettings{} : read_config(path);
  for (const Flag& flag : flags()) {
    const std::string value = variable(flag.name);
    if (!flag.traits.line_only && !value.empty()) settings[flag.name] = {value, variable_name(flag.name)};
  }
  return settings;
}

}  // namespace orthopack::cli
