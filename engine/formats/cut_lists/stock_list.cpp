#include "formats/cut_lists/stock_list.hpp"

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/columns.hpp"
#include "formats/cut_lists/cut_list.hpp"
#include "formats/cut_lists/titles.hpp"

namespace orthopack {
namespace {

constexpr std::array currencies = {"$", "€", "£", "¥", "￥", "元", "EUR", "USD", "GBP", "CHF"};

std::string without_currency(std::string text) {
  for (const char* currency : currencies) boost::erase_all(text, currency);
  return std::string(trimmed(text));
}

StockColumns stock_columns_of(const TableRow& header) {
  static const WordList costs = "*cost *price *preis kosten prix cout precio costo coste *价";
  static const WordList of_a_sheet =
      "cost costs unitcost price unitprice preis stuckpreis einzelpreis kosten prix cout precio costo coste 价格 单价 "
      "per pro par por each unit unitaire unitario sheet board panel piece platte stuck panneau tablero in eur usd gbp "
      "chf";
  static const WordList blocked =
      "blocked defect defects flaw flaws knot knots clamps damage *fehlstelle fehler defauts defectos *缺陷";
  StockColumns columns;
  for (std::size_t number = 0; number < header.cells.size(); ++number) {
    const std::string& heading = header.cells[number].text;
    const std::vector<std::string> words = words_in(folded(without_currency(heading.substr(0, 200))));
    const bool is_cost = costs.has_any(words) || (words.empty() && without_currency(heading) != trimmed(heading));
    if (!is_cost && !blocked.has_any(words)) continue;
    if (is_cost && !std::ranges::all_of(words, [](const std::string& word) { return of_a_sheet.has(word); }))
      throw Error("the column " + in_quotes(heading) +
                  " may not be what one sheet costs; give that under Cost, and remove the other");
    if (std::exchange(is_cost ? columns.cost : columns.blocked, number))
      throw Error("the column " + in_quotes(heading) + " says the same as one before it; remove one of them");
  }
  return columns;
}

std::vector<BlockedArea> blocked_areas_in(const Cell& cell, std::optional<Unit> row_unit,
                                          std::optional<Unit> list_unit) {
  std::vector<BlockedArea> areas;
  const std::string text = folded(cell.text);
  if (is_blank(text) || text == "none" || text == "no") return areas;
  for (const std::string_view entry : split(text, ';')) {
    if (trimmed(entry).empty()) continue;
    const auto lengths =
        within("the blocked area " + in_quotes(trimmed(entry)), [&] { return parse_placed_rectangle(entry); });
    const auto amount = [&](const Quantity& length) {
      const std::optional<Unit> unit = length.unit ? length.unit : row_unit;
      const auto own = !unit ? length.amount : list_unit ? converted(length.amount, *unit, *list_unit) : std::nullopt;
      if (!own) throw Error("a blocked area is in another unit than its sheet; give both in one");
      return *own;
    };
    areas.push_back({amount(lengths[0]), amount(lengths[1]), amount(lengths[2]), amount(lengths[3])});
  }
  return areas;
}

/// An apostrophe keeps a spreadsheet from running a cell as a formula.
std::string without_guard(const std::string& text) {
  return text.starts_with('\'') && text.find_first_of("=+-@") == 1 ? text.substr(1) : text;
}

/// The settings that mend a list of parts do not reach the stock's.
SheetRows sheet_rows_of(Table table, const ReadOptions& options, StockColumns columns) {
  try {
    return read_sheet_rows(std::move(table), options, columns);
  } catch (const Error& error) {
    const std::string message = error.what();
    const std::size_t setting =
        std::min({message.find("`columns"), message.find("`ignored_columns"), message.find("`rows")});
    if (setting == std::string::npos) throw;
    throw Error(message.substr(0, message.rfind(';', setting)) +
                "; keep one row for each size of stock, under headings such as name,width,height,count,cost,material");
  }
}

bool has_lengths(const TableRow& row) { return !is_comment(row) && sizes_in(row) >= 2; }

/// Whether some sheet has the area of the largest part, as stock would.
bool holds_largest_part(const std::vector<Stock>& stock, const std::vector<Item>& items) {
  const auto area = [](const auto& part) { return part.width.to_double() * part.height.to_double(); };
  return items.empty() || stock.empty() ||
         area(*std::ranges::max_element(stock, {}, area)) >= area(*std::ranges::max_element(items, {}, area));
}

}  // namespace

std::optional<std::size_t> first_without_price(const std::vector<Stock>& stock) {
  const auto unpriced = std::ranges::find_if(stock, [](const Stock& entry) { return !entry.cost; });
  const bool has_prices = std::ranges::any_of(stock, [](const Stock& entry) { return entry.cost > Decimal{0}; });
  return has_prices && unpriced != stock.end() ? std::optional<std::size_t>(unpriced - stock.begin()) : std::nullopt;
}

StockList read_stock_list(Table table, const ReadOptions& options) {
  if (table.rows().size() > limits::stock_entries + 1000)
    throw Error("the stock has more than the limit of 10,000 entries; join equal ones with a count, or drop some");
  ReadOptions own{.decimal_mark = options.decimal_mark, .unit = options.unit, .overrides = options.overrides};
  own.overrides.rotation = true;
  const std::optional<std::size_t> header = find_header(table);
  if (header && *header + 1 == table.rows().size()) return {};
  const StockColumns columns = header ? stock_columns_of(table.rows()[*header]) : StockColumns{};
  for (std::size_t row = header.value_or(0) + 1; columns.cost && row < table.rows().size(); ++row) {
    if (std::vector<Cell>& cells = table.rows()[row].cells; *columns.cost < cells.size())
      cells[*columns.cost].text = without_currency(cells[*columns.cost].text);
  }
  SheetRows rows = sheet_rows_of(table, own, columns);
  StockList list{.unit = unit_named(rows.reading.instance.unit), .notes = std::move(rows.reading.notes)};
  const auto blocked_unit =
      columns.blocked ? read_heading(table.rows()[*header].at(*columns.blocked).text).unit : std::nullopt;
  for (const Item& sheet : rows.reading.instance.items) {
    const auto [line, unit] = rows.origins[list.entries.size()];
    const TableRow& row = *std::ranges::lower_bound(table.rows(), line, {}, &TableRow::line);
    within(table.place(row), [&, unit = unit] {
      if (sheet.value && *sheet.value < 0) throw Error("the cost is " + sheet.value->str() + "; it must be 0 or more");
      if (sheet.min_count > 0)
        throw Error("it says how many sheets must be used, which orthopack cannot honour; remove that column");
      list.entries.push_back({sheet.width, sheet.height, sheet.count, sheet.value, without_guard(sheet.name),
                              without_guard(sheet.material)});
      if (columns.blocked)
        list.entries.back().blocked =
            blocked_areas_in(row.at(*columns.blocked), blocked_unit ? blocked_unit : unit, list.unit);
    });
  }
  if (const auto unpriced = first_without_price(list.entries)) {
    throw Error(table.place({.line = rows.origins[*unpriced].line, .cells = {}}) +
                ": it has no cost, and others have one; fill it in, with 0 for a sheet that is paid for");
  }
  if (columns.blocked)
    list.notes.push_back("blocked areas are read from column " + std::to_string(*columns.blocked + 1));
  return list;
}

bool needs_stock(const ReadOptions& options) {
  return !options.overrides.container && (options.question == nullptr || options.question->has_many_containers);
}

void add_stock(StockList list, const ReadOptions& options, Reading& reading) {
  if (options.overrides.container) {
    reading.notes.emplace_back("its stock is not used, since other sheets are given");
  } else {
    reading.notes.insert(reading.notes.end(), list.notes.begin(), list.notes.end());
    reading.stock = std::move(list);
  }
}

Reading read_parts_and_stock(Table table, const ReadOptions& options) {
  const std::vector<TableRow>& rows = table.rows();
  if (!options.rows.empty()) return read_cut_list(std::move(table), options);
  const auto is_title = [&](std::size_t at) {
    const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
    return at + 1 < rows.size() && std::ranges::count_if(rows[at].cells, is_filled) == 1 && is_header(rows[at + 1]);
  };
  // "Boards" may be parts too, so such a title counts only if the job has no other sheets.
  std::optional<std::size_t> begin;
  std::size_t end = rows.size();
  bool has_parts_before = false;
  for (std::size_t at = 0; at < rows.size() && end == rows.size(); ++at) {
    if (!is_title(at)) {
      has_parts_before = has_parts_before || (!begin && has_lengths(rows[at]));
    } else if (const Title title(rows[at]); begin) {
      end = at;
    } else if (title.names_stock(has_parts_before && needs_stock(options)) && !title.names_material()) {
      begin = at;
    }
  }
  if (!begin || !(end == rows.size() ? has_parts_before : Title(rows[end]).names_parts()))
    return read_cut_list(std::move(table), options);
  // Below another header or title, the rows may be parts again.
  for (std::size_t at = *begin + 2; at < end; ++at) {
    const bool is_text = sizes_in(rows[at]) == 0 && !is_comment(rows[at]);
    if (is_text && std::any_of(&rows[at], rows.data() + end, has_lengths))
      return read_cut_list(std::move(table), options);
  }

  const auto at = [](Table& some, std::size_t row) { return some.rows().begin() + static_cast<std::ptrdiff_t>(row); };
  Table stock = table;
  stock.rows().assign(at(table, *begin), at(table, end));
  table.rows().erase(at(table, *begin), at(table, end));
  Reading reading = read_cut_list(std::move(table), options);
  const std::string place = stock.place(stock.rows().front());
  // Also where other sheets are given: if the table is no stock, passing it over would lose parts.
  StockList list = within("the stock", [&] { return read_stock_list(std::move(stock), options); });
  const bool has_one_unit =
      !list.unit || list.unit == unit_named(reading.instance.unit) || reading.instance.unit.empty();
  if (has_one_unit && !holds_largest_part(list.entries, reading.instance.items)) {
    throw Error(place +
                ": this table seems to be the stock, but a part is larger than all of it; say which lines are the "
                "parts with `rows`, "
                "such as `rows = {{5, 20}}`");
  }
  add_stock(std::move(list), options, reading);
  return reading;
}

}  // namespace orthopack
