// The functions of the public API that read.
#include <filesystem>

#include "base/names.hpp"
#include "driver/questions.hpp"
#include "formats/cut_lists/materials.hpp"
#include "formats/cut_lists/stock_list.hpp"
#include "formats/read/overrides.hpp"
#include "formats/read/reading.hpp"
#include "formats/read/rounding.hpp"
#include "io/files.hpp"
#include "model/validate.hpp"
#include "orthopack/formats.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {
namespace {

constexpr const char* no_file_label = "the instance";

Format format_named(const std::string& name) {
  if (name.empty()) return Format::automatic;
  if (name == "tsv" || name == "text" || name == "txt") return Format::list;
  return within("`format`", [&] { return named<Format>(name); });
}

ReadOptions read_options_of(const LoadOptions& options) {
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',')
    throw Error("`decimal_mark` is neither a point nor a comma; give one of them, or 0");
  for (const auto& [first, last] : options.rows) {
    if (first < 1 || last < first) throw Error("`rows`: lines count from 1, and a stretch cannot end before it starts");
  }
  return {.format = format_named(options.format),
          .encoding = options.encoding,
          .columns = options.columns,
          .ignored_columns = options.ignored_columns,
          .rows = options.rows,
          .material = options.material,
          .sheet = options.sheet,
          .decimal_mark = options.decimal_mark,
          .unit = unit_named(options.unit),
          .problem = options.problem,
          .bins = options.bins,
          .overrides = {.container = !options.container.empty() || !options.stock.empty(),
                        .gap = !options.gap.empty(),
                        .margin = !options.margin.empty(),
                        .rotation = options.rotation.has_value()},
          .question = options.question ? &formulation_of(*options.question) : nullptr,
          .each_material = options.each_material,
          .has_stock = !options.stock.empty()};
}

StockList stock_named(const std::string& text, const LoadOptions& options) {
  if (std::error_code absent; !std::filesystem::exists(text, absent)) {
    if (auto stated = within("`stock` " + in_quotes(text), [&] { return stated_stock(text); }))
      return std::move(*stated);
  }
  const std::string bytes = read_file(text);
  StockList list = within(file_label(text), [&] { return read_stock(bytes, read_options_of(options)); });
  for (const std::string& note : list.notes) {
    if (options.on_note) options.on_note(joined({file_label(text), note}, ": "));
  }
  return list;
}

/// A list's one material matters only to stock that names some. Without it, older programs can read the instance.
void settle_materials(Format format, const LoadOptions& options, Instance& instance) {
  for (Item& item : instance.items) {
    if (item.material.empty() && !instance.stock.empty()) item.material = options.material;
  }
  if (std::ranges::any_of(instance.stock, [](const Stock& entry) { return !entry.material.empty(); }))
    return match_materials(instance);
  if (format == Format::json || options.each_material || options.keep_material) return;
  for (Item& item : instance.items) item.material.clear();
}

/// `label` names the instance's source in messages.
Instance complete(Reading reading, const std::string& label, const LoadOptions& options) {
  if (options.round_to_limits && !options.question)
    throw Error("`round_to_limits` needs a `question`, since the limits depend on it");
  for (const std::string& note : reading.notes) {
    if (options.on_note) options.on_note(joined({label, note}, ": "));
  }
  Instance instance = std::move(reading.instance);
  if (!options.stock.empty() && !options.container.empty())
    throw Error(
        "`stock` stands in for `container`, and both are given; give the container as one more `stock`, or drop it");
  std::vector<StockList> stock;
  if (reading.stock) stock.push_back(std::move(*reading.stock));
  for (const std::string& text : options.stock) stock.push_back(stock_named(text, options));
  apply_overrides(options, stock, instance);
  for (const StockList& list : stock) {
    if (!list.unknown_unit.empty() && !instance.unit.empty() && list.unknown_unit != instance.unit)
      throw Error("the stock is in " + in_quotes(list.unknown_unit) + ", which cannot be converted to " +
                  in_quotes(instance.unit) + "; give both in one unit");
  }
  within(label, [&] { settle_materials(reading.format, options, instance); });
  within(label, [&] { validate(instance); });
  if (const auto unpriced = first_without_price(instance.stock); unpriced && options.on_warning)
    options.on_warning(stock_label(instance, *unpriced) +
                       " has no cost, so its area counts as one beside the others' prices");
  auto rounded =
      options.round_to_limits ? rounded_to_limits(instance, formulation_of(*options.question)) : std::nullopt;
  if (!rounded) return instance;
  if (options.on_warning) {
    options.on_warning(
        label +
        ": some lengths have too many decimals for the limit, so pieces and gaps are rounded up, and the "
        "container down, to " +
        counted(rounded->places, "decimal place") +
        ". The answer, and any proof, is for those sizes, which the result's instance shows");
  }
  return std::move(rounded->instance);
}

}  // namespace

Instance load_instance(const std::string& path, const LoadOptions& options) {
  return complete(read_path(path, read_options_of(options)), file_label(path), options);
}

Instance parse_instance(std::string_view bytes, const LoadOptions& options) {
  Reading reading = read_input(bytes, read_options_of(options));
  // Passing over a bins file would lose its trims, its defects and its kerf.
  if (!options.bins.empty()) throw Error("`bins` goes with a file of items; use load_instance, or leave it out");
  return complete(std::move(reading), no_file_label, options);
}

Instance adjust_instance(Instance instance, const LoadOptions& options) {
  return complete({std::move(instance)}, no_file_label, options);
}

Result load_result(const std::string& path) {
  const std::string bytes = read_file(path);
  return within(file_label(path), [&] { return result_from_json(bytes); });
}

std::vector<std::string> input_formats() { return all_names<Format>(); }

}  // namespace orthopack
