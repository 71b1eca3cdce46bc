#pragma once

#include <map>
#include <string>

namespace orthopack::cli {

struct ConfigSetting {
  std::string value;
  std::string origin;  ///< The variable, or the file and line, for messages.
};

/// By flag name.
using ConfigSettings = std::map<std::string, ConfigSetting>;

/// The configuration file (ORTHOPACK_CONFIG if the path is empty), with the ORTHOPACK_* variables laid over it.
/// CLI11's own reader lets the file win and passes over misspelt keys.
ConfigSettings read_config_settings(std::string config_path);

}  // namespace orthopack::cli
