// Any input file as an instance.
#pragma once

#include <string>
#include <vector>

#include "formats/table.hpp"
#include "formats/units.hpp"

namespace orthopack {

enum class Format { automatic, json, list, xlsx, ngcut, gcut, cgcut, packingsolver, packlib };
inline std::vector<std::string_view> names(Format /*tag*/) {
  return {"auto", "json", "csv", "xlsx", "ngcut", "gcut", "cgcut", "packingsolver", "2dpacklib"};
}

/// What the user says about a file, where the file itself cannot.
struct ReadOptions {
  Format format = Format::automatic;
  std::string encoding{};
  std::string columns{};
  std::string material{};
  std::string sheet{};
  char decimal_mark = 0;
  std::optional<Unit> unit{};  ///< Of lengths that state none.
  std::size_t problem = 0;     ///< From 1.
};

struct Reading {
  Instance instance{};
  Format format = Format::json;
  std::vector<std::string> notes{};  ///< How the file was read, safe for a terminal.
};

/// Throws Error where the file is broken or could be read in two ways, or if an option does not apply to it.
Reading read_input(std::string_view bytes, const ReadOptions& options);

Reading read_cut_list(const Table& table, const ReadOptions& options);

/// The research format that the text's first lines are in, if any.
std::optional<Format> detect_research_format(std::string_view text);
Reading read_research(std::string_view text, Format format, std::size_t problem);

}  // namespace orthopack
