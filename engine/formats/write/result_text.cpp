#include "formats/write/result_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "base/messages.hpp"
#include "base/names.hpp"
#include "driver/questions.hpp"
#include "formats/write/lengths.hpp"
#include "model/cut_plan.hpp"

namespace orthopack {

std::string gap_text(const Decimal& objective, const Decimal& bound) {
  const double gap = std::abs(1 - objective.to_double() / bound.to_double());
  return gap < 1e-4 && objective != bound ? "under 0.01%" : percent(gap);
}

std::string objective_text(const Result& result, const Decimal& objective) {
  std::string text = question_of(result.command).objective_text(result.instance, objective);
  if (result.command != Command::strip) return text;
  const std::string digits = objective.str();
  return text.replace(text.find(digits), digits.size(), LengthFormat(result.instance).length(objective));
}

std::string uncuttable_sentence(const Result& result, const std::vector<std::size_t>& sheets) {
  const std::string subject = !formulation_of(result.command).has_many_containers
                                  ? "This layout"
                                  : (sheets.size() == 1 ? "Sheet " : "Sheets ") + numbers_text(sheets);
  return subject + " cannot be cut with through cuts.";
}

std::string numbers_text(const std::vector<std::size_t>& rising) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < rising.size(); first = ++last) {
    while (last + 1 < rising.size() && rising[last + 1] == rising[last] + 1) ++last;
    runs.push_back(std::to_string(rising[first] + 1) + (last > first ? '-' + std::to_string(rising[last] + 1) : ""));
  }
  return joined(runs, ", ");
}

std::string status_sentence(const Result& result) {
  const Question& question = question_of(result.command);
  const std::string lack = result.reason.empty() ? "" : " " + printable(result.reason) + ".";
  const std::string rules = cut_rules_of(result.instance) ? " " + cut_rules_text(result.instance) : "";
  if (result.status == Status::infeasible) {
    return "Impossible" + rules + ", proved: " +
           (result.reason.empty() ? question.formulation.places_every_copy ? "no layout holds all the items"
                                                                           : "no layout places what must be placed"
                                  : printable(result.reason)) +
           ".";
  }
  if (result.status == Status::unknown)
    return "Unknown: no layout" + rules + " was found, and no proof that none exists." + lack;
  if (!question.formulation.has_objective()) return "They all fit" + rules + ".";
  if (!result.objective) return "A legal layout.";
  const std::string found = objective_text(result, *result.objective);
  if (result.command == Command::sheets && !result.unplaced.empty()) {
    if (result.status != Status::optimal)
      return "Not all parts are placed. Best found, not proved optimal: " + found + "." + lack;
    return "Not all parts fit the stock. Optimal, proved: no plan" + rules +
           " places more, and none that places as much beats " + found + ".";
  }
  if (result.status == Status::optimal) return "Optimal, proved: no layout" + rules + " beats " + found + ".";
  std::string sentence = "Best found, not proved optimal: " + found + ".";
  if (result.bound && *result.bound > 0) {
    sentence += " No layout" + rules + " beats " + objective_text(result, *result.bound) + "; the gap is " +
                gap_text(*result.objective, *result.bound) + ".";
  }
  return sentence + lack;
}

std::string coverage_sentence(const Result& result) {
  std::set<std::size_t> sheets;
  for (const Placement& placement : result.placements) sheets.insert(placement.sheet);
  const std::string sawing =
      result.cuts.empty() ? "" : " The saw makes " + counted(std::ssize(result.cuts), "cut") + ", trims included.";
  const std::string covering =
      counted(std::ssize(result.placements), "piece") + " placed, covering " + percent(result.utilization) + " of ";
  if (!result.width || !result.height) return covering + counted(std::ssize(sheets), "sheet") + '.' + sawing;
  return covering +
         (formulation_of(result.command).has_many_containers ? counted(std::ssize(sheets), "sheet") + " of " : "") +
         LengthFormat(result.instance).size(*result.width, *result.height) + unit_suffix(result.instance) + '.' +
         sawing;
}

std::vector<std::size_t> cut_numbers(const std::vector<Cut>& cuts) {
  std::map<std::size_t, std::size_t> made;
  std::vector<std::size_t> numbers;
  numbers.reserve(cuts.size());
  for (const Cut& cut : cuts) numbers.push_back(++made[cut.sheet]);
  return numbers;
}

std::string item_name(const Instance& instance, std::size_t item) {
  const std::string& name = instance.items.at(item).name;
  return name.empty() ? "item " + std::to_string(item) : name;
}

std::string stock_name(const Instance& instance, std::size_t entry) {
  const std::string& name = instance.stock.at(entry).name;
  return name.empty() ? "stock " + std::to_string(entry) : name;
}

std::vector<TextTable> plan_tables(const Result& result) {
  const Instance& instance = result.instance;
  const LengthFormat lengths(instance);
  const auto text = [](const std::optional<Decimal>& number) { return number ? number->str() : ""; };
  TextTable materials{"Materials", {{"sheets", "objective", "bound", "status", "material"}}};
  for (const MaterialPlan& part : result.materials) {
    materials.rows.push_back({std::to_string(part.sheet_count), text(part.objective), text(part.bound),
                              name_of(part.status), printable(part.material)});
  }
  std::map<std::size_t, std::int64_t> taken;
  for (const UsedSheet& sheet : result.sheets) ++taken[sheet.stock];
  TextTable stock{"Sheets to take", {{"take", "of", "size", "cost of one", "stock"}}};
  for (const auto& [number, count] : taken) {
    const Stock& entry = instance.stock.at(number);
    stock.rows.push_back(
        {std::to_string(count), entry.count == Item::unlimited ? "any" : std::to_string(entry.count),
         lengths.size(entry), entry.cost ? entry.cost->str() : "its area",
         printable(stock_name(instance, number) + (entry.material.empty() ? "" : ", " + entry.material))});
  }
  TextTable offcuts{"Offcuts", {{"sheet", "x", "y", "size"}}};
  for (const auto& [sheet, x, y, width, height] : result.offcuts)
    offcuts.rows.push_back(
        {std::to_string(sheet + 1), lengths.length(x), lengths.length(y), lengths.size(width, height)});
  std::vector<TextTable> tables{std::move(materials), std::move(stock), std::move(offcuts)};
  std::erase_if(tables, [](const TextTable& table) { return table.rows.size() == 1; });
  return tables;
}

std::string fixed(double number, int places) {
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, places).ptr};
}

std::string percent(double share) { return fixed(100 * share, 2) + '%'; }

}  // namespace orthopack
