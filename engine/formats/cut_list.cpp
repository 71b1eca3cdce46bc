#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "formats/cell_values.hpp"
#include "formats/columns.hpp"
#include "formats/reading.hpp"
#include "model/numbers.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

/// A row that describes a piece, before units and materials are settled.
struct Listed {
  const TableRow* row;
  Item item;
  std::array<std::optional<Unit>, 2> units;
  std::size_t material;
};

class CutListReader {
 public:
  CutListReader(const Table& table, const ReadOptions& options)
      : table_(table), options_(options), columns_(choose_columns(table, options.columns)) {}

  Reading read() {
    const std::size_t first = columns_.header ? *columns_.header + 1 : 0;
    for (std::size_t number = 0; number + 1 < first; ++number) remark("skipped as a title", table_.rows()[number]);
    for (std::size_t number = first; number < table_.rows().size(); ++number) {
      if (is_comment(table_.rows()[number])) {
        remark("skipped as a comment", table_.rows()[number]);
      } else {
        body_.push_back(&table_.rows()[number]);
      }
    }
    survey();
    for (const TableRow* row : body_) within(table_.place(*row), [&] { read_row(*row); });
    if (listed_.empty() && remarks_.count("skipped as disabled") == 0)
      throw Error("no row gives two sizes under " + columns_.description());
    refuse_unlabelled_totals();
    choose_material();
    Reading reading;
    settle_units(reading.instance);
    for (Listed& listed : listed_) reading.instance.items.push_back(std::move(listed.item));
    write_notes(reading);
    return reading;
  }

 private:
  void remark(const std::string& what, const TableRow& row) { remarks_[what].push_back(row.line); }

  /// Folds the row's cells once, since each is looked at several times.
  void focus(const TableRow& row) {
    for (const auto& [role, column] : columns_.by_role) {
      if (role != Role::name) texts_[static_cast<std::size_t>(role)] = folded(row.at(column.number).text);
    }
  }

  /// Of the row in focus.
  [[nodiscard]] const std::string& text(Role role) const { return texts_[static_cast<std::size_t>(role)]; }

  /// Learns what only the whole list shows: its decimal mark, and which columns mark "yes" and leave "no" blank.
  void survey() {
    bool has_eighths = false;
    for (const TableRow* row : body_) {
      focus(*row);
      shortest_ = std::min(shortest_, row->cells.size() > 1 ? row->width : shortest_);
      for (const Role role : {Role::width, Role::height, Role::size, Role::value, Role::thickness, Role::count}) {
        const Column* column = columns_.find(role);
        if (column == nullptr || row->at(column->number).type != Cell::typed) continue;
        const std::string& cell = text(role);
        marks_.observe(cell);
        for (const char* eighth : {".125", ".375", ".625", ".875"})
          has_eighths = has_eighths || cell.find(eighth) != std::string::npos;
      }
      for (const Role role : {Role::rotate, Role::enabled}) {
        const std::string& cell = text(role);
        if (!is_blank(cell) && cell != "x" && cell != "✓" && cell != "✔") not_only_ticks_.insert(role);
        if (!is_blank(cell)) answered_.insert(role);
      }
    }
    if (options_.decimal_mark != 0) marks_ = {options_.decimal_mark == '.', options_.decimal_mark == ','};
    // Whoever separates by commas, or lists eighths of an inch, means 23.125 as a decimal.
    point_is_likely_ = !marks_.comma && (table_.delimiter == ',' || (has_eighths && table_.delimiter != ';'));
  }

  [[nodiscard]] DecimalMarks marks_for(const Cell& cell) const {
    const bool has_point = cell.type == Cell::number || (point_is_likely_ && cell.text.find(',') == std::string::npos);
    return has_point ? DecimalMarks{.point = true} : marks_;
  }

  /// Reads a cell that is not blank with `parse`, naming the column in any Error.
  template <class Parse>
  auto field(const TableRow& row, Role role, const Parse& parse) const {
    using Parsed = std::optional<decltype(parse("", marks_))>;
    const std::string& cell_text = text(role);
    if (is_blank(cell_text)) return Parsed();
    const Column& column = *columns_.find(role);
    return within(column.label, [&] {
      const Cell& cell = row.at(column.number);
      if (cell.type == Cell::date)
        throw Error("the spreadsheet has made this cell a date; format it as text and type it again");
      if (cell.type == Cell::unsaved_formula)
        throw Error("the formula has no saved result; open the workbook in a spreadsheet and save it");
      return Parsed(parse(cell_text, marks_for(cell)));
    });
  }

  [[nodiscard]] std::optional<bool> answer(const TableRow& row, Role role) const {
    const auto given =
        field(row, role, [&](std::string_view cell, DecimalMarks /*marks*/) { return parse_answer(cell, role); });
    return !given && answered_.contains(role) && !not_only_ticks_.contains(role) ? false : given;
  }

  /// Why the row is not a piece, or nothing if it is one.
  std::optional<std::string> reason_to_skip(const TableRow& row) {
    if (columns_.header && std::equal(row.cells.begin(), row.cells.end(), table_.rows()[*columns_.header].cells.begin(),
                                      table_.rows()[*columns_.header].cells.end(),
                                      [](const Cell& a, const Cell& b) { return a.text == b.text; })) {
      return "a repeated header";
    }
    const auto first =
        std::find_if(row.cells.begin(), row.cells.end(), [](const Cell& cell) { return !cell.text.empty(); });
    if (is_totals_word(folded(first->text))) return "totals";
    if (const auto unit = unit_named(text(Role::width)); unit && listed_.empty() && unit_named(text(Role::height))) {
      for (const Role role : {Role::width, Role::height}) columns_.by_role.at(role).unit = unit_named(text(role));
      return "units";
    }
    const bool lone_text = first + 1 == row.cells.end() && sizes_in(*first) == 0;
    if (lone_text) refuse_other_delimiter(first->text);
    const auto is_number = [](const Cell& cell) { return sizes_in(cell) > 0 || cell.type != Cell::typed; };
    const bool may_be_title = !columns_.header && (listed_.empty() || table_.delimiter == ' ');
    if (lone_text || (may_be_title && std::none_of(row.cells.begin(), row.cells.end(), is_number))) {
      return columns_.header && row.width > 1 ? "having no size" : "text";
    }
    const auto is_nil = [&](Role role) { return is_blank(text(role)) || text(role) == "0"; };
    if (is_nil(Role::width) && is_nil(Role::height) && is_nil(Role::size)) return "having no size";
    if (answer(row, Role::enabled) == false || answer(row, Role::disabled) == true) return "disabled";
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
      throw Error(
          "the row has more cells than the others; put a name or a decimal comma that holds the delimiter in quotes");
    }
  }

  /// Between single spaces, the words of a name fall into several cells.
  [[nodiscard]] TableRow with_name_joined(TableRow row) const {
    const Column* name = columns_.find(Role::name);
    const std::size_t at = name == nullptr ? row.cells.size() : name->number;
    const bool is_last = std::all_of(columns_.by_role.begin(), columns_.by_role.end(),
                                     [&](const auto& entry) { return entry.second.number <= at; });
    while (at + 1 < row.cells.size() && (sizes_in(row.cells[at + 1]) == 0 || is_last)) {
      const Column* width = columns_.find(columns_.find(Role::size) != nullptr ? Role::size : Role::width);
      if (width->number != at + 1 && !(is_last && columns_.ignored.empty())) break;
      row.cells[at].text += ' ' + row.cells[at + 1].text;
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(at) + 1);
      --row.width;
    }
    return row;
  }

  std::array<Quantity, 2> read_sides(const TableRow& row) const {
    const auto pair = field(row, Role::size, [](std::string_view cell, DecimalMarks marks) {
      const auto factors = factors_of(cell);
      if (factors.size() != 2) throw Error(in_quotes(cell) + " is not two lengths; write them like 720 x 560");
      std::array sides{parse_length(factors[0], marks), parse_length(factors[1], marks)};
      if (!sides[0].unit) sides[0].unit = sides[1].unit;
      return sides;
    });
    const auto row_unit =
        field(row, Role::unit, [](std::string_view cell, DecimalMarks /*marks*/) { return unit_named(cell); });
    std::array<Quantity, 2> sides;
    for (const std::size_t axis : {0, 1}) {
      const Role role = pair ? Role::size : axis == 0 ? Role::width : Role::height;
      const auto side = pair ? (*pair)[axis] : field(row, role, parse_length);
      if (!side || side->amount <= 0)
        throw Error(columns_.find(role)->label + " is " + (side ? side->amount.str() : "empty") +
                    "; give a length above 0");
      sides[axis] = *side;
      if (!side->unit) sides[axis].unit = row_unit && *row_unit ? *row_unit : columns_.find(role)->unit;
    }
    return sides;
  }

  void read_row(const TableRow& original) {
    const TableRow joined_row = table_.delimiter == ' ' ? with_name_joined(original) : TableRow{};
    const TableRow& row = table_.delimiter == ' ' ? joined_row : original;
    focus(row);
    if (const auto reason = reason_to_skip(row)) return remark("skipped as " + *reason, row);
    refuse_shifted_cells(row);
    const auto [width, height] = read_sides(row);
    const auto count = field(row, Role::count, parse_count);
    const Column* name = columns_.find(Role::name);
    const Item item{.width = width.amount,
                    .height = height.amount,
                    .count = count.value_or(1),
                    .min_count = field(row, Role::min_count, parse_count).value_or(0),
                    .value = field(row, Role::value, parse_number),
                    .rotate = answer(row, Role::rotate).value_or(true) && !answer(row, Role::lock).value_or(false),
                    .name = name == nullptr ? "" : row.at(name->number).text};
    if (!count && columns_.find(Role::count) != nullptr) remark("taken as 1, having no count", row);
    if (!item.value && columns_.find(Role::value) != nullptr) remark("valued by area, having no value", row);
    if (!answer(row, Role::rotate) && columns_.find(Role::rotate) != nullptr)
      remark("free to turn, having no answer on that", row);
    if (width.rounded || height.rounded) remark("taken as written, though marked as rounded", row);
    if (row.hidden) remark("read, though hidden", row);
    listed_.push_back({&original, item, {width.unit, height.unit}, note_material(row)});
  }

  /// Neighbouring rows of one material share its entry.
  std::size_t note_material(const TableRow& row) {
    std::vector<std::string> parts;
    for (const Role role : {Role::material, Role::thickness}) {
      if (!is_blank(text(role))) parts.push_back(row.at(columns_.find(role)->number).text);
    }
    if (materials_.empty() || materials_.back() != parts) materials_.push_back(std::move(parts));
    return materials_.size() - 1;
  }

  void refuse_unlabelled_totals() const {
    const auto adds_up = [&](Decimal Item::*side) {
      double sum = 0;
      for (const Listed& listed : listed_) sum += (listed.item.*side).to_double();
      return std::abs(sum / (listed_.back().item.*side).to_double() - 2) < 1e-9;
    };
    if (listed_.size() > 3 && adds_up(&Item::width) && adds_up(&Item::height)) {
      throw Error(table_.place(*listed_.back().row) +
                  ": its sizes are the sums of those above; name it Total, or move it up if it is a piece");
    }
  }

  void choose_material() {
    std::map<std::string, std::string> materials;  // As shown, by their folded form.
    std::set<std::string> chosen;
    const std::string wanted = folded(options_.material);
    std::vector<bool> taken;
    for (const std::vector<std::string>& parts : materials_) {
      const std::string label = parts.empty() ? "none" : joined(parts, " / ");
      const std::string& key = materials.emplace(folded(label), label).first->first;
      taken.push_back(
          wanted.empty() || key == wanted ||
          std::any_of(parts.begin(), parts.end(), [&](const std::string& part) { return folded(part) == wanted; }));
      if (taken.back()) chosen.insert(key);
    }
    std::erase_if(listed_, [&](const Listed& listed) {
      if (!taken[listed.material]) remark("skipped as another material", *listed.row);
      return !taken[listed.material];
    });
    if (chosen.size() == 1 || materials.empty()) return;
    std::vector<std::string> labels;
    for (const auto& [key, label] : materials) {
      if (labels.size() < 30) labels.push_back(in_quotes(label));
    }
    throw Error((chosen.empty() ? "no row is of the material " + in_quotes(options_.material)
                                : "the list mixes materials or thicknesses, which are separate jobs") +
                "; choose one with --material: " + joined(labels, ", "));
  }

  void settle_units(Instance& instance) {
    std::set<Unit> stated;
    for (const Listed& listed : listed_) {
      for (const auto& unit : listed.units) {
        if (unit) stated.insert(*unit);
      }
    }
    const bool is_clear = stated.size() == 1 || stated == std::set{Unit::inch, Unit::foot};
    const auto fallback = options_.unit || !is_clear ? options_.unit : *stated.begin();
    if (fallback) stated.insert(*fallback);
    if (stated.empty()) return;
    Unit common = *stated.begin();
    for (const Unit unit : stated) common = common_unit(common, unit);
    instance.unit = unit_symbol(common);
    for (Listed& listed : listed_) {
      for (const std::size_t axis : {0, 1}) {
        if (!listed.units[axis] && !fallback) {
          throw Error(table_.place(*listed.row) +
                      ": a length has no unit, and the others have several; give it one, or use --unit");
        }
        if (!listed.units[axis] && !options_.unit && axis == 0)
          remark("taken in " + instance.unit + ", having no unit", *listed.row);
        Decimal& side = axis == 0 ? listed.item.width : listed.item.height;
        side = converted(side, listed.units[axis] ? *listed.units[axis] : *fallback, common).value();
      }
    }
  }

  void write_notes(Reading& reading) const {
    const std::map<char, std::string> delimiters = {
        {',', "commas"}, {';', "semicolons"}, {'\t', "tabs"}, {' ', "spaces"}};
    const auto known = delimiters.find(table_.delimiter);
    const std::string source =
        table_.delimiter == 0
            ? "sheet " + in_quotes(table_.name)
            : "divided by " + (known == delimiters.end() ? in_quotes({&table_.delimiter, 1}) : known->second);
    reading.notes = {counted(std::ssize(listed_), "item") + ", " + source +
                         (marks_.comma ? ", with decimal commas" : "") + (columns_.header ? "" : ", no header") +
                         "; unit: " + (reading.instance.unit.empty() ? "none stated" : reading.instance.unit),
                     columns_.description()};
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

  const Table& table_;
  const ReadOptions& options_;
  Columns columns_;
  std::vector<const TableRow*> body_;
  std::size_t shortest_ = Table::most_columns;
  std::array<std::string, static_cast<std::size_t>(Role::unit) + 1> texts_;
  std::vector<std::vector<std::string>> materials_;  ///< Each one's name and thickness, as far as given.
  DecimalMarks marks_;
  bool point_is_likely_ = false;
  std::set<Role> answered_;
  std::set<Role> not_only_ticks_;
  std::vector<Listed> listed_;
  std::map<std::string, std::vector<std::size_t>> remarks_;
};

}  // namespace

Reading read_cut_list(const Table& table, const ReadOptions& options) { return CutListReader(table, options).read(); }

}  // namespace orthopack
