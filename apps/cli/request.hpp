#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/internals.hpp"
#include "formats/read_options.hpp"
#include "model/generate.hpp"
#include "orthopack/options.hpp"

namespace orthopack::cli {

/// What flags say about the instance. Lengths stay text until the instance's unit is known.
struct InstanceFlags {
  std::string container;
  std::vector<std::string> items;
  std::optional<bool> rotation;
  std::string gap;
  std::string margin;
  std::string unit;
  std::string max_width;
  std::string max_height;
  std::optional<bool> square;
  std::optional<bool> power_of_two;
};

/// Everything that the command line, the environment and the configuration file ask for.
struct Request {
  std::string command;
  std::vector<std::string> operands;
  InstanceFlags instance;
  ReadOptions reading;
  Options options;
  Recipe recipe;
  std::vector<std::string> outputs;
  std::string start_from;
  std::optional<double> rank_timeout;
  Internals internals;
  bool json = false;
  bool stats = false;
  bool dot = false;
  bool verbose = false;
  bool quiet = false;
  std::vector<std::string> warnings;  ///< About the command line itself.
};

enum ExitCode : int { exit_ok = 0, exit_impossible = 1, exit_bad_input = 2, exit_unknown = 3, exit_bug = 70 };

}  // namespace orthopack::cli
