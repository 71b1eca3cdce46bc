#include <algorithm>

#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/titles.hpp"
#include "formats/cut_lists/unread.hpp"

namespace orthopack {
namespace {

bool has_sizes(RowUse use) { return use == RowUse::part || use == RowUse::other_material || use == RowUse::disabled; }

bool is_length(const Cell& cell) {
  if (sizes_in(cell) == 0 || cell.type == Cell::date) return false;
  try {
    return parse_length(factors_of(folded(cell.text))[0], {.point = true}).amount > 0;
  } catch (const Error&) {
    return false;
  }
}

class UnreadRows {
 public:
  explicit UnreadRows(const ListAccount& list) : list_(list), rows_(list.rows) {
    const auto sized = [](const ListedRow& listed) { return has_sizes(listed.use); };
    first_ = static_cast<std::size_t>(std::find_if(rows_.begin(), rows_.end(), sized) - rows_.begin());
    end_ = static_cast<std::size_t>(rows_.rend() - std::find_if(rows_.rbegin(), rows_.rend(), sized));
    for (const ListedRow& listed : rows_) {
      if (listed.use == RowUse::part) chosen_ = listed.row;
    }
  }

  void check() const {
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      const RowUse use = rows_[at].use;
      if (use == RowUse::part && !list_.is_stock) check_name(at);
      if (use == RowUse::no_size) check_sizes_elsewhere(at);
      if (use == RowUse::title || use == RowUse::comment) check_text(at);
      if (use == RowUse::header && at > first_ && at < end_) check_second_table(at);
    }
    for (const Role role : {Role::material, Role::thickness}) check_ditto(role);
    if (list_.is_stock) return;
    check_largest_part();
    if (!list_.columns.header) check_leading_lines();
  }

 private:
  [[noreturn]] void refuse(std::size_t at, const std::string& cause, const std::string& mend) const {
    throw Error(list_.table.place(*rows_[at].row) + ": " + cause + "; " + mend);
  }

  [[noreturn]] void refuse_text(std::size_t at, const std::string& cause, const std::string& mend = "") const {
    refuse(
        at, in_quotes(Title(*rows_[at].row).text()) + ' ' + cause,
        mend + (mend.empty() ? "" : ", or ") + "say which lines are the parts with `rows`, such as `rows = {{5, 20}}`");
  }

  [[nodiscard]] const Column* column(Role role) const { return list_.columns.find(role); }

  void check_name(std::size_t at) const {
    static const WordList stock = "stock stocksheet stockpanel container";
    const std::string& name = rows_[at].item->name;
    if (name.size() < 16 && name.find_first_of("sScC") == 0 && stock.has(joined(words_in(lower_case(name)), "")))
      refuse_text(at, "looks like the stock, and would be packed as a part", "rename it");
    const bool has_count =
        column(Role::count) != nullptr && !rows_[at].row->at(column(Role::count)->number).text.empty();
    if (!has_count && name.find_first_of("xX\xc3") != std::string::npos && Title(name).has_count_at_an_end())
      refuse(at, "the name " + in_quotes(name) + " seems to hold a count", "put the count in a column of its own");
  }

  /// Parts may all be called sheets. Among parts with other names, the largest by that name is the stock.
  void check_largest_part() const {
    const auto area_at = [&](std::size_t at) {
      const Item* item = rows_[at].item;
      return item == nullptr ? 0 : item->width.to_double() * item->height.to_double();
    };
    std::size_t largest = first_;
    for (std::size_t at = first_; at < end_; ++at) largest = area_at(at) > area_at(largest) ? at : largest;
    if (chosen_ == nullptr || rows_[largest].item == nullptr || !Title(rows_[largest].item->name).is_only_a_sheet())
      return;
    for (std::size_t at = first_; at < end_; ++at) {
      if (rows_[at].item != nullptr && !Title(rows_[at].item->name).is_only_a_sheet())
        refuse_text(largest, "looks like the stock, and would be packed as a part", "rename it");
    }
  }

  void check_sizes_elsewhere(std::size_t at) const {
    const TableRow& row = *rows_[at].row;
    const Column* material = column(Role::material);
    if (material != nullptr && chosen_ != nullptr && !list_.options.material.empty() &&
        row.at(material->number).text != chosen_->at(material->number).text) {
      return;
    }
    const auto holds_size = [&](const Column& other) {
      return !other.passed_over && (other.title.empty() || is_side(other.heading.role)) &&
             is_length(row.at(other.number));
    };
    if (std::count_if(list_.columns.unused.begin(), list_.columns.unused.end(), holds_size) >= 2)
      refuse_text(at, "has sizes, but not in the columns that are read", "move them there");
    if (is_header(row) && at + 1 < rows_.size()) refuse_text(at, "starts a second table");
  }

  void check_text(std::size_t at) const {
    const TableRow& row = *rows_[at].row;
    const bool is_comment = rows_[at].use == RowUse::comment;
    const auto lengths = std::count_if(row.cells.begin(), row.cells.end(), is_length);
    if (is_comment && lengths >= 2) return;  // A part that is commented out.
    const Title title(row);
    const bool between_parts = at > first_ && at < end_;
    if (!list_.is_stock && at < end_ && lengths == 0 && title.names_stock(between_parts))
      refuse_text(at, "heads a list of stock, which would be packed as parts");
    if (!is_comment && (!list_.columns.header || at > *list_.columns.header) && title.sizes_a_part())
      refuse_text(at, "has a size, but is not written like the other parts", "write it as they are");
    if (between_parts && column(Role::material) == nullptr && column(Role::thickness) == nullptr &&
        title.names_material())
      refuse_text(at, "starts the parts of another material, which are a separate job");
    if (is_comment) return;
    if (is_like_a_part(row) && !(lengths <= 2 && title.names_sheet()))
      refuse_text(at, "stands above the header, but looks like a part or like stock", "move it");
    const Overrides& overrides = list_.options.overrides;
    const bool has_locks = column(Role::lock) != nullptr || column(Role::rotate) != nullptr;
    if (!overrides.gap && title.states_gap()) refuse_text(at, "may state a kerf", "give it with `gap` (the kerf)");
    if (!overrides.margin && title.states_margin()) refuse_text(at, "may state a margin", "give it with `margin`");
    if (!overrides.rotation && !has_locks && title.states_lock())
      refuse_text(at, "may forbid turning", "give `rotation = false` or `rotation = true`");
    if (at < end_ && title.states_copies() && !has_total_counts())
      refuse_text(at, "may multiply the counts below it", "work it into them and remove it");
  }

  [[nodiscard]] bool has_total_counts() const {
    return column(Role::count) != nullptr && column(Role::count)->heading.rank > 1;
  }

  [[nodiscard]] bool is_like_a_part(const TableRow& row) const {
    if (const Column* size = column(Role::size)) return sizes_in(row.at(size->number)) == 2;
    const auto side_by_side = [](const Cell& a, const Cell& b) { return is_length(a) && is_length(b); };
    return std::adjacent_find(row.cells.begin(), row.cells.end(), side_by_side) != row.cells.end();
  }

  /// A title such as "Lager" or "Egger H1145" cannot be understood, so only those known to be harmless pass.
  void check_second_table(std::size_t header) const {
    for (std::size_t at = header - 1; rows_[at].use == RowUse::title; --at) {
      const Title title(*rows_[at].row);
      const auto is_like = [&](const ListedRow& top) {
        return top.use == RowUse::title && title.is_like(Title(*top.row));
      };
      if (!title.only_groups_parts() &&
          std::none_of(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(first_, 50)),
                       is_like))
        refuse_text(at, "heads a second table, which may be stock or another job");
    }
  }

  /// People name a material on the first of its rows only, and --material would then drop the others.
  void check_ditto(Role role) const {
    const Column* named = column(role);
    if (named == nullptr) return;
    // Where all materials are read, such a row would become one of its own, or stock for any.
    const bool reads_all = list_.is_stock || (list_.options.each_material && list_.options.material.empty());
    std::optional<std::size_t> dropped;
    const ListedRow* above = nullptr;
    for (std::size_t at = first_; at < end_; ++at) {
      if (rows_[at].use != RowUse::part && rows_[at].use != RowUse::other_material) continue;
      const std::string& text = rows_[at].row->at(named->number).text;
      if (above != nullptr && !text.empty() && text == above->row->at(named->number).text) return;
      if (!dropped && text.empty() && (reads_all || rows_[at].use == RowUse::other_material) && above != nullptr &&
          above->use == RowUse::part && !above->row->at(named->number).text.empty()) {
        dropped = at;
      }
      above = &rows_[at];
    }
    if (dropped)
      refuse(*dropped, named->label + " is empty, which may mean the same as above", "fill it in, or write - for none");
  }

  /// Benchmark files start with the number of items and the container, in lines that can pass for parts.
  void check_leading_lines() const {
    std::vector<std::size_t> parts;
    for (std::size_t at = first_; at < end_; ++at) {
      if (rows_[at].use == RowUse::part) parts.push_back(at);
    }
    if (parts.size() < 2) return;
    const auto width_of = [&](std::size_t at) { return rows_[at].row->cells.size(); };
    const auto unlike_last = [&](std::size_t at) { return width_of(at) != width_of(parts.back()); };
    const auto body = std::find_if(parts.rbegin(), parts.rend(), unlike_last).base();
    const bool is_set_apart = body != parts.begin() && body - parts.begin() <= 3;
    // Among few parts, the first may well have their number as its count.
    constexpr std::size_t too_many_for_chance = 6;
    const bool may_be_head = is_set_apart || (parts.size() > too_many_for_chance && list_.options.columns.empty() &&
                                              list_.options.format == Format::automatic);
    for (auto lead = parts.begin(); may_be_head && lead < (is_set_apart ? body : parts.begin() + 1); ++lead) {
      const std::vector<std::size_t> rest(is_set_apart ? body : lead + 1, parts.end());
      const bool lacks_count = width_of(*lead) < width_of(parts.back());
      const bool counts_rest =
          rest.size() > 1 && tells_number_of(*lead, rest.size(), is_set_apart ? parts.size() - 1 : 0);
      if (counts_rest ? is_set_apart || holds_all(*lead, rest, true) : lacks_count && holds_all(*lead, rest, false)) {
        refuse_text(*lead,
                    "looks more like a sheet, or the number of items, than like a part, and the file has no known "
                    "benchmark layout",
                    "give the list a header");
      }
    }
  }

  /// `all_below` also counts the other leading lines, as a line of "sheets items" does.
  [[nodiscard]] bool tells_number_of(std::size_t at, std::size_t items, std::size_t all_below) const {
    const auto& cells = rows_[at].row->cells;
    return std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
      return cell.text == std::to_string(items) || (all_below > 0 && cell.text == std::to_string(all_below));
    });
  }

  /// Whether the line's numbers could be a container for the parts. Beside a count they may be only a strip's width.
  [[nodiscard]] bool holds_all(std::size_t at, const std::vector<std::size_t>& parts, bool has_count) const {
    const Item& room = *rows_[at].item;
    const auto [shorter, longer] = std::minmax(room.width, room.height);
    return std::all_of(parts.begin(), parts.end(), [&, shorter = shorter, longer = longer](std::size_t part) {
      const auto [low, high] = std::minmax(rows_[part].item->width, rows_[part].item->height);
      return has_count ? low <= std::max<Decimal>(longer, room.count) : low <= shorter && high <= longer;
    });
  }

  const ListAccount& list_;
  const std::vector<ListedRow>& rows_;
  const TableRow* chosen_ = nullptr;  ///< A row of the material that is read.
  std::size_t first_;                 ///< The first row with sizes,
  std::size_t end_;                   ///< and the one after the last.
};

}  // namespace

void check_unread_rows(const ListAccount& list) { UnreadRows(list).check(); }

}  // namespace orthopack
