// OR-Library's ngcut, gcut and cgcut, and 2DPackLib: the number of items, the container, then a line for each item.
#include <algorithm>

#include "formats/reading.hpp"
#include "model/limits.hpp"
#include "model/names.hpp"

namespace orthopack {
namespace {

constexpr std::string_view number_separators = " \t";

/// Lines of numbers, without the empty ones.
class NumberLines {
 public:
  explicit NumberLines(std::string_view text) : rest_(text) {}

  /// At most eight of them. None at the end.
  std::vector<std::string_view> next() {
    std::vector<std::string_view> words;
    while (words.empty() && !rest_.empty()) {
      std::string_view line = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
      ++line_;
      for (; words.size() < 8 && !(line = trimmed(line)).empty(); line.remove_prefix(words.back().size())) {
        words.push_back(line.substr(0, line.find_first_of(number_separators)));
      }
    }
    return words;
  }

  std::vector<Decimal> numbers(std::size_t count, const std::string& meaning) {
    const auto words = next();
    if (words.empty()) throw Error("the file ends where it should give " + meaning + "; it may be cut short");
    return within(place(), [&] {
      if (words.size() != count)
        throw Error("found " + counted(std::ssize(words), "number") + "; this line should give " + meaning);
      std::vector<Decimal> values;
      values.reserve(count);
      for (const std::string_view word : words) values.push_back(Decimal::parse(word));
      return values;
    });
  }

  [[nodiscard]] std::int64_t count(const Decimal& number) const {
    if (number.places() > 0 || number < 0 || number > limits::pieces) {
      throw Error(place() + ": " + number.str() + " is not a count; give a whole number up to the limit of 100,000");
    }
    return number.units();
  }

  [[nodiscard]] std::string place() const { return "line " + std::to_string(line_); }

 private:
  std::string_view rest_;
  std::size_t line_ = 0;
};

Item read_research_item(NumberLines& lines, Format format) {
  if (format == Format::gcut) {
    const auto line = lines.numbers(3, "width, height and value");
    return {.width = line[0], .height = line[1], .value = line[2]};
  }
  if (format == Format::cgcut) {
    const auto line = lines.numbers(4, "width, height, most copies and value");
    return {.width = line[0], .height = line[1], .count = lines.count(line[2]), .value = line[3]};
  }
  if (format == Format::ngcut) {
    const auto line = lines.numbers(5, "width, height, least copies, most copies and value");
    return {line[0], line[1], lines.count(line[3]), lines.count(line[2]), line[4]};
  }
  const auto line = lines.numbers(6, "id, width, height, demand, most copies and profit");
  const std::int64_t demand = lines.count(line[3]);
  return {line[1], line[2], std::max(demand, lines.count(line[4])), demand, line[5], true, line[0].str()};
}

Instance read_problem(NumberLines& lines, Format format) {
  const std::int64_t items = lines.count(lines.numbers(1, "the number of items")[0]);
  const auto room = lines.numbers(2, "the container's width and height");
  Instance instance{.width = room[0], .height = room[1]};
  if (format == Format::packlib && room[1] == -1) instance.height.reset();
  while (std::ssize(instance.items) < items) instance.items.push_back(read_research_item(lines, format));
  return instance;
}

/// One format serves several problems. A file without profits is for packing every item, and in one where each demand
/// equals the most copies, the demand is no minimum for `solve`.
void interpret_packlib(Reading& reading) {
  std::vector<Item>& items = reading.instance.items;
  const bool has_profits = std::any_of(items.begin(), items.end(), [](const Item& item) { return item.value > 0; });
  const bool has_choice =
      std::any_of(items.begin(), items.end(), [](const Item& item) { return item.min_count < item.count; });
  for (Item& item : items) {
    if (!has_profits) item.value.reset();
    if (!has_choice) item.min_count = 0;
  }
  reading.notes.push_back(std::string("demands are read as ") + (has_choice ? "minimum counts" : "counts") +
                          (has_profits ? "" : "; there are no profits, so areas count"));
}

}  // namespace

std::optional<Format> detect_research_format(std::string_view text) {
  NumberLines lines(text);
  const auto shape = [&]() -> std::size_t {
    const auto words = lines.next();
    const auto is_number = [](std::string_view word) {
      return word.find_first_not_of("0123456789.-") == std::string_view::npos;
    };
    return std::all_of(words.begin(), words.end(), is_number) ? words.size() : 0;
  };
  if (shape() != 1) return std::nullopt;
  const std::size_t second = shape();
  const std::size_t third = shape();
  if (second == 1 && third == 2) return Format::ngcut;
  if (second != 2 || third < 3 || third > 6) return std::nullopt;
  return third == 3 ? Format::gcut : third == 4 ? Format::cgcut : third == 5 ? Format::ngcut : Format::packlib;
}

Reading read_research(std::string_view text, Format format, std::size_t problem) {
  NumberLines ahead(text);
  NumberLines lines(text);
  const bool is_collection = format == Format::ngcut && ahead.next().size() == 1 && ahead.next().size() == 1;
  const auto problems =
      static_cast<std::size_t>(is_collection ? lines.count(lines.numbers(1, "the number of problems")[0]) : 1);
  if (problem > problems || (problem == 0 && problems != 1)) {
    throw Error("the file holds " + counted(static_cast<std::int64_t>(problems), "problem") +
                "; choose one with --problem K, from 1");
  }
  Reading reading;
  for (std::size_t number = 0; number < std::max<std::size_t>(problem, 1); ++number)
    reading.instance = read_problem(lines, format);
  if (!is_collection && !lines.next().empty())
    throw Error(lines.place() + ": there are more items than the first line says; mend that number");
  reading.notes.push_back("read as " + name_of(format) + ", " + counted(std::ssize(reading.instance.items), "item") +
                          "; published values for this format are mostly with --no-rotation");
  if (format == Format::packlib) interpret_packlib(reading);
  return reading;
}

}  // namespace orthopack
