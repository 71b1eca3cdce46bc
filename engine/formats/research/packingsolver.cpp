#include "formats/research/packingsolver.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>

#include "base/numbers.hpp"
#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/cut_list.hpp"
#include "formats/cut_lists/unread.hpp"
#include "formats/tables/word_list.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace orthopack {
namespace {

/// Lower case, and with letters and digits only, since the files spell one name in several ways.
std::string plain_name(const Cell& cell) { return joined(words_in(folded(cell.text)), ""); }

bool sets_no_limit(const Cell& cell) {
  static const WordList words = "0 0.0 -1 inf none";
  return cell.text.empty() || words.has(lower_case(cell.text));
}

Decimal number_in(const Cell& cell) {
  const std::string text = folded(cell.text);
  DecimalMarks marks{.point = text.find(',') == std::string::npos};
  marks.observe(text);
  return is_blank(text) ? 0 : parse_number(text, marks);
}

class Job {
 public:
  Job(const ReadOptions& options, Reading& reading) : options_(options), reading_(reading) {}

  void read(const JobFiles& files) {
    read_with(files.defects, read_defects);
    read_with(files.bins, [&](const Table& table) { read_bins(table); });
    read_with(files.parameters, [&](const Table& table) { read_parameters(table); });
  }

 private:
  void read_with(const std::optional<JobFile>& file, const std::function<void(const Table&)>& reader) {
    if (!file) return;
    label_ = file_label(file->path);
    within(label_, [&] { reader(read_delimited(decode_text(file->bytes).text)); });
  }

  void note(const std::string& what) { reading_.notes.push_back(what + " from " + label_); }

  static void read_defects(const Table& table) {
    if (std::any_of(table.rows().begin(), table.rows().end(), [](const TableRow& row) { return sizes_in(row) > 0; }))
      refuse_unsupported("the bins have defects", "move this file away to solve without them");
  }

  void read_parameters(const Table& table) {
    for (const TableRow& row : table.rows()) {
      within(table.place(row), [&] { read_parameter(row); });
    }
  }

  void read_parameter(const TableRow& row) {
    // The question stands in for the objective, and without defects there are none to cut through.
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
    if (name == "cutthickness") {
      if (options_.overrides.gap) return;
      if (row.cells.size() != 2) throw Error("cut_thickness needs one number; write it like cut_thickness,3.2");
      reading_.instance.gap = number_in(value);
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
        if (is_count && cell.text == "-1") sizes.rows()[row].cells[column].text = "unlimited";
        within(table.place(table.rows()[row]), [&] { read_bin_cell(name, headings[column], cell); });
      }
      if (name.find("trim") != std::string::npos || name == "copiesmin")
        list.ignored_columns.push_back(std::to_string(column + 1));
    }
    const Instance bins = read_cut_list(std::move(sizes), list).instance;
    if (bins.items.empty()) throw Error("it lists no bin; give the container with `container`");
    if (bins.unit != reading_.instance.unit && !options_.overrides.container)
      throw Error("its unit is not the items'; give the container with `container`");
    std::set<std::pair<Decimal, Decimal>> kinds;
    std::int64_t copies = 0;
    for (const Item& bin : bins.items) {
      kinds.emplace(bin.width, bin.height);
      copies = copies == Item::unlimited || bin.count == Item::unlimited ? Item::unlimited : copies + bin.count;
    }
    // Converted benchmarks list one bin, without a count, however many the problem may use.
    const bool is_open = !states_copies && bins.items.size() == 1;
    check_stock(kinds.size(), is_open ? std::nullopt : std::optional(copies), reading_.instance, options_);
    take_container(bins.items[0]);
  }

  void read_bin_cell(const std::string& name, const Cell& heading, const Cell& cell) {
    static const WordList trims = "lefttrim righttrim bottomtrim toptrim";
    static const WordList of_no_account = "id cost *trimtype";
    if (trims.has(name)) {
      const Decimal trim = number_in(cell);
      if (trim < 0 || trim.places() > finest_places)
        throw Error(in_quotes(cell.text) + " is not a trim; give a length");
      if (trims_.emplace(name, trim).first->second != trim && !options_.overrides.margin)
        refuse_unsupported("the bins have different trims", "give one for all with `margin`");
    } else if (name == "copiesmin") {
      if (!sets_no_limit(cell) && cell.text != "1" && !options_.overrides.container)
        refuse_unsupported("several bins must be used", "give their size with `container` to use as few as it takes");
    } else if (const Role role = read_heading(heading.text).role;
               role == Role::none && !of_no_account.has(name) && sizes_in(cell) > 0 && !sets_no_limit(cell)) {
      refuse_unsupported("the column " + in_quotes(heading.text) + " may restrict the bin",
                         "remove it to solve without it");
    }
  }

  /// The least trim becomes the margin, and what the others have more comes off the container.
  void take_container(const Item& bin) {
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
    if (std::max(bin.width.places(), bin.height.places()) > finest_places)
      throw Error("a side has more than 18 decimal places; round it");
    if (across >= scaled(bin.width) || up >= scaled(bin.height))
      throw Error("the trims leave nothing of the bin; make them smaller");
    instance.width = unscaled(scaled(bin.width) - across);
    instance.height = unscaled(scaled(bin.height) - up);
    note(across + up == 0 ? "the container is"
                          : "the container, " + size_text(*instance.width, *instance.height) +
                                ", is what the unequal trims leave of the bin");
  }

  const ReadOptions& options_;
  Reading& reading_;
  std::string label_;  ///< Of the file that is being read.
  std::map<std::string, Decimal> trims_;
};

}  // namespace

JobFiles find_packingsolver_files(const std::string& items_path, const std::string& bins_path) {
  const auto beside = [&](std::string_view wanted) -> std::optional<JobFile> {
    // The 2018 ROADEF challenge calls its items a batch.
    for (const auto& [path, ending] : {std::pair<std::string_view, std::string_view>{items_path, "items.csv"},
                                       {items_path, "batch.csv"},
                                       {bins_path, "bins.csv"}}) {
      if (!path.ends_with(ending)) continue;
      const std::string found = std::string(path.substr(0, path.size() - ending.size())).append(wanted);
      if (std::error_code absent; std::filesystem::exists(found, absent)) return JobFile{found, read_file(found)};
    }
    return std::nullopt;
  };
  return {bins_path.empty() ? beside("bins.csv") : JobFile{bins_path, read_file(bins_path)}, beside("defects.csv"),
          beside("parameters.csv")};
}

void add_packingsolver_files(const JobFiles& files, const ReadOptions& options, Reading& reading) {
  Job(options, reading).read(files);
}

}  // namespace orthopack
