#include "io/wording.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "model/words.hpp"

namespace orthopack {
namespace {

std::string objective_words(const Result& result, const Decimal& amount) {
  if (result.command == Command::sheets) return amount.str() + (amount == 1 ? " sheet" : " sheets");
  if (result.command == Command::strip) return "a height of " + amount.str() + unit_suffix(result.instance);
  const std::vector<Item>& items = result.instance.items;
  if (result.command == Command::solve &&
      std::any_of(items.begin(), items.end(), [](const Item& item) { return item.value.has_value(); })) {
    return "a value of " + amount.str();
  }
  return "an area of " + amount.str() + (result.instance.unit.empty() ? "" : unit_suffix(result.instance) + "²");
}

}  // namespace

std::string status_sentence(const Result& result) {
  const std::string lack = result.reason.empty() ? "" : " " + printable(result.reason) + ".";
  if (result.status == Status::infeasible) {
    return "Impossible, proved: " +
           (result.reason.empty() ? result.command == Command::solve ? "no layout places what must be placed"
                                                                     : "no layout holds all the items"
                                  : printable(result.reason)) +
           ".";
  }
  if (result.status == Status::unknown) return "Unknown: no layout was found, and no proof that none exists." + lack;
  if (result.command == Command::fit) return "They all fit.";
  if (!result.objective) return "A legal layout.";
  const std::string found = objective_words(result, *result.objective);
  if (result.status == Status::optimal) return "Optimal, proved: no layout beats " + found + ".";
  std::string sentence = "Best found, not proved optimal: " + found + ".";
  if (result.bound && *result.bound > 0) {
    const double gap = std::abs(1 - result.objective->to_double() / result.bound->to_double());
    sentence += " No layout beats " + objective_words(result, *result.bound) + "; the gap is " +
                (gap < 1e-4 ? "under 0.01%" : percent(gap)) + ".";
  }
  return sentence + lack;
}

std::string coverage_sentence(const Result& result) {
  std::set<std::size_t> sheets;
  for (const Placement& placement : result.placements) sheets.insert(placement.sheet);
  return counted(std::ssize(result.placements), "piece") + " placed, covering " + percent(result.utilization) + " of " +
         (result.command == Command::sheets ? counted(std::ssize(sheets), "sheet") + " of " : "") +
         size_text(*result.width, *result.height) + unit_suffix(result.instance) + '.';
}

std::string item_name(const Instance& instance, std::size_t item) {
  const std::string& name = instance.items.at(item).name;
  return name.empty() ? "item " + std::to_string(item) : name;
}

std::string fixed(double number, int places) {
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed, places).ptr};
}

std::string percent(double share) { return fixed(100 * share, 2) + '%'; }

std::string unit_suffix(const Instance& instance) {
  return instance.unit.empty() ? "" : ' ' + printable(instance.unit);
}

}  // namespace orthopack
