#include "formats/cut_lists/columns.hpp"

#include <algorithm>
#include <charconv>

#include "base/messages.hpp"
#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/unread.hpp"

namespace orthopack {
namespace {

const std::map<Role, std::string_view> role_names = {
    {Role::name, "name"},   {Role::width, "width"},         {Role::height, "height"},     {Role::size, "size"},
    {Role::count, "count"}, {Role::min_count, "min_count"}, {Role::value, "value"},       {Role::rotate, "rotate"},
    {Role::lock, "lock"},   {Role::enabled, "enabled"},     {Role::disabled, "disabled"}, {Role::material, "material"},
    {Role::depth, "depth"}, {Role::thickness, "thickness"}, {Role::unit, "unit"}};

[[noreturn]] void ask_for_columns(const std::string& cause) {
  throw Error(cause + "; say which is which with `columns`, such as `columns = name,width,height,-,count`");
}

Column column_at(const Table& table, std::optional<std::size_t> header, std::size_t number) {
  const std::string heading = header ? table.rows()[*header].at(number).text : "";
  return {number, heading.empty() ? "column " + std::to_string(number + 1) : in_quotes(heading), heading,
          read_heading(heading)};
}

std::size_t locate(const Table& table, std::optional<std::size_t>& header, std::string_view heading) {
  std::size_t number = 0;
  if (is_small_whole(heading)) std::from_chars(heading.data(), heading.data() + heading.size(), number);
  if (number > 0) return number - 1;
  for (std::size_t row = header.value_or(0);
       row < std::min<std::size_t>(table.rows().size(), header ? *header + 1 : 50); ++row) {
    const auto& cells = table.rows()[row].cells;
    const auto found = std::find_if(cells.begin(), cells.end(),
                                    [&](const Cell& cell) { return folded(cell.text) == folded(heading); });
    if (found == cells.end()) continue;
    header = row;
    return static_cast<std::size_t>(found - cells.begin());
  }
  throw Error("no column is headed " + in_quotes(heading) + "; give its heading as in the file, or its number");
}

/// The first of length, width, height and depth that is there runs along the container's width.
void settle_sides(Columns& columns) {
  std::vector<Column> sides;
  for (const Role role : {Role::length, Role::width, Role::height, Role::depth}) {
    if (const auto taken = columns.by_role.extract(role)) {
      sides.push_back(taken.mapped());
      sides.back().heading.role = role;
    }
  }
  if (sides.size() > (columns.find(Role::thickness) == nullptr ? 3 : 2)) refuse_three_sides(sides);
  if (sides.size() >= 2) {
    columns.by_role.erase(Role::size);
    for (std::size_t side = 0; side < sides.size(); ++side) columns.by_role.emplace(side_roles[side], sides[side]);
  } else if (columns.find(Role::size) == nullptr) {
    ask_for_columns("two size columns are needed");
  }
}

bool has_sides(const Columns& columns) {
  return columns.find(Role::width) != nullptr || columns.find(Role::size) != nullptr;
}

bool is_axis(const std::vector<Cell>& headings, std::size_t number, std::string_view axis) {
  const auto words = number < headings.size() ? words_in(folded(headings[number].text)) : std::vector<std::string>{};
  return !words.empty() && words[0] == axis && (words.size() == 1 || unit_named(words.back()));
}

/// Adds the header's columns, but for the roles and columns that are taken already.
void add_headed(const Table& table, Columns& columns) {
  const Columns stated = columns;
  const auto& cells = table.rows()[*columns.header].cells;
  std::map<Role, std::multimap<int, std::size_t, std::greater<>>> candidates;
  for (std::size_t number = 0; number < cells.size(); ++number) {
    Heading heading = read_heading(cells[number].text);
    if (is_axis(cells, number, "z") && is_axis(cells, number - 1, "y") && is_axis(cells, number - 2, "x"))
      heading.role = Role::depth;
    const bool taken = std::any_of(stated.by_role.begin(), stated.by_role.end(),
                                   [&](const auto& entry) { return entry.second.number == number; });
    if (taken || heading.role == Role::none || heading.role == Role::remark || stated.passed_over.contains(number))
      continue;
    candidates[heading.role].emplace(heading.rank, number);
  }
  // In French, "nombre" beside a name is the count.
  if (auto& names = candidates[Role::name]; !candidates.contains(Role::count) && stated.find(Role::count) == nullptr) {
    const auto nombre = std::find_if(names.begin(), names.end(),
                                     [&](const auto& entry) { return folded(cells[entry.second].text) == "nombre"; });
    const std::size_t next = std::min(*columns.header + 1, table.rows().size() - 1);
    if (nombre != names.end() && candidates.contains(Role::length) &&
        is_small_whole(table.rows()[next].at(nombre->second).text) &&
        folded(cells[candidates[Role::length].begin()->second].text).starts_with("longueur")) {
      candidates[Role::count].insert(names.extract(nombre));
    }
  }
  if (candidates[Role::name].empty() && stated.find(Role::name) == nullptr)
    candidates[Role::name] = candidates[Role::id];
  candidates.erase(Role::id);
  for (const auto& [role, ranked] : candidates) {
    if (ranked.empty()) continue;
    const Column best = column_at(table, columns.header, ranked.begin()->second);
    // In Hebrew and Russian, OpenCutList heads a finished size like the raw one that comes before it.
    const bool first_is_raw = best.heading.borrowed && best.heading.rank > 0;
    if (role != Role::name && !first_is_raw && ranked.count(ranked.begin()->first) > 1) {
      ask_for_columns(best.label + " and " + column_at(table, columns.header, std::next(ranked.begin())->second).label +
                      " mean the same");
    }
    columns.by_role.emplace(role, best);
  }
}

Columns from_stated(const Table& table, const std::string& stated, Columns columns) {
  const auto entries = split(stated, ',');
  std::vector<std::pair<Role, std::size_t>> chosen;
  bool by_heading = false;
  for (std::size_t position = 0; position < entries.size(); ++position) {
    const std::string_view entry = trimmed(entries[position]);
    const std::size_t equals = entry.find('=');
    if (entry.empty() || entry == "-" || entry == "_" || entry == "skip" || entry == "ignore") continue;
    by_heading = by_heading || equals != std::string_view::npos;
    const auto named_place = [&] { return locate(table, columns.header, trimmed(entry.substr(equals + 1))); };
    chosen.emplace_back(role_called(trimmed(entry.substr(0, equals))),
                        equals == std::string_view::npos ? position : within("`columns`", named_place));
  }
  for (const auto& [role, number] : chosen) {
    if (!columns.by_role.emplace(role, column_at(table, columns.header, number)).second)
      throw Error("`columns` names a role twice; remove one");
  }
  // A column has no further claim once the user has passed it over, or given its role to another.
  for (std::size_t number = 0; number < Table::most_columns; ++number) {
    const Role role = column_at(table, columns.header, number).heading.role;
    const bool is_size = is_side(role) || role == Role::size;
    if ((!by_heading && number < entries.size()) || (is_size ? has_sides(columns) : columns.find(role) != nullptr))
      columns.passed_over.insert(number);
  }
  if (by_heading && columns.header) add_headed(table, columns);
  return columns;
}

/// Whether a column counts up from row to row. A series of sizes may do so too, but then has one copy of each.
bool numbers_the_rows(const Table& table, std::size_t column, std::size_t count_column) {
  std::vector<int> numbers;
  bool has_copies = false;
  for (const TableRow& row : table.rows()) {
    const std::string& text = row.at(column).text;
    if (is_comment(row) || row.at(count_column).text.empty()) continue;
    if (!is_small_whole(text) || (numbers.empty() ? std::stoi(text) > 1 : std::stoi(text) != numbers.back() + 1))
      return false;
    numbers.push_back(std::stoi(text));
    has_copies = has_copies || row.at(count_column).text != "1";
  }
  return numbers.size() >= 3 && has_copies;
}

/// Whether the column only ever says yes, no or a direction. One lone letter may as well be a name.
bool holds_answers(const Table& table, std::size_t column) {
  std::size_t letters = 0;
  for (const TableRow& row : table.rows()) {
    if (is_comment(row) || sizes_in(row) < 2) continue;
    const std::string text = folded(row.at(column).text);
    if (!text.empty() && !is_yes_or_no(text) && !is_grain_direction(text)) return false;
    letters += text.size();
  }
  return letters > 1;
}

/// Without a header: two sizes, then perhaps a count, and perhaps a name before or after them.
Columns from_looks(const Table& table) {
  const auto sizes_of = [](const TableRow& row) { return is_comment(row) ? 0 : sizes_in(row); };
  const auto first =
      std::find_if(table.rows().begin(), table.rows().end(), [&](const TableRow& row) { return sizes_of(row) >= 2; });
  if (first == table.rows().end())
    throw Error("found no header with two sizes, such as width and height, and no row with two numbers");
  if (std::any_of(table.rows().begin(), first,
                  [](const TableRow& row) { return row.width == 1 && is_small_whole(row.at(0).text); }))
    refuse_unknown_layout("a number stands alone before the items");
  if (first != table.rows().begin() && std::prev(first)->cells.size() >= first->cells.size() &&
      !is_comment(*std::prev(first)) && table.delimiter != ' ') {
    ask_for_columns("the headings in " + table.place(*std::prev(first)) + " do not name two sizes");
  }
  const TableRow* fullest = &*first;
  for (auto row = first; row != table.rows().end() && row - first < 1000; ++row) {
    if (sizes_of(*row) > sizes_of(*fullest)) fullest = &*row;
  }
  Columns columns;
  std::vector<Role> roles{Role::width, Role::height, Role::count};
  std::size_t further_words = 0;  // Of a name between single spaces, which the reader joins into one cell.
  for (std::size_t number = 0; number < fullest->cells.size(); ++number) {
    const Cell& cell = fullest->cells[number];
    const std::size_t sizes = sizes_in(cell);
    if (cell.text.empty()) continue;
    if (const Column* name = columns.find(Role::name);
        table.delimiter == ' ' && sizes == 0 && name != nullptr && name->number + further_words + 1 == number) {
      ++further_words;
      continue;
    }
    if (sizes > roles.size() || (sizes == 0 && columns.find(Role::name) != nullptr) || sizes > 2 ||
        (sizes == 2 && roles.size() < 3)) {
      const auto is_numbers = [](const TableRow& row) {
        return std::all_of(row.cells.begin() + 1, row.cells.end(),
                           [](const Cell& each) { return sizes_in(each) == 1; });
      };
      const TableRow& top = table.rows().front();
      if (&top == &*first && is_numbers(top) && is_numbers(*fullest) &&
          top.cells.size() != table.rows()[table.rows().size() / 2].cells.size())
        refuse_unknown_layout("its first line is unlike the others, and is no count by itself");
      ask_for_columns("there is no header, and " + table.place(*fullest) +
                      " has more than a name, two sizes and a count");
    }
    columns.by_role.emplace(sizes == 0   ? Role::name
                            : sizes == 2 ? Role::size
                                         : roles.front(),
                            column_at(table, std::nullopt, number - further_words));
    roles.erase(roles.begin(), roles.begin() + static_cast<std::ptrdiff_t>(sizes));
  }
  if (const Column* name = columns.find(Role::name); name != nullptr && holds_answers(table, name->number))
    ask_for_columns("there is no header, and column " + std::to_string(name->number + 1) +
                    " looks more like a lock or a switch than a name");
  if (const Column* width = columns.find(Role::width), *count = columns.find(Role::count);
      width != nullptr && count != nullptr) {
    const auto count_comes_first = [&](const TableRow& row) {
      const std::string& front = row.at(width->number).text;
      return sizes_of(row) < 2 || (is_small_whole(front) && front.size() < row.at(count->number).text.size() &&
                                   row.at(count->number).text.size() > 2);
    };
    if (std::all_of(first, table.rows().end(), count_comes_first))
      ask_for_columns("there is no header, and the first number looks more like a count than the last");
    if (numbers_the_rows(table, width->number, count->number))
      ask_for_columns("there is no header, and the first number looks more like an id than a width");
  }
  return columns;
}

}  // namespace

std::string role_name(Role role) { return std::string(role_names.at(role)); }

Role role_called(std::string_view name) {
  std::vector<std::string> known;
  for (const auto& [role, own_name] : role_names) {
    if (own_name == name) return role;
    known.emplace_back(own_name);
  }
  const Role synonym = read_heading(name).role;
  if (role_names.contains(synonym) || synonym == Role::length) return synonym;
  throw Error("`columns`: " + in_quotes(name) + " is not known; use - or one of " + joined(known, ", "));
}

void refuse_three_sides(const std::vector<Column>& sides) {
  ask_for_columns("there are three size columns, " + joined({sides[0].label, sides[1].label, sides[2].label}, ", ") +
                  ", and none is plainly the thickness");
}

bool is_comment(const TableRow& row) {
  const std::string& text = row.at(0).text;
  if (!text.starts_with('#')) return text.starts_with("//");
  return row.cells.size() < 3 || !((text.size() > 1 && text[1] >= '0' && text[1] <= '9') || is_spreadsheet_error(text));
}

Columns choose_columns(const Table& table, const std::string& stated, const std::vector<std::string>& ignored) {
  Columns columns{.header = find_header(table)};
  for (const std::string& heading : ignored)
    columns.passed_over.insert(within("`ignored_columns`", [&] { return locate(table, columns.header, heading); }));
  if (!stated.empty()) {
    columns = from_stated(table, stated, columns);
  } else if (columns.header) {
    add_headed(table, columns);
  } else if (ignored.empty()) {
    columns = from_looks(table);
  } else {
    ask_for_columns("`ignored_columns` needs a header, and there is none");
  }
  settle_sides(columns);
  if (!columns.header) return columns;
  const TableRow& header = table.rows()[*columns.header];
  // Between spaces, the # before a header is a cell that the rows lack.
  const std::size_t shift = table.delimiter == ' ' && header.at(0).text == "#" && stated.empty() &&
                                    *columns.header + 1 < table.rows().size() &&
                                    table.rows()[*columns.header + 1].cells.size() < header.cells.size()
                                ? 1
                                : 0;
  std::size_t widest = 0;
  for (const TableRow& row : table.rows()) widest = std::max(widest, row.cells.size());
  for (std::size_t number = shift; number < widest; ++number) {
    const auto uses = [&](const auto& entry) { return entry.second.number == number; };
    if (std::any_of(columns.by_role.begin(), columns.by_role.end(), uses)) continue;
    Column& column = columns.unused.emplace_back(column_at(table, columns.header, number));
    column.number -= shift;
    column.passed_over = columns.passed_over.contains(number);
  }
  for (auto& entry : columns.by_role) entry.second.number -= shift;
  return columns;
}

std::string Columns::description(bool lists_stock) const {
  std::vector<std::string> parts;
  for (const auto& [role, column] : by_role) {
    const bool is_one_of_three = is_side(role) && find(Role::depth) != nullptr;
    parts.push_back((is_one_of_three                      ? "side"
                     : lists_stock && role == Role::value ? "cost"
                                                          : role_name(role)) +
                    " = " + column.label);
  }
  std::vector<std::string> others;
  for (const Column& column : unused) {
    if (!column.title.empty()) others.push_back(column.label);
  }
  return joined(parts, ", ") + (others.empty() ? "" : "; not used: " + joined(others, ", "));
}

}  // namespace orthopack
