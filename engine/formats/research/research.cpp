// Benchmark files of plain numbers: the number of items and the container, then a line for each item.
#include "formats/research/research.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "formats/cut_lists/list_account.hpp"
#include "formats/research/number_lines.hpp"
#include "formats/research/research_layout.hpp"

namespace orthopack {
namespace {

std::vector<Role> roles_of(Format format) {
  using enum Role;
  static const std::map<Format, std::vector<Role>> all = {
      {Format::w_h, {width, height}},
      {Format::id_w_h, {name, width, height}},
      {Format::gcut, {width, height, value}},
      {Format::cgcut, {width, height, count, value}},
      {Format::ngcut, {width, height, min_count, count, value}},
      {Format::packlib, {name, width, height, min_count, count, value}}};
  return all.at(format);
}

std::vector<Role> stated_roles(const std::string& columns) {
  std::vector<Role> roles;
  for (const std::string_view entry : split(columns, ',')) {
    const Role role = trimmed(entry) == "-"    ? Role::none
                      : trimmed(entry) == "id" ? Role::name
                                               : role_called(trimmed(entry));
    const std::vector<Role> known = roles_of(Format::packlib);
    if (role != Role::none &&
        (std::count(known.begin(), known.end(), role) == 0 || std::count(roles.begin(), roles.end(), role) > 0))
      throw Error(
          "`columns`: a benchmark file takes name, width, height, count, min_count and value, each once, and -");
    roles.push_back(role);
  }
  if (std::count(roles.begin(), roles.end(), Role::width) + std::count(roles.begin(), roles.end(), Role::height) < 2)
    throw Error("`columns`: two size columns are needed; name width and height");
  return roles;
}

std::string meaning_of(const std::vector<Role>& roles) {
  std::vector<std::string> words;
  words.reserve(roles.size());
  for (const Role role : roles) words.push_back(role == Role::none ? "-" : role == Role::name ? "id" : role_name(role));
  return joined(words, ", ");
}

std::size_t lines_left(NumberLines lines) {
  std::size_t count = 0;
  while (count <= limits::pieces && !lines.next().empty()) ++count;
  return count;
}

/// Takes `n / W H`, `W H / n`, and for a strip `n / W` or `W / n`. Returns n.
std::int64_t read_head(NumberLines& lines, NumberTable& table) {
  NumberLines ahead = lines;
  const std::size_t first = ahead.next().size();
  const std::size_t second = ahead.next().size();
  const auto read_count = [&] { return lines.count(lines.numbers(1, "the number of items")[0]); };
  const bool is_strip = first == 1 && second == 1;
  table.count_first = is_strip ? NumberLines(lines).next()[0] == std::to_string(lines_left(ahead)) : first != 2;
  const std::int64_t items = table.count_first ? read_count() : 0;
  const auto room =
      lines.numbers(is_strip ? 1 : 2, is_strip ? "the strip's width" : "the container's width and height");
  table.width = room[0];
  if (!is_strip && room[1] != -1 && room[1] != 0) table.height = room[1];
  if (table.count_first) return items;
  if (is_strip && NumberLines(lines).next()[0] != std::to_string(lines_left(ahead)))
    refuse_unknown_layout("neither of its first two lines is the number of the others, so it may also be cut short");
  return read_count();
}

/// The place of the numbers that add up to so many copies.
std::optional<std::size_t> column_of_copies(const NumberTable& table, std::int64_t copies,
                                            const std::vector<Role>& roles) {
  for (std::size_t column = table.rows.empty() ? 0 : table.rows[0].size(); column-- > 0;) {
    if (roles.empty() ? column < 2 : roles[column] != Role::count) continue;
    if (column_sum(table, column) == static_cast<double>(copies)) return column;
  }
  return std::nullopt;
}

/// Without `roles`, each line must be like the first. The head counts the lines, or else the copies.
NumberTable read_numbers(NumberLines& lines, const std::vector<Role>& roles) {
  NumberTable table;
  const std::int64_t items = read_head(lines, table);
  const std::size_t columns = roles.empty() ? NumberLines(lines).next().size() : roles.size();
  if (columns == 1) refuse_unknown_layout("a line with one number stands where the items should start");
  const std::string meaning = roles.empty() ? "an item like those above" : meaning_of(roles);
  while (std::ssize(table.rows) < items) {
    if (lines.at_end() && (table.copies_column = column_of_copies(table, items, roles))) break;
    const auto& row = table.rows.emplace_back(lines.numbers(columns, meaning));
    for (std::size_t column = 0; column < roles.size(); ++column) {
      if (roles[column] == Role::count || roles[column] == Role::min_count) (void)lines.count(row[column]);
    }
  }
  return table;
}

Instance instance_of(const NumberTable& table, const std::vector<Role>& roles) {
  Instance instance{.width = table.width, .height = table.height};
  for (const std::vector<Decimal>& row : table.rows) {
    Item& item = instance.items.emplace_back();
    for (std::size_t column = 0; column < roles.size(); ++column) {
      const Role role = roles[column];
      if (role == Role::name) item.name = row[column].str();
      if (role == Role::width) item.width = row[column];
      if (role == Role::height) item.height = row[column];
      if (role == Role::count) item.count = row[column].units();
      if (role == Role::min_count) item.min_count = row[column].units();
      if (role == Role::value) item.value = row[column];
    }
  }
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
    item.count = std::max(item.count, item.min_count);
    if (!has_profits) item.value.reset();
    if (!has_choice) item.min_count = 0;
  }
  reading.notes.push_back(std::string("demands are read as ") + (has_choice ? "minimum counts" : "counts") +
                          (has_profits ? "" : "; there are no profits, so areas count"));
}

/// From 0.
std::size_t choose_problem(std::size_t wanted, std::size_t problems) {
  if (wanted > problems || (wanted == 0 && problems != 1)) {
    throw Error("the file holds " + counted(static_cast<std::int64_t>(problems), "problem") +
                "; choose one with `problem = K`, from 1");
  }
  return std::max<std::size_t>(wanted, 1) - 1;
}

bool is_class_file(std::string_view text) {
  const auto words = NumberLines(text).next();
  return words.size() == 3 && lower_case(words[1]) == "problem" && lower_case(words[2]) == "class";
}

/// The classes of Berkey and Wang, and of Martello and Vigo. Each problem has four labelled lines, and heights come
/// first.
Reading read_class_file(std::string_view text, std::size_t wanted) {
  Instance chosen;
  std::size_t problems = 0;
  for (NumberLines lines(text); !lines.at_end();) {
    lines.numbers(1, "the problem's class", true);
    const std::int64_t items = lines.count(lines.numbers(1, "the number of items", true)[0]);
    lines.numbers(2, "the problem's relative and absolute number", true);
    const auto bin = lines.numbers(2, "the bin's height and width", true);
    Instance instance{.width = bin[1], .height = bin[0]};
    while (std::ssize(instance.items) < items) {
      const auto sides = lines.numbers(2, "an item's height and width", instance.items.empty());
      instance.items.push_back({.width = sides[1], .height = sides[0]});
    }
    if (++problems == std::max<std::size_t>(wanted, 1)) chosen = std::move(instance);
  }
  choose_problem(wanted, problems);
  return {.instance = std::move(chosen),
          .format = Format::class_file,
          .notes = {"read as 2bp: height, width"},
          .problems = problems};
}

/// OR-Library's ngcut files start with the number of problems.
bool is_collection(NumberLines lines, Format format) {
  const bool starts_so = lines.next().size() == 1 && lines.next().size() == 1 && lines.next().size() == 2;
  return starts_so && (format == Format::ngcut || (format == Format::automatic && lines.next().size() == 5));
}

/// The `columns` of a file whose head counts copies, where that settles them.
std::optional<std::string> roles_around_copies(const NumberTable& table) {
  if (!table.copies_column) return std::nullopt;
  const std::size_t columns = table.rows[0].size();
  const bool may_have_ids = first_column_counts_up(table) && *table.copies_column > 2;
  if (columns == 3) return "width,height,count";
  if (columns == 4 && !may_have_ids)
    return table.copies_column == 2 ? "width,height,count,value" : "width,height,value,count";
  if (columns > 4 && *table.copies_column + 3 < columns)
    throw Error("the file ends before all the items that it announces; it may be cut short");
  return std::nullopt;
}

Reading read_number_file(std::string_view text, const ReadOptions& options) {
  NumberLines lines(text);
  const bool has_many = is_collection(lines, options.format);
  Format format = has_many ? Format::ngcut : options.format;
  if (format == Format::automatic && options.list.columns.empty()) {
    NumberLines ahead = lines;
    if (ahead.next_shape() > 2 || ahead.next_shape() > 2)
      refuse_unknown_layout("one of its first two lines has more than two numbers");
    NumberLines whole = lines;
    const NumberTable numbers = read_numbers(whole, {});
    if (const auto roles = roles_around_copies(numbers)) {
      ReadOptions stated = options;
      stated.list.columns = *roles;
      return read_number_file(text, stated);
    }
    if (whole.at_end()) format = research_layout(numbers);
    if (!whole.at_end()) {
      whole.next();
      refuse_unknown_layout(whole.place() + " is past the " + counted(std::ssize(numbers.rows), "item") +
                            " that it announces");
    }
  }
  const std::vector<Role> roles = options.list.columns.empty() ? roles_of(format) : stated_roles(options.list.columns);
  const auto problems =
      static_cast<std::size_t>(has_many ? lines.count(lines.numbers(1, "the number of problems")[0]) : 1);
  for (std::size_t earlier = choose_problem(options.problem, problems); earlier > 0; --earlier)
    read_numbers(lines, roles);
  Reading reading{instance_of(read_numbers(lines, roles), roles), format == Format::automatic ? Format::w_h : format};
  reading.problems = problems;
  if (!has_many && !lines.next().empty())
    throw Error(lines.place() + ": there are more items than the file announces; mend that number");
  reading.notes.push_back("read as " + (options.list.columns.empty() ? name_of(format) + ": " : "") +
                          meaning_of(roles));
  if (format == Format::packlib && options.list.columns.empty()) interpret_packlib(reading);
  return reading;
}

/// Benchmark files describe themselves in numbers, so only known words count.
void doubt_comments(std::string_view text, const ReadOptions& options, Doubts& doubts) {
  const Table no_table;
  const Columns no_columns;
  const ListAccount none{no_table, no_columns, options, {}, std::nullopt};
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (!trimmed(line).starts_with('#')) continue;
    for (Claim& claim : claims_of_settings(Title(line), none)) {
      claim.choices.push_back({"it means nothing", "remove it"});
      doubts.add("line " + std::to_string(number) + ": " + in_quotes(trimmed(line)) + ' ' + claim.cause, claim.choices);
    }
  }
}

}  // namespace

bool is_research_text(std::string_view text) {
  NumberLines lines(text);
  const std::size_t first = lines.next_shape();
  const std::size_t second = lines.next_shape();
  return std::min(first, second) == 1 || is_class_file(text);
}

Reading read_research(std::string_view text, const ReadOptions& options) {
  const bool is_class =
      options.format == Format::class_file || (options.format == Format::automatic && is_class_file(text));
  Reading reading = is_class ? read_class_file(text, options.problem) : read_number_file(text, options);
  doubt_comments(text, options, reading.doubts);
  reading.notes[0] += "; " + counted(std::ssize(reading.instance.items), "item") +
                      "; published values for such files are mostly with `rotation = false`";
  return reading;
}

}  // namespace orthopack
