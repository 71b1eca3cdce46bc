#include "formats/tables/header.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/messages.hpp"
#include "formats/quantity.hpp"
#include "formats/tables/opencutlist.hpp"
#include "formats/tables/word_list.hpp"

namespace orthopack {
namespace {

/// Folded, and without spaces. English, German, French, Spanish, Chinese. Earlier names outrank later ones.
const std::map<std::string, Heading, std::less<>>& vocabulary() {
  static const auto all = [] {
    const std::vector<std::pair<Role, std::string_view>> lists = {
        {Role::name,
         "name names label designation part item piece panel title sprite file filename description teil bauteil "
         "bezeichnung benennung beschreibung nom libelle etiquette nombre pieza etiqueta descripcion 名称 "
         "名稱 零件 部件 品名 名字 板件"},
        {Role::id,
         "id no nr n num number pos position ref reference code index nummer numero repere codigo 编号 序号 編號 序號"},
        {Role::length, "length len l long lange laenge longueur largo longitud 长 长度 長 長度"},
        {Role::width, "width wid w x b breadth wide breite largeur larg ancho anchura 宽 宽度 寬 寬度"},
        {Role::height, "height h y high hohe hoehe hauteur haut alto altura 高 高度"},
        {Role::depth, "depth tiefe profondeur fondo profundidad 深 深度"},
        {Role::size,
         "size dimensions dimension dims wxh lxw masse mass abmessung abmessungen grosse format taille tamano "
         "medidas dimensiones 尺寸 规格"},
        {Role::count,
         "count quantity qty q qnt qnty quant copies pcs pieces parts items amount demand anzahl anz menge stuck "
         "stueck stk stuckzahl stueckzahl quantite qte nb nbre cantidad cant piezas unidades uds 数量 數量 "
         "件数 个数 片数 块数"},
        {Role::min_count,
         "mincount minquantity minqty minimum min copiesmin mincopies mindestanzahl mindestmenge quantitemin "
         "cantidadminima 最少数量"},
        {Role::value, "value profit wert valeur valor 价值"},
        {Role::rotate,
         "rotate canrotate mayrotate rotatable rotation allowrotation allowrotate rotationallowed canberotated "
         "turn canturn turnable ignoregrain drehbar drehen drehung drehenerlaubt rotieren rotierbar pivoter "
         "pivotable tourner rotationautorisee orientable girar rotar giro rotacion giratorio girable rotable "
         "puedegirar puederotar permitirrotacion 可旋转 旋转 允许旋转 是否旋转 可旋轉 旋轉"},
        {Role::lock,
         "oriented grain graindirection grainlock grainlocked grained hasgrain followgrain respectgrain "
         "matchgrain locked lock fixed norotate norotation donotrotate cannotrotate lockrotation rotationlock "
         "rotationlocked fixedorientation maserung maserrichtung faserrichtung furnierrichtung nichtdrehen "
         "nichtdrehbar fil sensfil veinage veta sentidoveta direccionveta nogirar 纹理 木纹 纹路 "
         "纹理方向 不可旋转"},
        {Role::enabled,
         "enabled enable active include included includeoptimization includeoptimisation use aktiv aktiviert actif "
         "activo activado "
         "habilitado 启用"},
        {Role::disabled, "disabled exclude excluded skip ignore inactive deaktiviert desactive desactivado 禁用"},
        {Role::material,
         "materialname material werkstoff materialbezeichnung materiau matiere nommatiere nommateriau "
         "nombrematerial 材料 材质 板材 材料名称"},
        {Role::thickness, "thickness thick thk t dicke starke staerke epaisseur ep espesor grosor grueso 厚 厚度"},
        {Role::unit, "unit units einheit unite unidad 单位"}};
    std::map<std::string, Heading, std::less<>> words;
    for (const auto& [role, list] : lists) {
      int rank = 0;
      for (const std::string_view word : split(list, ' '))
        words.emplace(word, Heading{role, role == Role::name || role == Role::material ? --rank : 0});
    }
    return words;
  }();
  return all;
}

constexpr const char* raw_words =
    "raw cut cutting rough blank roh zuschnitt brut brute debit coupe bruto bruta crudo cruda corte 开料 裁切 "
    "下料 毛 原始";
constexpr const char* finished_words = "finished finish final net fertig fini finie finale neto neta acabado 成品 最终";
constexpr const char* filler_words =
    "part parts panel piece pieces item of the de du des la le del pieza piezas teile teil 零件 部件 板件";
constexpr const char* total_words = "total totale totales gesamt 总";

/// Takes a qualifier off a word's front, as German and Chinese join them on.
bool strip_front(std::string& word, std::string_view list) {
  for (const std::string_view front : split(list, ' ')) {
    if (!word.starts_with(front) || !vocabulary().contains(std::string_view(word).substr(front.size()))) continue;
    word.erase(0, front.size());
    return true;
  }
  return false;
}

struct HeadingWords {
  std::vector<std::string> words;
  std::vector<std::string> in_brackets;
  int rank = 0;
  std::optional<Unit> unit;
};

HeadingWords words_of(const std::string& text) {
  static const WordList raw = raw_words;
  static const WordList finished = finished_words;
  HeadingWords found;
  std::string word;
  bool in_brackets = false;
  bool may_be_preposition = false;
  bool has_number = false;
  for (const char letter : text + ' ') {
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0) {
      word += letter;
      continue;
    }
    // "in" is inches only as the last word.
    if (!word.empty() && !raw.has(word) && !finished.has(word) && std::exchange(may_be_preposition, false))
      found.unit.reset();
    if (letter == '"' && (!word.empty() || !found.words.empty())) found.unit = Unit::inch;
    if (raw.has(word)) {
      found.rank = 1;
    } else if (finished.has(word)) {
      found.rank = -1;
    } else if (unit_named(word) && !found.words.empty()) {
      if (found.unit && found.unit != unit_named(word)) found.in_brackets.push_back(word);
      found.unit = unit_named(word);
      may_be_preposition = word == "in";
    } else if (!word.empty() && word != "en") {
      (in_brackets ? found.in_brackets : found.words).push_back(word);
      has_number = has_number || (word[0] >= '0' && word[0] <= '9');
    }
    word.clear();
    if (letter == ')' || letter == ']') may_be_preposition = false;
    in_brackets = letter == '(' || letter == '[' || (in_brackets && letter != ')' && letter != ']');
  }
  // As in "1/10 mm".
  if (has_number) found.unit.reset();
  return found;
}

/// "Width (W)" and "Qty (pcs)" say no more than their first word.
bool says_more(const Heading& heading, const HeadingWords& found) {
  static const WordList links = "w в em v";
  static const WordList pieces = "pc pce ea each st szt шт ks kom db buc 个 件 块 片";
  const bool is_size = is_side(heading.role) || heading.role == Role::size;
  if (!is_size && heading.role != Role::count) return false;
  const auto is_plain = [&](const std::string& word) {
    const auto known = vocabulary().find(word);
    const Role role = known == vocabulary().end() ? Role::none : known->second.role;
    if (!is_size) return role == Role::count || pieces.has(word);
    return links.has(word) || word == "d" || word == "z" || word == "a" || is_side(role) || role == Role::size;
  };
  return (!is_size && found.unit) || !std::ranges::all_of(found.in_brackets, is_plain);
}

/// Digits do not count, so that "Edge 1" stands for "Edge 2" as well.
std::string opencutlist_key(const HeadingWords& found) {
  std::string key = joined(found.words, "");
  std::erase_if(key, [](char letter) { return letter >= '0' && letter <= '9'; });
  for (const std::string_view digit : {"۱", "۲"}) {
    if (key.ends_with(digit)) key.resize(key.size() - digit.size());
  }
  return key + std::to_string(found.rank);
}

std::optional<Heading> opencutlist_heading(const HeadingWords& found) {
  static const auto all = [] {
    std::map<std::string, Heading> headings;
    for (const KnownHeadings& known : opencutlist_headings()) {
      for (const std::string_view text : split(known.headings, '|'))
        headings.emplace(opencutlist_key(words_of(folded(text))), Heading{known.role, known.rank});
    }
    return headings;
  }();
  const auto known = all.find(opencutlist_key(found));
  if (known == all.end()) return std::nullopt;
  const auto has_digit = [](const std::string& word) { return word.find_first_of("0123456789") != std::string::npos; };
  const Role role = known->second.role;
  if (role != Role::remark && std::ranges::any_of(found.words, has_digit)) return std::nullopt;
  return Heading{.role = role, .rank = known->second.rank, .unit = found.unit, .borrowed = true};
}

std::optional<Heading> plain_heading(const std::string& text, HeadingWords found) {
  static const WordList fillers = filler_words;
  static const WordList totals = total_words;
  static const WordList number_words = "no nr n num number nummer numero";
  std::string key = joined(found.words, "");
  const bool may_be_count = number_words.has(key);
  bool is_total = false;
  if (!vocabulary().contains(key)) {
    is_total = std::erase_if(found.words, [](const std::string& word) { return totals.has(word); }) > 0;
    if (!is_total || !vocabulary().contains(joined(found.words, "")))
      std::erase_if(found.words, [](const std::string& word) { return fillers.has(word); });
    key = joined(found.words, "");
    // "Number of parts" is a count; "part number" is not.
    const bool of_parts = text.find(" of") < 18 || text.find(" de") < 12;
    if (of_parts && (number_words.has(key) || key == "nombre" || (key.empty() && text.starts_with('#')))) key = "count";
  }
  for (const std::string_view symbol : {"mm", "cm", "in", "px"}) {
    const std::string stem = key.substr(0, key.size() - std::min<std::size_t>(2, key.size()));
    if (vocabulary().contains(key) || !key.ends_with(symbol) || stem.size() < 3 || !vocabulary().contains(stem))
      continue;
    key = stem;
    found.unit = unit_named(symbol);
  }
  if (!vocabulary().contains(key)) {
    if (strip_front(key, raw_words)) found.rank = 1;
    if (strip_front(key, finished_words)) found.rank = -1;
    is_total = strip_front(key, total_words) || is_total;
    strip_front(key, filler_words);
    if (key.starts_with("canrotate")) key = "canrotate";
  }
  const auto known = vocabulary().find(key);
  // A total count is the one to cut. A total length is a sum, and no side.
  if (known == vocabulary().end() || (is_total && known->second.role != Role::count)) return std::nullopt;
  if (known->second.role == Role::name && text.ends_with('#')) return Heading{Role::id};
  return Heading{known->second.role, known->second.rank + found.rank + (is_total ? 2 : 0), found.unit, may_be_count};
}

/// How many of length, width, height and depth the row names.
std::size_t sides_named(const TableRow& row) {
  std::set<Role> sides;
  for (const Cell& cell : row.cells) {
    if (const Role role = read_heading(cell.text).role; is_side(role)) sides.insert(role);
  }
  return sides.size();
}

}  // namespace

Heading read_heading(std::string_view text) {
  if (text.empty()) return {};
  const std::string plain = folded(first_bytes(text, 200));
  if (plain.starts_with(note_prefix)) return {Role::remark};
  const HeadingWords found = words_of(plain);
  auto heading = plain_heading(plain, found);
  if (!heading && !found.words.empty()) heading = opencutlist_heading(found);
  if (!heading) return {.unit = found.unit};
  heading->says_more = says_more(*heading, found);
  return *heading;
}

bool is_header(const TableRow& row) {
  const auto names_size = [](const Cell& cell) { return read_heading(cell.text).role == Role::size; };
  return row.cells.size() > 1 && sizes_in(row) == 0 &&
         (sides_named(row) >= 2 || std::any_of(row.cells.begin(), row.cells.end(), names_size));
}

std::optional<std::size_t> find_header(const Table& table) {
  constexpr std::size_t most_title_rows = 50;
  const auto& rows = table.rows();
  for (std::size_t number = 0; number < std::min(rows.size(), most_title_rows); ++number) {
    if (!is_header(rows[number])) continue;
    // "Size" may stand over both "Length" and "Width".
    const bool spans_next = number + 1 < rows.size() && sides_named(rows[number]) < 2 && is_header(rows[number + 1]);
    return spans_next ? number + 1 : number;
  }
  return std::nullopt;
}

bool is_small_whole(std::string_view text) {
  return !text.empty() && text.size() <= 4 &&
         std::all_of(text.begin(), text.end(), [](char letter) { return letter >= '0' && letter <= '9'; });
}

std::size_t sizes_in(const TableRow& row) {
  std::size_t sizes = 0;
  for (const Cell& cell : row.cells) sizes += sizes_in(cell);
  return sizes;
}

std::size_t sizes_in(const Cell& cell) {
  if (cell.text.empty() || cell.text.size() > 60) return 0;
  const std::string text = folded(cell.text);
  const auto factors = factors_of(text);
  const auto looks_like_length = [](std::string_view factor) {
    const std::size_t end = factor.find_last_of("0123456789") + 1;
    return end > 0 && factor.substr(0, end).find_first_not_of("0123456789.,/'~+- eft") == std::string_view::npos &&
           std::string_view("0123456789.~-").find(factor[0]) != std::string_view::npos &&
           (end == factor.size() || unit_named(factor.substr(end)));
  };
  return std::all_of(factors.begin(), factors.end(), looks_like_length) ? factors.size() : 0;
}

}  // namespace orthopack
