#include "formats/cut_lists/titles.hpp"

#include <charconv>

#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/telltales.hpp"
#include "formats/tables/header.hpp"

namespace orthopack {

Title::Title(const TableRow& row) {
  for (const Cell& cell : row.cells) {
    if (!cell.text.empty() && text_.size() < 1000) text_ += (text_.empty() ? "" : " ") + cell.text.substr(0, 1000);
  }
  words_ = words_in(folded(text_));
}

Title::Title(std::string_view text) : text_(text.substr(0, 1000)), words_(words_in(folded(text_))) {}

bool Title::is_number(std::size_t at) const {
  return at < words_.size() && words_[at][0] >= '0' && words_[at][0] <= '9';
}

bool Title::is_length(std::size_t at) const {
  return is_number(at) &&
         ((at + 1 < words_.size() && unit_named(words_[at + 1])) || text_.find(words_[at] + '"') != std::string::npos);
}

std::vector<std::string> Title::plain_words() const {
  std::vector<std::string> plain;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (!is_number(at) || is_length(at)) plain.push_back(words_[at]);
  }
  return plain;
}

bool Title::names_stock(bool after_parts) const {
  const Telltales& tell = telltales();
  static const WordList sheets = "sheets boards materials available platten feuilles plaques tableros";
  const auto words = plain_words();
  const auto fits = [&](const std::string& word) {
    return tell.stock.has(word) || tell.sheet.has(word) || tell.material_name.has(word) || unit_named(word);
  };
  return std::all_of(words.begin(), words.end(), fits) &&
         (tell.stock.has_any(words) || (after_parts && sheets.has_any(words)));
}

bool Title::names_parts() const {
  static const WordList parts =
      "parts pieces items panels cutlist cut cuts cutting order demand teile bauteile *zuschnitt stuckliste debit "
      "piezas "
      "despiece *零件 *部件";
  return parts.has_any(words_) && !telltales().stock.has_any(words_);
}

bool Title::names_sheet() const {
  static const WordList sheet = "sheet board container bin stock *platte panneau feuille tablero *板";
  return sheet.has_any(words_) || telltales().material_name.has_any(words_);
}

bool Title::names_material() const {
  if (telltales().hardware.has_any(words_)) return false;
  static const WordList thickness = "*thick *dicke *starke epaisseur espesor";
  for (std::size_t at = 0; at < words_.size(); ++at) {
    // A cabinet's width has three digits, and a board's thickness fewer.
    if (is_length(at) && words_[at].substr(0, words_[at].find_first_of(".,/")).size() < 3) return true;
  }
  return thickness.has_any(words_) || telltales().material_name.has_any(words_);
}

bool Title::only_groups_parts() const {
  const auto words = plain_words();
  return std::all_of(words.begin(), words.end(),
                     [](const std::string& word) { return telltales().furniture.has(word); });
}

bool Title::sizes_a_part() const {
  static const WordList wholes =
      "sheet sheets board boards container bin stock atlas pallet *platte panneau feuille tablero *板 cabinet "
      "cabinets unit wardrobe closet bookcase desk table bed kitchen *schrank *korpus *regal meuble caisson "
      "mueble armario *柜";
  static const WordList parts = "side sides shelf shelves door doors back top bottom front fronts";
  for (std::size_t at = 1; at < words_.size(); ++at) {
    const bool follows_number = is_number(at - 1) || (at > 1 && is_length(at - 2));
    if ((words_[at] == "x" || words_[at] == "mmx") && follows_number && is_number(at + 1))
      return !telltales().hardware.has_any(words_) && (parts.has_any(words_) || !wholes.has_any(words_));
  }
  return false;
}

bool Title::is_only_a_sheet() const {
  static const WordList sheet = "sheet stock bin container";
  const auto words = plain_words();
  return sheet.has_any(words) && std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return sheet.has(word) || telltales().sheet.has(word) || telltales().material_name.has(word);
         });
}

bool Title::is_like(const Title& other) const { return plain_words() == other.plain_words(); }

bool Title::gives_number_for(const WordList& subjects, double least) const {
  static const WordList links = "width thickness size of is each per side edge all round around mm in inch";
  const auto is_above = [&](std::size_t at) {
    std::string digits = is_number(at) ? words_[at] : "0";
    std::replace(digits.begin(), digits.end(), ',', '.');
    double number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number > least && number < 1000;
  };
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (!subjects.has(words_[at])) continue;
    std::size_t next = at + 1;
    while (next < words_.size() && links.has(words_[next])) ++next;
    if (is_above(next) || (at >= 2 && is_length(at - 2) && is_above(at - 2))) return true;
  }
  return false;
}

bool Title::states_gap() const {
  static const WordList gap =
      "kerf blade sawblade cutthickness gap spacing padding *schnittfuge *schnittbreite *sageblatt lame sierra "
      "*锯缝 *锯路";
  return gives_number_for(gap, 0);
}

bool Title::states_margin() const {
  static const WordList margin = "margin margins trim trimming border *besaum rand marge margen refilado *修边";
  return gives_number_for(margin, 0);
}

bool Title::states_copies() const {
  static const WordList copies = "qty quantity copies sets make build repeat multiplier anzahl menge quantite cantidad";
  static const WordList times = "x sets times copies off mal fois veces";
  if (std::any_of(words_.begin(), words_.end(), is_totals_word) || telltales().hardware.has_any(words_)) return false;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (!times.has(words_[at])) continue;
    // Between two numbers, an x is a size's.
    const bool before = at > 0 && is_number(at - 1);
    const bool after = words_[at] == "x" && is_number(at + 1);
    const bool is_size = after && (before || (at > 1 && is_length(at - 2)));
    if (!is_size && (before || after) && words_[before ? at - 1 : at + 1] != "1") return true;
  }
  return gives_number_for(copies, 1);
}

bool Title::has_count_at_an_end() const {
  const std::size_t size = words_.size();
  if (size < 3) return false;
  const auto is_count = [&](std::size_t at) { return is_small_whole(words_[at]) && words_[at] != "1"; };
  const std::string text = folded(text_);
  const bool at_front = words_[1] == "x" && is_count(0) && !is_number(2) && text.find("x ") < words_[0].size() + 2;
  const bool at_back = words_[size - 2] == "x" && is_count(size - 1) && !is_number(size - 3) &&
                       (text.find(" x") != std::string::npos || text.find("(x") != std::string::npos);
  const bool in_brackets = is_count(size - 2) && text.ends_with('(' + words_[size - 2] + "x)");
  return at_front || at_back || in_brackets;
}

bool Title::states_lock() const { return speaks_of_lock(folded(text_)); }

std::optional<Unit> Title::unit() const {
  static const WordList subjects =
      "unit units sizes dimensions measurements lengths einheit masse unite unites cotes unidad unidades medidas";
  static const WordList links = "are is in en";
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (!subjects.has(words_[at])) continue;
    std::size_t next = at + 1;
    while (next + 1 < words_.size() && links.has(words_[next])) ++next;
    const bool is_lone_in = next < words_.size() && words_[next] == "in" && !words_[at].starts_with("unit");
    if (const auto unit = next < words_.size() && !is_lone_in ? unit_named(words_[next]) : std::nullopt) return unit;
  }
  return std::nullopt;
}

}  // namespace orthopack
