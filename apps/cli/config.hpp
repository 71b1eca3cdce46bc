#pragma once

#include <map>
#include <string>
#include <vector>

namespace orthopack::cli {

struct ConfigSetting {
  std::vector<std::string> values;  ///< As if the flag were given once with each.
  std::string origin;               ///< The variable, or the file and line, for messages.
};

/// By flag name.
using ConfigSettings = std::map<std::string, ConfigSetting>;

/// The given one, or else that of ORTHOPACK_CONFIG. Empty if there is none.
std::string config_path(const std::string& given);

/// The TOML file, if there is one, with the ORTHOPACK_* variables laid over it.
/// CLI11's own reader lets the file win and passes over misspelt keys.
ConfigSettings read_config_settings(const std::string& path);

}  // namespace orthopack::cli
