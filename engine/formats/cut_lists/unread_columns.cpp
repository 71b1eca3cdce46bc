#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>

#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/telltales.hpp"
#include "formats/cut_lists/unread.hpp"

namespace orthopack {
namespace {

/// What an unused column could be.
enum class Suspicion { none, size, allowance, count, lock, lock_in_words, material, on_off, stock, unknown };

/// The cell's first number, roughly. Nothing here needs more, and it throws nothing.
std::optional<double> first_number(std::string text) {
  const std::size_t start = text.find_first_of("0123456789");
  if (start == std::string::npos) return std::nullopt;
  std::replace(text.begin(), text.end(), ',', '.');
  double number = 0;
  std::from_chars(&text[start], text.data() + text.size(), number);
  return number;
}

/// Judges one unused column by its heading, and by its cells in the rows that became parts.
class UnusedColumn {
 public:
  UnusedColumn(const ListAccount& list, const Column& column) : list_(list), column_(column) {
    for (const ListedRow& listed : list.rows) {
      if (listed.use != RowUse::part) continue;
      ++parts_;
      const Cell& cell = listed.row->at(column.number);
      if (std::string text = cell.text.empty() ? "" : folded(cell.text.substr(0, 100)); !is_blank(text))
        cells_.push_back({&listed, &cell, std::move(text)});
    }
  }

  [[nodiscard]] Suspicion suspicion() const {
    if (cells_.empty()) return Suspicion::none;
    if (list_.is_stock && may_describe_sheets()) return Suspicion::unknown;
    if (marks_stock()) return Suspicion::stock;
    if (forbids_turning()) return Suspicion::lock_in_words;
    const std::vector<std::string> words = words_in(folded(column_.title.substr(0, 200)));
    const Role role = column_.heading.role;
    if (role != Role::none && role != Role::remark) return by_role(role);
    if (role == Role::none && telltales().allowance.has_any(words)) return confirmed(Suspicion::allowance);
    if (telltales().harmless.has_any(words)) return Suspicion::none;
    if (const Suspicion named = role == Role::none ? by_words(words) : Suspicion::none; named != Suspicion::none)
      return confirmed(named);
    if (lacks(Role::material) && names_materials()) return Suspicion::material;
    return role == Role::remark || telltales().descriptive.has_any(words) ? Suspicion::none : by_cells();
  }

  /// Under "No.", ids come before the sizes or count up. Counts often repeat.
  [[nodiscard]] bool numbers_look_like_counts() const {
    if (!column_.heading.may_be_count || !lacks(Role::count) || !mostly(is_whole)) return false;
    const auto repeats = [](const Entry& a, const Entry& b) { return a.text == b.text; };
    const Column* side = list_.columns.find(lacks(Role::size) ? Role::width : Role::size);
    return confirmed(Suspicion::count) != Suspicion::none &&
           (column_.number > side->number ? !counts_up()
                                          : std::adjacent_find(cells_.begin(), cells_.end(), repeats) != cells_.end());
  }

 private:
  struct Entry {
    const ListedRow* listed;
    const Cell* cell;
    std::string text;  ///< Folded.
  };

  static bool is_whole(const Entry& entry) { return is_small_whole(entry.text); }

  template <class Test>
  [[nodiscard]] bool any(const Test& test) const {
    return std::any_of(cells_.begin(), cells_.end(), test);
  }
  template <class Test>
  [[nodiscard]] bool mostly(const Test& test) const {
    return 2 * static_cast<std::size_t>(std::count_if(cells_.begin(), cells_.end(), test)) > parts_;
  }
  [[nodiscard]] bool lacks(Role role) const { return list_.columns.find(role) == nullptr; }
  [[nodiscard]] bool varies() const {
    return any([&](const Entry& entry) { return entry.text != cells_.front().text; });
  }

  [[nodiscard]] bool counts_up() const {
    const double first = first_number(cells_.front().text).value_or(2);
    return first <= 1 && !any([&](const Entry& entry) {
             return first_number(entry.text) != first + static_cast<double>(&entry - cells_.data());
           });
  }

  [[nodiscard]] bool marks_stock() const {
    static const WordList stock = "stock stocksheet stockpanel sheet bin container offcut";
    const auto is_stock = [](const Entry& entry) {
      return entry.text.size() < 16 && stock.has(joined(words_in(entry.text), ""));
    };
    static const WordList parts = "part parts panel piece item cut";
    const auto is_part = [](const Entry& entry) { return parts.has(entry.text); };
    return any(is_part) && any(is_stock);
  }

  /// In a list of stock: places on a sheet, or numbers while the count or the cost is not known.
  [[nodiscard]] bool may_describe_sheets() const {
    static const WordList of_no_account =
        "id no nr number code sku barcode ref *weight *gewicht poids peso area *flache surface date year order batch "
        "lot "
        "rack shelf location";
    const auto is_place = [](const Entry& entry) {
      return std::ranges::count(entry.text, ',') >= 2 && entry.text.find_first_of("0123456789") == 0;
    };
    const auto is_number = [](const Entry& entry) {
      return sizes_in(*entry.cell) > 0 && entry.text[0] != '-' && first_number(entry.text) > 0;
    };
    if (any(is_place)) return true;
    const bool is_known = column_.heading.role != Role::none || column_.title == "#" ||
                          of_no_account.has_any(words_in(folded(column_.title.substr(0, 200))));
    return !is_known && (lacks(Role::count) || lacks(Role::value)) && any(is_number);
  }

  [[nodiscard]] bool forbids_turning() const {
    return !list_.options.overrides.rotation && any([](const Entry& entry) {
      return entry.listed->item->rotate && entry.text.size() > 7 && speaks_of_lock(entry.text);
    });
  }

  [[nodiscard]] bool names_materials() const {
    const auto is_material = [](const Entry& entry) {
      const auto words = words_in(entry.text);
      return words.size() <= 5 && telltales().material_name.has_any(words) && !telltales().hardware.has_any(words);
    };
    return varies() && !any([&](const Entry& entry) { return !is_material(entry); });
  }

  /// The heading is known, and another column has taken its role or --columns has left it out.
  [[nodiscard]] Suspicion by_role(Role role) const {
    const auto is_no_factor = [](const Entry& entry) {
      const double each = first_number(entry.text).value_or(0);
      const auto total = static_cast<double>(entry.listed->item->count);
      return each > 0 && (total < each || std::fmod(total, each) != 0);
    };
    switch (role) {
      case Role::id:
        return numbers_look_like_counts() ? Suspicion::count : Suspicion::none;
      case Role::size:
        return confirmed(Suspicion::size);
      case Role::count:  // The count for one cabinet, beside the total.
        return any(is_no_factor) ? Suspicion::count : Suspicion::none;
      case Role::rotate:
      case Role::lock:
        return confirmed(Suspicion::lock);
      case Role::enabled:
      case Role::disabled:
        return confirmed(Suspicion::on_off);
      case Role::thickness:  // A finished thickness may differ where the raw one does not.
        return lacks(Role::thickness) ? confirmed(Suspicion::material) : Suspicion::none;
      case Role::material:
        return confirmed(Suspicion::material);
      case Role::min_count:
      case Role::value:
      case Role::unit:
        return Suspicion::unknown;
      default:  // A name, or a finished size beside the one to cut. Beside a cell with two sides, it is a third.
        return is_side(role) && !lacks(Role::size) ? confirmed(Suspicion::size) : Suspicion::none;
    }
  }

  [[nodiscard]] Suspicion by_words(const std::vector<std::string>& words) const {
    const Telltales& tell = telltales();
    const auto is_total = [](const std::string& word) { return is_totals_word(word) || word.starts_with("gesamt"); };
    if (tell.lock.has_any(words)) return Suspicion::lock;
    if (tell.size.has_any(words)) {
      if (std::any_of(words.begin(), words.end(), is_total)) return Suspicion::none;
      // The size of the sheet that a part is cut from.
      return tell.stock.has_any(words) || std::count(words.begin(), words.end(), "sheet") > 0 ? Suspicion::material
                                                                                              : Suspicion::size;
    }
    if (tell.count.has_any(words)) return Suspicion::count;
    if (tell.switch_off.has_any(words)) return Suspicion::on_off;
    const auto is_more_than_a_look = [&](const Entry& entry) {
      return !entry.text.starts_with('#') && !tell.looks.has_any(words_in(entry.text));
    };
    if (tell.material.has_any(words) ||
        (lacks(Role::material) && tell.weak_material.has_any(words) && any(is_more_than_a_look)))
      return Suspicion::material;
    return Suspicion::none;
  }

  /// The suspicion, unless the cells say only what has been read anyway.
  [[nodiscard]] Suspicion confirmed(Suspicion suspicion) const {
    const auto differs = [&](const Entry& entry) {
      const Item& item = *entry.listed->item;
      const double number = first_number(entry.text).value_or(0);
      switch (suspicion) {
        case Suspicion::size:
          return sizes_in(*entry.cell) > 0 && number != 0 && !repeats_sides(entry);
        case Suspicion::allowance:
          return number != 0 && sizes_in(*entry.cell) > 0;
        case Suspicion::count:
          return first_number(entry.text) && number != static_cast<double>(item.count) && number != 1 && number != 0;
        case Suspicion::lock:
          return item.rotate && !list_.options.overrides.rotation && entry.text != "none";
        default:
          return entry.text != cells_.front().text || (suspicion == Suspicion::on_off && cells_.size() < parts_);
      }
    };
    return any(differs) ? suspicion : Suspicion::none;
  }

  [[nodiscard]] bool repeats_sides(const Entry& entry) const {
    const auto factors = factors_of(entry.text);
    return std::all_of(factors.begin(), factors.end(), [&](std::string_view factor) {
      return std::any_of(list_.columns.by_role.begin(), list_.columns.by_role.end(), [&](const auto& used) {
        return (is_side(used.first) || used.first == Role::thickness) &&
               first_number(entry.listed->row->at(used.second.number).text) == first_number(std::string(factor));
      });
    });
  }

  /// The heading says nothing that is known.
  [[nodiscard]] Suspicion by_cells() const {
    const bool numbers_rows = (column_.title.empty() || column_.title == "#") && (counts_up() || column_.title == "#");
    if (numbers_rows || (!list_.options.columns.empty() && column_.title.size() == 1)) return Suspicion::none;
    const Column* width = list_.columns.find(Role::width);
    if (width != nullptr && width->heading.borrowed && list_.options.columns.empty()) return Suspicion::unknown;
    if (lacks(Role::count) && mostly(is_whole) && confirmed(Suspicion::count) != Suspicion::none)
      return Suspicion::count;
    const auto is_near_a_side = [&](const Entry& entry) {
      const double number = sizes_in(*entry.cell) == 0 ? 0 : first_number(entry.text).value_or(0);
      return std::any_of(list_.columns.by_role.begin(), list_.columns.by_role.end(), [&](const auto& used) {
        const double side =
            is_side(used.first) ? first_number(entry.listed->row->at(used.second.number).text).value_or(0) : 0;
        return side > 0 && std::abs(number - side) <= side / 10;
      });
    };
    if (mostly(is_near_a_side)) return confirmed(Suspicion::size);
    const auto has_unit = [](const Entry& entry) {
      return sizes_in(*entry.cell) == 1 && (entry.text.back() < '0' || entry.text.back() > '9');
    };
    if (lacks(Role::thickness) && mostly(has_unit)) return confirmed(Suspicion::material);
    const auto is_answer = [](const Entry& entry) {
      return is_yes_or_no(entry.text) || is_grain_direction(entry.text);
    };
    const bool may_be_lock = lacks(Role::lock) && lacks(Role::rotate) && !any(std::not_fn(is_answer));
    return may_be_lock ? confirmed(Suspicion::lock) : Suspicion::none;
  }

  const ListAccount& list_;
  const Column& column_;
  std::vector<Entry> cells_;  ///< Those that are not blank.
  std::size_t parts_ = 0;
};

[[noreturn]] void refuse_column(const Column& column, Suspicion suspicion) {
  struct Advice {
    const char* could_be;
    const char* role;  ///< That it could be read as, or else
    const char* mend = nullptr;
  };
  static const std::map<Suspicion, Advice> advice = {
      {Suspicion::size, {"may be another size", "width"}},
      {Suspicion::allowance, {"may add to the sizes", nullptr, "work it into them, or into `gap` or `margin`"}},
      {Suspicion::count, {"may be a count", "count"}},
      {Suspicion::lock, {"may say which parts can turn", "lock"}},
      {Suspicion::lock_in_words,
       {"may say which parts can turn", nullptr, "add a Grain column of yes and no, or give `rotation = false`"}},
      {Suspicion::material, {"may tell materials or thicknesses apart", "material"}},
      {Suspicion::on_off, {"may switch rows off", "enabled"}},
      {Suspicion::stock,
       {"marks some rows as stock, which would be packed as parts", nullptr, "choose the parts with `rows`"}},
      {Suspicion::unknown, {"may change the problem", "ROLE"}}};
  const auto [could_be, role, other_mend] = advice.at(suspicion);
  const std::string name = column.title.empty() ? std::to_string(column.number + 1) : column.label;
  const std::string mend =
      role != nullptr ? "read it with `columns = " + std::string(role) + '=' + name + '`' : other_mend;
  throw Error((column.title.empty() ? column.label : "the column " + column.label) + " is not read, but " + could_be +
              "; " + mend + ", or pass it over with `ignored_columns = " + name + '`');
}

}  // namespace

void check_unread_columns(const ListAccount& list) {
  for (const Column& column : list.columns.unused) {
    const Suspicion suspicion = column.passed_over ? Suspicion::none : UnusedColumn(list, column).suspicion();
    if (suspicion != Suspicion::none) refuse_column(column, suspicion);
  }
  // An id that only stands in for a name is as good as unread.
  const Column* name = list.columns.find(Role::name);
  if (name != nullptr && name->heading.may_be_count && list.options.columns.empty() &&
      UnusedColumn(list, *name).numbers_look_like_counts()) {
    refuse_column(*name, Suspicion::count);
  }
}

}  // namespace orthopack
