// Which rows of a cut list are parts, and what became of the others.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/messages.hpp"
#include "formats/cut_lists/cut_list.hpp"
#include "formats/cut_lists/list_units.hpp"
#include "formats/cut_lists/materials.hpp"
#include "formats/cut_lists/row_reader.hpp"
#include "formats/cut_lists/titles.hpp"
#include "formats/cut_lists/unread.hpp"

namespace orthopack {
namespace {

/// Keeps the rows in the spans. Unless they bring a header, the nearest one above them stays too.
Table with_only(const std::vector<Span>& spans, Table table) {
  if (spans.empty()) return table;
  const auto is_left_out = [&](const TableRow& row) {
    return std::none_of(spans.begin(), spans.end(),
                        [&](Span span) { return row.line >= span.first && row.line <= span.second; });
  };
  std::vector<TableRow>& rows = table.rows();
  const auto first = std::find_if_not(rows.begin(), rows.end(), is_left_out);
  if (first == rows.end()) throw Error("`rows`: those lines are empty or past the end; give others");
  const auto above = std::find_if(std::make_reverse_iterator(first), rows.rend(), is_header);
  const std::optional<TableRow> header = above == rows.rend() ? std::nullopt : std::optional(*above);
  std::erase_if(rows, is_left_out);
  const auto own =
      std::find_if(rows.begin(), rows.end(), [](const TableRow& row) { return is_header(row) || sizes_in(row) >= 2; });
  if (header && (own == rows.end() || !is_header(*own))) rows.insert(rows.begin(), *header);
  return table;
}

const Table& within_column_limit(const Table& table) {
  for (const TableRow& row : table.rows()) {
    if (row.overflows && (!is_comment(row) || is_header(row)))
      throw Error(table.place(row) +
                  ": there are cells past the limit of 256 columns; remove the columns that are not needed");
  }
  return table;
}

class CutListReader {
 public:
  CutListReader(Table table, const ReadOptions& options)
      : table_(with_only(options.rows, std::move(table))),
        options_(options),
        columns_(choose_columns(within_column_limit(table_), options.columns, options.ignored_columns)) {}

  SheetRows read_sheets(StockColumns own) {
    lists_stock_ = true;
    std::erase_if(columns_.unused, [&](const Column& column) { return column.number == own.blocked; });
    const auto cost = std::ranges::find(columns_.unused, own.cost, &Column::number);
    if (cost != columns_.unused.end()) {
      if (!columns_.by_role.emplace(Role::value, *cost).second)
        throw Error(cost->label + " and " + columns_.find(Role::value)->label + " may both be the cost; remove one");
      columns_.unused.erase(cost);
    }
    SheetRows rows{read(), {}};
    const std::optional<Unit> given = options_.unit ? options_.unit : title_unit();
    for (const ListedPart& listed : listed_) {
      const auto unit = listed.part.units[0] ? listed.part.units[0] : given;
      rows.origins.push_back({listed.row->line, unit ? unit : unit_named(rows.reading.instance.unit)});
    }
    return rows;
  }

  Reading read() {
    const std::vector<const TableRow*> body = find_body();
    reader_.emplace(table_, columns_, body, options_.decimal_mark, lists_stock_);
    listed_.reserve(body.size());
    for (const TableRow* row : body) within(table_.place(*row), [&] { read_row(*row); });
    if (!reader_->thickness_is_plain())
      refuse_three_sides({*columns_.find(Role::width), *columns_.find(Role::height), *columns_.find(Role::depth)});
    if (listed_.empty() && std::count(uses_.begin(), uses_.end(), RowUse::disabled) == 0)
      throw Error("no row gives two sizes under " + columns_.description());
    refuse_unlabelled_totals();
    choose_material();
    check_the_rest();
    Reading reading;
    settle_units(reading.instance);
    for (ListedPart& listed : listed_)
      reading.instance.items.emplace_back(std::move(listed.part.item)).material = materials_.label(listed.material);
    write_notes(reading);
    return reading;
  }

 private:
  struct Skip {
    RowUse use;
    const char* reason;
  };

  void remark(const std::string& what, const TableRow& row) { remarks_[what].push_back(row.line); }
  RowUse& use_of(const TableRow& row) { return uses_[static_cast<std::size_t>(&row - table_.rows().data())]; }

  void skip(const TableRow& row, Skip why) {
    use_of(row) = why.use;
    remark(std::string("skipped as ") + why.reason, row);
  }

  /// The rows below the header that are no comments.
  std::vector<const TableRow*> find_body() {
    uses_.assign(table_.rows().size(), RowUse::header);
    std::vector<const TableRow*> body;
    for (std::size_t number = 0; number < table_.rows().size(); ++number) {
      TableRow& row = table_.rows()[number];
      if (number == columns_.header) continue;
      if (is_comment(row)) {
        skip(row, {RowUse::comment, "a comment"});
      } else if (number < columns_.header) {
        skip(row, {RowUse::title, "a title"});
      } else {
        if (table_.delimiter == ' ' && !repeats_header(row)) join_name(row);
        if (row.cells.size() > 1) shortest_ = std::min(shortest_, row.width);
        body.push_back(&row);
      }
    }
    return body;
  }

  /// Between single spaces, the words of a name fall into several cells.
  void join_name(TableRow& row) const {
    const Column* name = columns_.find(Role::name);
    const std::size_t at = name == nullptr ? row.cells.size() : name->number;
    const bool is_last = std::all_of(columns_.by_role.begin(), columns_.by_role.end(),
                                     [&](const auto& entry) { return entry.second.number <= at; });
    const auto is_headed = [](const Column& column) { return !column.title.empty(); };
    const bool ends_row = is_last && std::none_of(columns_.unused.begin(), columns_.unused.end(), is_headed);
    const Column* width = columns_.find(columns_.find(Role::size) != nullptr ? Role::size : Role::width);
    if (width->number != at + 1 && !ends_row) return;
    while (at + 1 < row.cells.size() && (is_last || sizes_in(row.cells[at + 1]) == 0)) {
      row.cells[at].text += ' ' + row.cells[at + 1].text;
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(at) + 1);
      --row.width;
    }
  }

  [[nodiscard]] bool repeats_header(const TableRow& row) const {
    if (!columns_.header) return false;
    const std::vector<Cell>& headings = table_.rows()[*columns_.header].cells;
    return std::equal(row.cells.begin(), row.cells.end(), headings.begin(), headings.end(),
                      [](const Cell& a, const Cell& b) { return a.text == b.text; });
  }

  /// A part may take up several rows of a workbook, with its cells merged over all of them.
  [[nodiscard]] bool continues_part_above(const TableRow& row) const {
    const auto is_merged = [&](Role role) {
      return columns_.find(role) != nullptr && row.at(columns_.find(role)->number).merged_above;
    };
    if (!is_merged(Role::size) && !(is_merged(Role::width) && is_merged(Role::height))) return false;
    const auto is_own = [&](const auto& entry) {
      return !is_merged(entry.first) && !row.at(entry.second.number).text.empty();
    };
    if (std::none_of(columns_.by_role.begin(), columns_.by_role.end(), is_own)) return true;
    if (!is_merged(Role::count)) return false;
    throw Error(
        "its sizes and its count are merged with the row above, so the count could be for each or for both; unmerge "
        "it");
  }

  /// Why the row in focus is not a piece, or nothing if it is one.
  std::optional<Skip> reason_to_skip(const TableRow& row) {
    const auto text = [&](Role role) -> const std::string& { return reader_->text(role); };
    const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
    const auto first = std::find_if(row.cells.begin(), row.cells.end(), is_filled);
    if (first == row.cells.end() || continues_part_above(row)) return Skip{RowUse::other, "merged with the row above"};
    if (repeats_header(row)) return Skip{RowUse::header, "a repeated header"};
    if (is_totals_word(folded(first->text))) return Skip{RowUse::totals, "totals"};
    if (listed_.empty() && unit_named(text(Role::width)) && unit_named(text(Role::height))) {
      for (auto& [role, column] : columns_.by_role) {
        if (is_side(role)) column.heading.unit = unit_named(text(role));
      }
      return Skip{RowUse::other, "units"};
    }
    const bool lone_text =
        first->type == Cell::typed && std::none_of(first + 1, row.cells.end(), is_filled) && sizes_in(*first) == 0;
    if (lone_text) refuse_other_delimiter(first->text);
    const auto is_number = [](const Cell& cell) { return sizes_in(cell) > 0 || cell.type != Cell::typed; };
    const bool may_be_title = !columns_.header && (listed_.empty() || table_.delimiter == ' ');
    if (lone_text || (may_be_title && std::none_of(row.cells.begin(), row.cells.end(), is_number)))
      return Skip{RowUse::title, columns_.header && row.width > 1 ? "having no size" : "text"};
    const auto is_nil = [&](Role role) { return is_blank(text(role)) || text(role) == "0"; };
    if (is_nil(Role::width) && is_nil(Role::height) && is_nil(Role::size))
      return Skip{RowUse::no_size, "having no size"};
    if (text(Role::width).find_first_of("0123456789") == std::string::npos && is_header(row))
      throw Error("a second table starts here, with other columns; choose one with `rows`, such as `rows = {{5, 20}}`");
    if (reader_->is_disabled()) return Skip{RowUse::disabled, "disabled"};
    return std::nullopt;
  }

  static void refuse_other_delimiter(const std::string& line) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
      const auto cells = split(std::string_view(line).substr(0, 1000), delimiter);
      if (std::count_if(cells.begin(), cells.end(),
                        [](std::string_view cell) { return sizes_in({std::string(cell)}) > 0; }) >= 2) {
        throw Error("this row is divided differently from the others; use one delimiter throughout");
      }
    }
  }

  /// A cell too many or too few shifts the others into the wrong columns.
  void refuse_shifted_cells(const TableRow& row) const {
    if (table_.delimiter == 0) return;
    std::size_t used = 0;
    for (const auto& [role, column] : columns_.by_role) {
      used = std::max(used, column.number + 1);
      const bool may_be_left_off = role == Role::name || (role == Role::count && !columns_.header);
      if (column.number >= row.width && !may_be_left_off)
        throw Error("the row ends before " + column.label + "; fill it in, or add its delimiter");
    }
    const std::size_t expected = columns_.header            ? table_.rows()[*columns_.header].width
                                 : options_.columns.empty() ? used
                                                            : row.width;
    const bool one_more_than_others =
        table_.delimiter == ',' && columns_.header && row.width > std::max(expected, shortest_);
    if (row.cells.size() > expected || one_more_than_others) {
      throw Error(std::string("the row has more cells than the others; ") +
                  (table_.delimiter == ' ' ? "write all rows alike, such as Side 720x560 2"
                                           : "put a name or a decimal comma that holds the delimiter in quotes"));
    }
  }

  void read_row(const TableRow& row) {
    reader_->focus(row);
    if (const auto why = reason_to_skip(row)) return skip(row, *why);
    refuse_shifted_cells(row);
    PartRow part = reader_->read_part();
    for (const char* what : part.remarks) remark(what, row);
    const Column* thickness = columns_.find(Role::thickness);
    const DecimalMarks marks =
        thickness == nullptr ? DecimalMarks{.point = true} : reader_->marks_for(row.at(thickness->number));
    const std::size_t material = materials_.add(std::exchange(part.material, {}), marks);
    listed_.push_back({&row, std::move(part), material});
    use_of(row) = RowUse::part;
  }

  void refuse_unlabelled_totals() const {
    const auto adds_up = [&](Decimal Item::*side) {
      double sum = 0;
      for (const ListedPart& listed : listed_) sum += (listed.part.item.*side).to_double();
      return std::abs(sum / (listed_.back().part.item.*side).to_double() - 2) < 1e-9;
    };
    if (listed_.size() > 3 && (!lists_stock_ || listed_.back().part.item.name.empty()) && adds_up(&Item::width) &&
        adds_up(&Item::height)) {
      throw Error(table_.place(*listed_.back().row) +
                  ": its sizes are the sums of those above; name it Total, or move it up if it is a piece");
    }
  }

  void choose_material() {
    if (lists_stock_ || (options_.each_material && options_.material.empty())) return;
    const auto has_material = [&](const ListedPart& listed) { return !materials_.label(listed.material).empty(); };
    if (options_.has_stock && std::ranges::none_of(listed_, has_material)) return;
    const std::size_t chosen = materials_.choose(options_.material);
    std::erase_if(listed_, [&](const ListedPart& listed) {
      if (listed.material != chosen) skip(*listed.row, {RowUse::other_material, "another material"});
      return listed.material != chosen;
    });
  }

  void check_the_rest() const {
    ListAccount account{table_, columns_, options_, {}, lists_stock_};
    auto next = listed_.begin();
    for (std::size_t number = 0; number < uses_.size(); ++number)
      account.rows.push_back(
          {&table_.rows()[number], uses_[number], uses_[number] == RowUse::part ? &next++->part.item : nullptr});
    check_unread_rows(account);
    check_unread_columns(account);
  }

  [[nodiscard]] std::optional<Unit> title_unit() const {
    std::optional<Unit> found;
    for (std::size_t number = 0; number < uses_.size(); ++number) {
      const TableRow& row = table_.rows()[number];
      const auto unit =
          uses_[number] == RowUse::title || uses_[number] == RowUse::comment ? Title(row).unit() : std::nullopt;
      if (unit && found && unit != found)
        throw Error(table_.place(row) + ": it states another unit than a line above; put the units in the cells");
      if (unit) found = unit;
    }
    return found;
  }

  void settle_units(Instance& instance) {
    const SettledUnit settled = settle_unit(table_, listed_, options_.unit ? options_.unit : title_unit());
    if (settled.unit) instance.unit = unit_symbol(*settled.unit);
    for (const TableRow* row : settled.assumed) remark("taken in " + instance.unit + ", having no unit", *row);
  }

  void write_notes(Reading& reading) const {
    const std::map<char, std::string> delimiters = {
        {',', "commas"}, {';', "semicolons"}, {'\t', "tabs"}, {' ', "spaces"}};
    const auto known = delimiters.find(table_.delimiter);
    const std::string source =
        table_.delimiter == 0
            ? "sheet " + in_quotes(table_.name)
            : "divided by " + (known == delimiters.end() ? in_quotes({&table_.delimiter, 1}) : known->second);
    reading.notes = {counted(std::ssize(listed_), lists_stock_ ? "size" : "item") + (lists_stock_ ? " of stock" : "") +
                         ", " + source + (reader_->marks().comma ? ", with decimal commas" : "") +
                         (columns_.header ? "" : ", no header") +
                         "; unit: " + (reading.instance.unit.empty() ? "none stated" : reading.instance.unit),
                     columns_.description(lists_stock_)};
    if (columns_.find(Role::depth) != nullptr)
      reading.notes.emplace_back("the smallest of the three sides is the thickness");
    for (const auto& [what, lines] : remarks_) {
      std::vector<std::string> shown;
      for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 10); ++i)
        shown.push_back(std::to_string(lines[i]));
      reading.notes.push_back(
          std::string(table_.delimiter == 0 ? "row" : "line") + (lines.size() > 1 ? "s " : " ") + joined(shown, ", ") +
          (lines.size() > shown.size() ? " and " + std::to_string(lines.size() - shown.size()) + " more" : "") + ": " +
          what);
    }
  }

  Table table_;
  const ReadOptions& options_;
  Columns columns_;
  bool lists_stock_ = false;
  std::optional<RowReader> reader_;
  std::vector<RowUse> uses_;  ///< Of each row of the table.
  std::size_t shortest_ = Table::most_columns;
  Materials materials_;
  std::vector<ListedPart> listed_;
  std::map<std::string, std::vector<std::size_t>> remarks_;
};

}  // namespace

Reading read_cut_list(Table table, const ReadOptions& options) {
  return CutListReader(std::move(table), options).read();
}

SheetRows read_sheet_rows(Table table, const ReadOptions& options, StockColumns columns) {
  return CutListReader(std::move(table), options).read_sheets(columns);
}

}  // namespace orthopack
