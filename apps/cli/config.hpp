#pragma once

#include <map>
#include <string>

namespace orthopack::cli {

struct AmbientSetting {
  std::string value;
  std::string origin;  ///< The variable, or the file and line, for messages.
};

/// By flag name.
using AmbientSettings = std::map<std::string, AmbientSetting>;

/// The configuration file (ORTHOPACK_CONFIG if the path is empty), with the ORTHOPACK_* variables laid over it.
/// CLI11's own reader lets the file win and passes over misspelt keys.
AmbientSettings read_ambient(std::string config_path);

}  // namespace orthopack::cli
