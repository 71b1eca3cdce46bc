#include "cli/config.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include <boost/algorithm/string/case_conv.hpp>
#include <toml++/toml.h>

#include "cli/flags.hpp"
#include "tools/settings.hpp"

namespace orthopack::cli {
namespace {

std::string variable_name(const std::string& flag) {
  return "ORTHOPACK_" + boost::to_upper_copy(with_underscores(flag), std::locale::classic());
}

std::string variable(const std::string& flag) {
  const char* value = std::getenv(variable_name(flag).c_str());
  return value == nullptr ? "" : value;
}

const Flag& flag_named(std::string_view key) {
  std::string name = lower_case(key);
  std::replace(name.begin(), name.end(), '_', '-');
  std::vector<std::string_view> known;
  for (const Flag& flag : flags()) {
    if (!flag.traits.line_only) known.emplace_back(flag.name);
    if (flag.name != name && alias_of(flag) != "--" + name) continue;
    if (flag.traits.line_only) throw Error(in_quotes(key) + " belongs on the command line; remove it here");
    return flag;
  }
  throw Error("unknown key " + in_quotes(key) + "; did you mean " + in_quotes(nearest_word(name, known)) + "?");
}

/// As it would be typed after the flag. A float means its shortest decimal form, so 3.2 is exact.
std::string text_of(const toml::node& value) {
  if (const auto* text = value.as_string()) return text->get();
  if (const auto* toggle = value.as_boolean()) return toggle->get() ? "true" : "false";
  if (const auto* whole = value.as_integer()) return std::to_string(whole->get());
  const auto* number = value.as_floating_point();
  if (number == nullptr) throw Error("give one number, true or false, or text in quotes");
  std::array<char, 400> digits{};  // A double has at most 324 decimal places.
  const auto written =
      std::to_chars(digits.data(), digits.data() + digits.size(), number->get(), std::chars_format::fixed);
  return {digits.data(), written.ptr};
}

std::vector<std::string> texts_of(const toml::node& value, const Flag& flag) {
  const toml::array* list = value.as_array();
  if (list == nullptr || !flag.value.form.repeats) return {text_of(value)};
  std::vector<std::string> texts;
  for (const toml::node& entry : *list) texts.push_back(text_of(entry));
  return texts;
}

std::string line_label(const toml::source_region& region) { return "line " + std::to_string(region.begin.line); }

toml::table parse_toml(const std::string& text) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw Error(line_label(error.source()) + " is not TOML (" + printable(error.description()) +
                R"(); write each KEY = VALUE once, with text in quotes, as in unit = "mm")");
  }
}

ConfigSettings read_config(const std::string& path) {
  const std::string bytes = read_file(path);
  const toml::table document = within(file_label(path), [&] { return parse_toml(decode_text(bytes)); });
  ConfigSettings settings;
  for (const auto& entry : document) {
    const std::string_view key = entry.first.str();
    const std::string place = file_label(path) + ": " + line_label(entry.first.source());
    within(place, [&] {
      if (entry.second.is_table()) throw Error(in_quotes(key) + " is a section; write the settings without one");
      const Flag& flag = flag_named(key);
      ConfigSetting setting{within(flag.name, [&] { return texts_of(entry.second, flag); }), place + ": " + flag.name};
      if (!settings.emplace(flag.name, std::move(setting)).second)
        throw Error(in_quotes(flag.name) + " is given twice; remove one");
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
    if (!flag.traits.line_only && !value.empty()) settings[flag.name] = {{value}, variable_name(flag.name)};
  }
  return settings;
}

}  // namespace orthopack::cli
