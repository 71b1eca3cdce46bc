// What every reader takes and gives.
#pragma once

#include <string>
#include <vector>

#include "formats/units.hpp"
#include "model/formulation.hpp"

namespace orthopack {

enum class Format {
  automatic,
  json,
  list,
  xlsx,
  ngcut,
  gcut,
  cgcut,
  packingsolver,
  packlib,
  w_h,
  id_w_h,
  class_file,
  or_datasets
};
inline std::vector<std::string_view> names(Format /*tag*/) {
  return {"auto",          "json",      "csv", "xlsx",   "ngcut", "gcut",       "cgcut",
          "packingsolver", "2dpacklib", "w-h", "id-w-h", "2bp",   "or-datasets"};
}

/// The first and the last of some lines or columns.
using Span = std::pair<std::size_t, std::size_t>;

/// What the user has set by other means, so that the file's word on it does not count.
struct Overrides {
  bool container = false;  ///< Or the stock.
  bool gap = false;
  bool margin = false;
  bool rotation = false;
};

/// What the user says about a file, where the file itself cannot.
struct ReadOptions {
  Format format = Format::automatic;
  std::string encoding{};
  std::string columns{};
  std::vector<std::string> ignored_columns{};
  std::vector<Span> rows{};  ///< The lines to read, if not all.
  std::string material{};
  std::string sheet{};
  char decimal_mark = 0;
  std::optional<Unit> unit{};  ///< Of lengths that state none.
  std::size_t problem = 0;     ///< From 1.
  std::string bins{};          ///< The path of PackingSolver's bins file.
  Overrides overrides{};
  const Formulation* question = nullptr;  ///< What will be asked of the instance, if that is known.
  bool each_material = false;
  bool has_stock = false;  ///< From elsewhere. `material` may then choose among that alone.
};

/// Stock that is not yet in an instance's unit.
struct StockList {
  std::vector<Stock> entries{};
  std::optional<Unit> unit{};
  std::vector<std::string> notes{};
  std::string unknown_unit{};  ///< A label that names no unit that can be converted.
};

struct Reading {
  Instance instance{};
  Format format = Format::json;
  std::vector<std::string> notes{};  ///< How the file was read, safe for a terminal.
  std::optional<StockList> stock{};  ///< From a second table.
};

}  // namespace orthopack
