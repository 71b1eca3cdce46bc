#include "formats/research/packingsolver.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <span>

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/cut_list.hpp"
#include "formats/research/bins.hpp"
#include "formats/tables/word_list.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "model/validate.hpp"

namespace orthopack {
namespace {

/// Lower case, and with letters and digits only, since the files spell one name in several ways.
std::string plain_name(const Cell& cell) { return joined(words_in(folded(cell.text)), ""); }

bool sets_no_limit(const Cell& cell) {
  static const WordList words = "0 0.0 -1 inf none";
  return cell.text.empty() || words.has(lower_case(cell.text));
}

/// It stands for any number of copies, and for a cost that is the area.
bool is_minus_one(const Cell& cell) {
  static const WordList spellings = "-1 -1.0 -1,0";
  return spellings.has(folded(cell.text));
}

Decimal number_in(const Cell& cell) {
  const std::string text = folded(cell.text);
  DecimalMarks marks{.point = text.find(',') == std::string::npos};
  marks.observe(text);
  return is_blank(text) ? 0 : parse_number(text, marks);
}

/// Such as a MAXIMUM_WEIGHT of 0 throughout.
bool sets_no_limits(const Table& table, std::size_t header, std::size_t column) {
  const Cell& heading = table.rows()[header].at(column);
  return read_heading(heading.text).role == Role::none && plain_name(heading) != "cost" &&
         std::ranges::all_of(std::span(table.rows()).subspan(header + 1),
                             [&](const TableRow& row) { return sets_no_limit(row.at(column)); });
}

class Job {
 public:
  Job(const ReadOptions& options, Reading& reading) : options_(options), reading_(reading) {}

  void read(const JobFiles& files) {
    read_with(files.defects, [&](const Table& table) { read_defects(table, files.bins.has_value()); });
    read_with(files.bins, [&](const Table& table) { read_bins(table); });
    read_with(files.parameters, [&](const Table& table) { read_parameters(table); });
  }

 private:
  void read_with(const std::optional<JobFile>& file, const std::function<void(const Table&)>& reader) {
    if (!file) return;
    label_ = file_label(file->path);
    within(label_, [&] { reader(read_delimited(decode_text(file->bytes, options_.encoding))); });
  }

  void note(const std::string& what) { reading_.notes.push_back(what + " from " + label_); }

  /// BIN counts the rows of the bins file from 0. The 2018 ROADEF challenge calls it PLATE_ID.
  void read_defects(const Table& table, bool has_bins) {
    if (std::ranges::none_of(table.rows(), [](const TableRow& row) { return sizes_in(row) > 0; })) return;
    if (!has_bins || options_.overrides.container)
      refuse_unsupported("the defects go with other sheets than those of their bins file",
                         "move this file away, and give them with `blocked`");
    if (table.rows().size() > limits::blocked_areas + 1)
      throw Error("there are more than the limit of 100,000 blocked areas; join some");
    const TableRow& header = table.rows().front();
    std::map<std::string, std::size_t> columns;
    for (std::size_t column = 0; column < header.cells.size(); ++column) {
      static const WordList known = "id defectid bin x y width height name note notes remark remarks comment comments";
      std::string name = plain_name(header.cells[column]);
      if (name == "plateid" || name == "binid") name = "bin";
      if (!known.has(name) || !columns.emplace(name, column).second)
        throw Error("the heading " + in_quotes(header.cells[column].text) +
                    " is not known here; use ID,BIN,X,Y,WIDTH,HEIGHT");
    }
    const auto cell_of = [&](const TableRow& row, const std::string& name) {
      std::string text = columns.contains(name) ? folded(row.at(columns.at(name)).text) : "";
      if (!is_blank(text) && row.cells.size() <= header.cells.size()) return text;
      throw Error(table.place(row) +
                  ": a defect needs one number for each of BIN, X, Y, WIDTH and HEIGHT; fill them in");
    };
    const std::span<const TableRow> rows = std::span(table.rows()).subspan(1);
    DecimalMarks marks;
    for (const TableRow& row : rows) {
      for (const char* name : {"x", "y", "width", "height"}) marks.observe(cell_of(row, name));
    }
    if (options_.decimal_mark != 0) marks = {options_.decimal_mark == '.', options_.decimal_mark == ','};
    for (const TableRow& row : rows) {
      const auto number = [&](const std::string& name) {
        const std::string text = cell_of(row, name);
        const bool has_point = !marks.comma && table.delimiter == ',' && text.find(',') == std::string::npos;
        return within(table.place(row),
                      [&] { return parse_number(text, has_point ? DecimalMarks{.point = true} : marks); });
      };
      defects_[number("bin")].push_back({number("x"), number("y"), number("width"), number("height")});
    }
    note("blocked areas, which a cut may cross, are");
  }

  void read_parameters(const Table& table) {
    for (const TableRow& row : table.rows()) {
      within(table.place(row), [&] { read_parameter(row); });
    }
  }

  void read_parameter(const TableRow& row) {
    // The question stands in for the objective, and a cut may always cross a defect.
    static const WordList of_no_account = "name objective leftovermode cutthroughdefects cutthroughdefect";
    static const WordList finds_width = "opendimensionx odx strippackingwidth sppw";
    const std::string name = plain_name(row.at(0));
    const Cell& value = row.at(1);
    const Formulation* question = options_.question;
    const bool finds_height_alone = question != nullptr && question->finds_height && !question->finds_width;
    if (name == "objective" && finds_width.has(plain_name(value)) && finds_height_alone &&
        !options_.overrides.container) {
      refuse_unsupported(
          "the objective " + in_quotes(value.text) + " makes the strip's width least, not its height",
          "exchange the sides with `columns = width=HEIGHT,height=WIDTH` and give the bin's height with `container`");
    }
    if (name.starts_with("cutthroughdefect") && has_defects_ && (sets_no_limit(value) || plain_name(value) == "false"))
      refuse_unsupported("no cut may cross a defect", "remove that line to allow it");
    if (name == "cutthickness") {
      if (options_.overrides.gap) return;
      if (row.cells.size() != 2) throw Error("cut_thickness needs one number; write it like cut_thickness,3.2");
      reading_.instance.gap = number_in(value);
      reading_.stated.insert("gap");
      note("a kerf of " + reading_.instance.gap.str() + " is");
    } else if (!of_no_account.has(name) && !is_comment(row) && (row.cells.size() != 2 || !sets_no_limit(value))) {
      static const WordList of_cuts = "*stage *cut *waste";
      if (of_cuts.has(name)) {
        refuse_unsupported(in_quotes(row.at(0).text) + " asks for guillotine cuts by PackingSolver's rules",
                           "remove that line, and ask for ours with `guillotine` or `stages`");
      }
      refuse_unsupported(in_quotes(row.at(0).text) + " restricts the layout", "remove that line to solve without it");
    }
  }

  /// The columns that only PackingSolver has are read here, and the others as in any cut list.
  void read_bins(const Table& table) {
    Table sizes = table;
    ReadOptions list{.unit = unit_named(reading_.instance.unit)};
    const auto header = find_header(table);
    const std::vector<Cell> headings = header ? table.rows()[*header].cells : std::vector<Cell>{};
    bool states_copies = false;
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const std::string name = plain_name(headings[column]);
      const bool is_count = read_heading(headings[column].text).role == Role::count;
      states_copies = states_copies || is_count;
      for (std::size_t row = *header + 1; row < table.rows().size(); ++row) {
        const Cell& cell = table.rows()[row].at(column);
        if (is_count && is_minus_one(cell)) sizes.rows()[row].cells[column].text = "unlimited";
        if (is_count && is_blank(cell.text) && sizes_in(table.rows()[row]) >= 2) {
          std::vector<Cell>& cells = sizes.rows()[row].cells;
          cells.resize(std::max(cells.size(), column + 1));
          cells[column].text = "1";
        }
        if (name == "cost" && is_minus_one(cell)) sizes.rows()[row].cells[column].text.clear();
        if ((name == "id" || name == "plateid") && !defects_.empty() && cell.text != std::to_string(row - *header - 1))
          throw Error(table.place(table.rows()[row]) +
                      ": defects name their bin by its place, so the ids must count from 0; renumber them");
        within(table.place(table.rows()[row]), [&] { read_bin_cell(name, headings[column], cell); });
      }
      if (name.find("trim") != std::string::npos || name == "copiesmin" || name == "plateid" ||
          sets_no_limits(table, *header, column))
        list.list.ignored_columns.push_back(std::to_string(column + 1));
    }
    const SheetRows rows = read_sheet_rows(std::move(sizes), list);
    // No setting reaches this file.
    if (!rows.reading.doubts.empty())
      throw Error(rows.reading.doubts.first_subject() + "; mend it, or give the bins with `stock`");
    const Instance& bins = rows.reading.instance;
    if (bins.items.empty()) throw Error("it lists no bin; give the container with `container`");
    if (bins.unit != reading_.instance.unit && !options_.overrides.container)
      throw Error("its unit is not the items'; give the container with `container`");
    std::vector<Stock> stock;
    for (const Item& bin : bins.items) {
      if (bin.material != bins.items[0].material)
        refuse_unsupported("the bins are of several materials", "give them with `stock`");
      stock.push_back({bin.width, bin.height, states_copies ? bin.count : 1, bin.value});
      if (auto own = defects_.extract(stock.size() - 1)) stock.back().blocked = std::move(own.mapped());
      has_defects_ = has_defects_ || !stock.back().blocked.empty();
    }
    if (!defects_.empty())
      throw Error("a defect is on bin " + defects_.begin()->first.str() +
                  ", which is not listed; add it, or remove the defect");
    // Converted benchmarks list one bin, without a count, however many the problem may use.
    take_trimmed(std::move(stock), !states_copies && bins.items.size() == 1);
    if (must_use_a_bin_ && reading_.instance.stock.size() > 1)
      refuse_unsupported("some bins must be used", "remove COPIES_MIN to take the cheapest");
    if (!states_copies && !reading_.instance.stock.empty()) note("having no COPIES, there is one of each bin");
  }

  void read_bin_cell(const std::string& name, const Cell& heading, const Cell& cell) {
    static const WordList trims = "lefttrim righttrim bottomtrim toptrim";
    static const WordList of_no_account = "id plateid cost *trimtype";
    if (trims.has(name)) {
      const Decimal trim = number_in(cell);
      if (trim < 0 || trim.places() > finest_places)
        throw Error(in_quotes(cell.text) + " is not a trim; give a length");
      if (trims_.emplace(name, trim).first->second != trim && !options_.overrides.margin)
        refuse_unsupported("the bins have different trims", "give one for all with `margin`");
    } else if (name == "copiesmin") {
      must_use_a_bin_ = must_use_a_bin_ || !sets_no_limit(cell);
      if (!sets_no_limit(cell) && cell.text != "1" && !options_.overrides.container)
        refuse_unsupported("several bins must be used", "give their size with `container` to use as few as it takes");
    } else if (const Role role = read_heading(heading.text).role;
               role == Role::none && !of_no_account.has(name) && sizes_in(cell) > 0 && !sets_no_limit(cell)) {
      refuse_unsupported("the column " + in_quotes(heading.text) + " may restrict the bin",
                         "remove it to solve without it");
    }
  }

  /// The least trim becomes the margin, and what the others have more comes off each bin.
  void take_trimmed(std::vector<Stock> bins, bool is_open) {
    Instance& instance = reading_.instance;
    const auto trim = [&](const char* name) { return options_.overrides.margin ? 0 : scaled(trims_[name]); };
    const Wide margin = std::min({trim("lefttrim"), trim("righttrim"), trim("bottomtrim"), trim("toptrim")});
    const Wide across = trim("lefttrim") + trim("righttrim") - 2 * margin;
    const Wide up = trim("bottomtrim") + trim("toptrim") - 2 * margin;
    instance.margin = unscaled(margin);
    if (margin > 0) note("a margin of " + instance.margin.str() + " is");
    if (options_.overrides.container) {
      if (across + up > 0)
        refuse_unsupported("unequal trims go with another `container`", "state the margin too, with `margin`");
      return;
    }
    for (Stock& bin : bins) {
      if (across + up == 0) break;
      validate({.stock = {bin}});
      if (across >= scaled(bin.width) || up >= scaled(bin.height))
        throw Error("the trims leave nothing of the bin; make them smaller");
      if (!bin.cost) bin.cost = area_of(bin.width, bin.height);
      bin.width = unscaled(scaled(bin.width) - across);
      bin.height = unscaled(scaled(bin.height) - up);
      for (BlockedArea& area : bin.blocked) {
        shift(area.x, area.width, trim("lefttrim") - margin, bin.width);
        shift(area.y, area.height, trim("bottomtrim") - margin, bin.height);
      }
      std::erase_if(bin.blocked, [](const BlockedArea& area) { return area.width <= 0 || area.height <= 0; });
    }
    take_bins(std::move(bins), is_open, options_, instance);
    const std::string sheets = instance.stock.empty() ? "the container" : "the stock";
    const std::string size = instance.stock.empty() ? ", " + size_text(*instance.width, *instance.height) + ',' : "";
    note(across + up == 0 ? sheets + " is" : sheets + size + " is what the unequal trims leave of the bin");
  }

  /// Measures a stretch from a later origin, and cuts it to the room from there.
  static void shift(Decimal& at, Decimal& side, Wide origin, const Decimal& room) {
    const Wide end = std::min(scaled(at) + scaled(side) - origin, scaled(room));
    at = unscaled(std::max<Wide>(scaled(at) - origin, 0));
    side = unscaled(end - scaled(at));
  }

  const ReadOptions& options_;
  Reading& reading_;
  std::string label_;  ///< Of the file that is being read.
  std::map<std::string, Decimal> trims_;
  std::map<Decimal, std::vector<BlockedArea>> defects_;  ///< By bin, until that is read.
  bool has_defects_ = false;
  bool must_use_a_bin_ = false;
};

}  // namespace

std::array<std::string, 3> packingsolver_paths(const std::string& items_path, const std::string& bins_path) {
  const auto beside = [&](std::string_view wanted) -> std::string {
    // The 2018 ROADEF challenge calls its items a batch.
    for (const auto& [path, ending] : {std::pair<std::string_view, std::string_view>{items_path, "items.csv"},
                                       {items_path, "batch.csv"},
                                       {bins_path, "bins.csv"}}) {
      if (!path.ends_with(ending)) continue;
      std::string found = std::string(path.substr(0, path.size() - ending.size())).append(wanted);
      if (std::error_code absent; std::filesystem::exists(found, absent)) return found;
    }
    return "";
  };
  return {bins_path.empty() ? beside("bins.csv") : bins_path, beside("defects.csv"), beside("parameters.csv")};
}

JobFiles find_packingsolver_files(const std::string& items_path, const std::string& bins_path) {
  const auto file = [](const std::string& path) {
    return path.empty() ? std::nullopt : std::optional(JobFile{path, read_file(path)});
  };
  const auto [bins, defects, parameters] = packingsolver_paths(items_path, bins_path);
  return {file(bins), file(defects), file(parameters)};
}

void add_packingsolver_files(const JobFiles& files, const ReadOptions& options, Reading& reading) {
  Job(options, reading).read(files);
}

}  // namespace orthopack
