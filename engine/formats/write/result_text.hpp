// A result in plain words, for summaries and pages.
#pragma once

#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

/// The objective's distance from a bound above 0, in percent of the bound.
std::string gap_text(const Decimal& objective, const Decimal& bound);

/// What was found and whether it is proved, in a sentence or two.
std::string status_sentence(const Result& result);

/// An objective or a bound in words, such as "3 sheets".
std::string objective_text(const Result& result, const Decimal& objective);

/// That these sheets of a free layout, or its only one, cannot be cut with through cuts.
std::string uncuttable_sentence(const Result& result, const std::vector<std::size_t>& sheets);

/// Rising positions as people count them: "1-3, 6" for 0, 1, 2 and 5.
std::string numbers_text(const std::vector<std::size_t>& rising);

/// How many pieces cover how much of what.
std::string coverage_sentence(const Result& result);

/// The item's name as the user gave it, or "item 3". It is not yet safe for any output format.
std::string item_name(const Instance& instance, std::size_t item);

/// The stock entry's name as the user gave it, or "stock 3". It is no safer.
std::string stock_name(const Instance& instance, std::size_t entry);

/// A table of text with its headings first, safe for a terminal. Users' text stands in the last columns.
struct TextTable {
  std::string title;
  std::vector<std::vector<std::string>> rows;
};
/// Those that a plan has of these: its materials, the sheets to take from the stock, and its offcuts.
std::vector<TextTable> plan_tables(const Result& result);

/// With a fixed number of decimal places, in any locale.
std::string fixed(double number, int places);
std::string percent(double share);

/// Each cut's place in the order of its sheet, from 1.
std::vector<std::size_t> cut_numbers(const std::vector<Cut>& cuts);

}  // namespace orthopack
