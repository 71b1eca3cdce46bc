#include "formats/cut_lists/titles.hpp"

#include <algorithm>
#include <array>

#include "formats/cut_lists/cell_values.hpp"
#include "formats/cut_lists/telltales.hpp"
#include "formats/tables/header.hpp"

namespace orthopack {

namespace {

std::string text_of(const TableRow& row) {
  std::string text;
  for (const Cell& cell : row.cells) {
    if (!cell.text.empty() && cell.type != Cell::date) text.append(text.empty() ? "" : " ").append(cell.text);
  }
  return text;
}

}  // namespace

Title::Title(const TableRow& row) : Title(text_of(row)) {}

Title::Title(std::string_view text) : text_(text), folded_(folded(text)), words_(words_in(folded_)) {}

bool Title::is_number(std::size_t at) const {
  return at < words_.size() && words_[at][0] >= '0' && words_[at][0] <= '9';
}

bool Title::is_length(std::size_t at) const {
  return is_number(at) && ((at + 1 < words_.size() && unit_named(words_[at + 1])) || mark_after(at) == '"');
}

std::size_t Title::end_of(std::size_t at) const {
  while (ends_.size() <= at) {
    const std::string& word = words_[ends_.size()];
    ends_.push_back(folded_.find(word, ends_.empty() ? 0 : ends_.back()) + word.size());
  }
  return ends_[at];
}

char Title::mark_after(std::size_t at) const { return folded_[end_of(at)]; }

bool Title::is_joined_to_next(std::size_t at, std::string_view mark) const {
  return at + 1 < words_.size() && end_of(at) + mark.size() + words_[at + 1].size() == end_of(at + 1) &&
         folded_.compare(end_of(at), mark.size(), mark) == 0;
}

Title::Number Title::number_at(std::size_t at) const {
  const std::string& word = words_[at];
  double amount = first_number(word).value_or(0);
  if (const std::size_t slash = word.find('/'); slash != std::string::npos)
    amount /= std::max(1.0, first_number(word.substr(slash)).value_or(1));
  const auto unit = !is_length(at) ? std::nullopt : mark_after(at) == '"' ? Unit::inch : unit_named(words_[at + 1]);
  return {amount, word, unit, at};
}

std::vector<Title::Number> Title::numbers() const {
  std::vector<Number> all;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (is_number(at)) all.push_back(number_at(at));
  }
  return all;
}

bool Title::is_in_a_date(std::size_t at) const {
  const std::string& word = words_[at];
  const auto is_year = [](std::string_view digits) {
    return digits.size() == 4 && (digits.starts_with("19") || digits.starts_with("20"));
  };
  const auto is_month = [&](std::size_t place) {
    return place < words_.size() && telltales().months.has(words_[place]);
  };
  if (std::ranges::count(word, '.') >= 2 || std::ranges::count(word, '/') >= 2) return true;
  if (word.size() > 4 && is_year(word.substr(word.find_last_of("./") + 1))) return true;
  if (is_length(at)) return false;
  // As in "12 marca 2024", "3 de maio de 2024" and "12.03."
  const std::size_t year = at + (at + 4 < words_.size() && words_[at + 1] == "de" ? 4 : 2);
  if (year < words_.size() && is_year(words_[year]) && !is_number(at + 1) && is_small_whole(word) &&
      std::stoi(word) <= 31)
    return true;
  if (word.size() >= 4 && word[word.size() - 3] == '.' && mark_after(at) == '.') return true;
  static const WordList calendar = "年 月 日 st nd rd th am pm uhr";
  if (is_month(at - 1) || is_month(at + 1) || (is_month(at + 2) && words_[at + 1] == "de")) return true;
  if (at + 1 < words_.size() && calendar.has(words_[at + 1]) && (words_[at + 1] != "st" || word.ends_with('1')))
    return true;
  for (const std::string_view mark : {"-", ":"}) {
    constexpr std::size_t most_links = 2;
    std::size_t first = at;
    std::size_t last = at;
    while (first > 0 && at - first < most_links && is_number(first - 1) && is_joined_to_next(first - 1, mark)) --first;
    while (last - at < most_links && is_number(last + 1) && is_joined_to_next(last, mark)) ++last;
    const bool is_time = mark == ":" && words_[last].size() == 2 && words_[last] < "60";
    if (last > first && (is_time || (mark == "-" && (last - first >= 2 || is_year(words_[first]))))) return true;
  }
  return false;
}

std::vector<Title::Number> Title::loose_numbers() const {
  static const WordList links = "x of von sur de";
  static const WordList streets = "street road lane avenue rue";
  std::vector<Number> loose;
  std::optional<std::size_t> last_label;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (!is_number(at)) continue;
    // As in "B2" and "W-18", but not in "x2".
    const bool is_code = at > 0 && words_[at - 1].size() <= 2 && words_[at - 1] != "x" && !is_number(at - 1) &&
                         !is_length(at) && (is_joined_to_next(at - 1, "") || is_joined_to_next(at - 1, "-"));
    const bool numbers_a_section = at == 0 && words_.size() > 1 && is_small_whole(words_[0]) && mark_after(0) == '.';
    const bool goes_on = last_label && (*last_label + 2 == at ? links.has(words_[at - 1]) : *last_label + 1 == at);
    const Number number = number_at(at);
    const bool follows_label =
        at > 0 && telltales().labels.has(words_[at - 1]) && !words_[at - 1].ends_with("schranke");
    const bool is_in_address = (at + 1 < words_.size() && streets.has(words_[at + 1])) ||
                               (at + 2 < words_.size() && streets.has(words_[at + 2]));
    const bool is_label = is_code || numbers_a_section || goes_on || follows_label || is_in_address ||
                          (is_joined_to_next(at, "") && words_[at + 1] == "d");
    if (is_label && !(number.unit && number.amount < 100 && *number.unit == Unit::mm)) {
      if (number.amount > 0 && (!is_code || mark_after(at) != ' ')) last_label = at;
    } else if (number.amount > 0 && (number.unit || number.amount < 100) && !is_in_a_date(at) &&
               !is_beside_the_point(at)) {
      loose.push_back(number);
    }
  }
  return loose;
}

bool Title::is_beside_the_point(std::size_t at) const {
  static const WordList bands = "abs pvc";
  const auto is_aside = [&](std::size_t place) {
    return telltales().hardware.has(words_[place]) || telltales().machining.has(words_[place]) ||
           bands.has(words_[place]) || is_totals_word(words_[place]);
  };
  const auto ends_clause = [&](std::size_t place) { return mark_after(place) == ',' || mark_after(place) == ';'; };
  constexpr std::size_t reach = 8;
  for (std::size_t place = at; place-- > 0 && at - place < reach && !ends_clause(place);) {
    if (is_aside(place)) return true;
  }
  for (std::size_t place = at; place + 1 < words_.size() && place - at < reach && !ends_clause(place); ++place) {
    // In "4 mm, total 5" the total has its own number.
    if (is_aside(place + 1) && !(is_totals_word(words_[place + 1]) && is_number(place + 2))) return true;
  }
  return false;
}

bool Title::is_only_a_material() const {
  static const WordList others = "thickness thick dicke starke epaisseur espesor white black veneered baltic marine";
  const Telltales& tell = telltales();
  std::size_t numbers = 0;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    const std::string& word = words_[at];
    numbers += is_number(at) ? 1 : 0;
    if (!is_number(at) && !unit_named(word) && !others.has(word) && !tell.material_name.has(word) &&
        !tell.sheet.has(word) && !tell.furniture.has(word))
      return false;
  }
  return numbers <= 1 && (tell.material_name.has_any(words_) || others.has_any(words_));
}

bool Title::names_hardware() const {
  static const WordList links = "with without mit ohne avec sans con sin";
  // The last word names the thing, but not in "Door with handle", nor in brackets.
  if (links.has_any(words_)) return false;
  const std::size_t bracket = folded_.find('(');
  for (std::size_t at = words_.size(); at-- > 0;) {
    if (!is_number(at) && words_[at] != "x" && !unit_named(words_[at]) && end_of(at) <= bracket)
      return telltales().hardware.has(words_[at]);
  }
  return false;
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

std::optional<Title::Number> Title::number_for(const WordList& subjects, double least) const {
  static const WordList links = "width thickness size of is each per side edge all round around mm in inch";
  const auto is_above = [&](std::size_t at) {
    return is_number(at) && number_at(at).amount > least && number_at(at).amount < 1000;
  };
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (is_number(at) || !subjects.has(words_[at])) continue;
    std::size_t next = at + 1;
    while (next < words_.size() && links.has(words_[next])) ++next;
    if (is_above(next)) return number_at(next);
    if (at >= 2 && is_length(at - 2) && is_above(at - 2)) return number_at(at - 2);
  }
  return std::nullopt;
}

std::optional<Title::Number> Title::gap() const {
  static const WordList gap =
      "kerf blade sawblade cutthickness gap spacing padding *schnittfuge *schnittbreite *sageblatt lame sierra "
      "*锯缝 *锯路";
  return number_for(gap, 0);
}

std::optional<Title::Number> Title::margin() const {
  static const WordList margin = "margin margins trim trimming border *besaum rand marge margen refilado *修边";
  return number_for(margin, 0);
}

std::optional<Title::Number> Title::copies() const {
  static const WordList copies = "qty quantity copies sets make build repeat multiplier anzahl menge quantite cantidad";
  static const WordList times = "x sets times copies off mal fois veces exemplaires 套";
  std::optional<Number> found = number_for(copies, 1);
  for (std::size_t at = 0; at < words_.size() && !found; ++at) {
    if (!times.has(words_[at]) && (words_[at].size() < 2 || words_[at] == "st" || !is_word_for_pieces(words_[at])))
      continue;
    // Between two numbers, an x is a size's. A sprite's "icon@2x" and "icon_x2" are no counts either.
    const bool before = at > 0 && is_number(at - 1);
    const bool after = words_[at] == "x" && is_number(at + 1);
    const bool is_size = after && (before || (at > 1 && is_length(at - 2)));
    const std::size_t start = before ? at - 1 : at;
    const std::size_t begin = end_of(start) - words_[start].size();
    const bool is_suffix = begin > 0 && std::string_view(" (,;:").find(folded_[begin - 1]) == std::string_view::npos;
    if (!is_size && !is_suffix && (before || after)) found = number_at(before ? at - 1 : at + 1);
  }
  if (!found || found->amount == 1 || found->unit || !is_small_whole(found->digits)) return std::nullopt;
  const bool counts_sets = std::ranges::count(words_, "sets") > 0;
  return counts_sets || !is_beside_the_point(found->place) ? found : std::nullopt;
}

bool Title::states_lock() const { return speaks_of_lock(folded_); }

std::optional<Unit> Title::unit() const {
  static const WordList subjects =
      "unit units sizes dimensions measurements lengths einheit masse unite unites cotes unidad unidades medidas 单位";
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

std::optional<Unit> Title::loose_unit() const {
  // The other units' names are also common words.
  static const std::array<std::pair<WordList, Unit>, 4> names = {
      {{"cm см *centimet *centymet *zentimet *сантиметр *厘米 *公分 *センチ", Unit::cm},
       {"dm *decimet *dezimet", Unit::dm},
       {"inch inches zoll pouces pulgadas *дюйм *英寸", Unit::inch},
       {"mm мм *millimet *milimet *миллиметр *毫米", Unit::mm}}};
  for (const auto& [spellings, unit] : names) {
    for (std::size_t at = 0; at < words_.size(); ++at) {
      if (spellings.has(words_[at]) && !is_number(at - 1) && !is_beside_the_point(at)) return unit;
    }
  }
  return std::nullopt;
}

bool Title::scales_numbers() const {
  static const WordList scales = "tenth tenths zehntel dixiemes decimas 1/10 1/100";
  static const WordList areas = "m² sqm sqft qm ft²";
  const bool has_area = areas.has_any(words_) || folded_.find("m2") != std::string::npos;
  return scales.has_any(words_) || (has_area && telltales().price.has_any(words_));
}

bool Title::sets_rows_apart() const {
  const auto is_decor = [&](const std::string& word) {
    const auto at = static_cast<std::size_t>(&word - words_.data());
    return word.size() == 1 && is_joined_to_next(at, "") && is_small_whole(words_[at + 1]) &&
           words_[at + 1].size() >= 3 && (word == "u" || word == "w" || word == "h" || word == "f") && at > 0 &&
           !telltales().labels.has(words_[at - 1]);
  };
  static const WordList not_to_cut = "already done not nicht bereits schon deja ya";
  return std::ranges::any_of(words_, is_decor) ||
         (words_.size() <= 4 && !states_lock() &&
          (not_to_cut.has_any(words_) || telltales().used_up.has_any(words_) || telltales().offcut.has_any(words_)));
}

}  // namespace orthopack
