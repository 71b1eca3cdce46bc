// Fills the library's option structs from dicts that name their fields. The Python side has checked the values.
#pragma once

#include <nanobind/nanobind.h>

#include <stdexcept>

#include "orthopack/formats.hpp"
#include "orthopack/options.hpp"

namespace orthopack::python {

namespace nb = nanobind;

/// Text comes as bytes, since a path need not be UTF-8.
inline std::string text_of(nb::handle value) {
  const auto bytes = nb::cast<nb::bytes>(value);
  return {bytes.c_str(), bytes.size()};
}

class FieldReader {
 public:
  explicit FieldReader(const nb::dict& fields) : fields_(fields) {}

  template <class Field>
  FieldReader& operator()(const char* name, Field& field) {
    if (!fields_.contains(name)) return *this;
    read(fields_[name], field);
    ++taken_;
    return *this;
  }

  /// A setting that is passed over could make a proof false.
  void require_all_taken() const {
    if (taken_ != fields_.size()) throw std::logic_error("a setting has no field in the library");
  }

 private:
  template <class Field>
  static void read(nb::handle value, Field& field) {
    if constexpr (std::is_same_v<Field, std::string>) {
      field = text_of(value);
    } else if constexpr (std::is_enum_v<Field> || std::is_same_v<Field, char>) {
      field = static_cast<Field>(nb::cast<int>(value));
    } else if constexpr (std::is_arithmetic_v<Field>) {
      field = nb::cast<Field>(value);
    } else if constexpr (requires { field.emplace(); }) {
      read(value, field.emplace());
    } else if constexpr (requires { field.emplace_back(); }) {
      for (const nb::handle element : value) read(element, field.emplace_back());
    } else {
      auto& [first, second] = field;
      read(value[0], first);
      read(value[1], second);
    }
  }

  const nb::dict& fields_;
  std::size_t taken_ = 0;
};

inline LoadOptions load_options(const nb::dict& fields) {
  LoadOptions to;
  FieldReader read(fields);
  read("format", to.format)("encoding", to.encoding)("columns", to.columns)("ignored_columns", to.ignored_columns);
  read("rows", to.rows)("material", to.material)("sheet", to.sheet)("decimal_mark", to.decimal_mark);
  read("problem", to.problem)("bins", to.bins)("unit", to.unit)("container", to.container)("items", to.items);
  read("rotation", to.rotation)("gap", to.gap)("margin", to.margin)("max_width", to.max_width);
  read("max_height", to.max_height)("square", to.square)("power_of_two", to.power_of_two)("question", to.question);
  read("guillotine", to.guillotine)("stages", to.stages);
  read("first_cut", to.first_cut)("stock", to.stock)("blocked", to.blocked)("each_material", to.each_material);
  read("partial", to.partial)("min_offcut", to.min_offcut)("default_cost", to.default_cost);
  read("ignored_rows", to.ignored_rows)("ignored_sheets", to.ignored_sheets)("stock_columns", to.stock_columns);
  read("ignored_stock_columns", to.ignored_stock_columns)("ignored_stock_rows", to.ignored_stock_rows);
  read("every_row_is_a_part", to.every_row_is_a_part);
  read.require_all_taken();
  return to;
}

inline Options search_options(const nb::dict& fields) {
  Options to;
  FieldReader read(fields);
  read("algorithm", to.algorithm)("threads", to.threads)("grain", to.grain)("partitioner", to.partitioner);
  read("prune", to.prune)("time_limit", to.time_limit)("seed", to.seed)("table_megabytes", to.table_megabytes);
  read("range", to.range)("shard", to.shard)("checkpoint", to.checkpoint)("checkpoint_every", to.checkpoint_every);
  read("stall", to.stall)("within", to.within)("order", to.order)("memory_megabytes", to.memory_megabytes);
  read.require_all_taken();
  return to;
}

}  // namespace orthopack::python
