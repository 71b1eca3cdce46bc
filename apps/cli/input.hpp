#pragma once

#include <string>

#include "cli/request.hpp"
#include "tools/settings.hpp"

namespace orthopack::cli {

/// The instance's file: the first operand, unless the command's `own_operands` account for all. Empty if none.
std::string instance_path(const Request& request, std::size_t own_operands);

/// Reads the file, if there is one, and lays the flags over it.
Instance requested_instance(const Request& request, const std::string& path);

/// The last operand's result, with the instance that it is to be judged by: the one given, or else its own.
Result load_layout(const Request& request);

/// As load_layout, but throws Error unless the layout is legal. A proof made for another instance is dropped.
Result load_legal_layout(const Request& request);

/// The layout of --start-from. Throws Error unless it is legal for the instance.
Result layout_to_start_from(const Request& request, Command command, const Instance& instance);

/// A file may state a height that a strip does not use, but --container may not.
void refuse_height_of_strip(const Request& request, const Instance& instance);

/// How a message names the source of an instance.
std::string source_label(const std::string& path);

/// For the commands that work with the paper's free layouts. Throws Error if the instance asks for through cuts.
void require_plain_layouts(const Request& request, const Instance& instance);

}  // namespace orthopack::cli
