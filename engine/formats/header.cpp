#include "formats/header.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "formats/quantity.hpp"
#include "model/words.hpp"

namespace orthopack {
namespace {

/// Folded, and without spaces. English, German, French, Spanish, Chinese. Earlier names outrank later ones.
const std::map<std::string, Heading, std::less<>>& vocabulary() {
  static const auto all = [] {
    const std::vector<std::pair<Role, std::string_view>> lists = {
        {Role::name,
         "name label designation part item piece panel title sprite file filename description teil bauteil bezeichnung "
         "benennung "
         "beschreibung nom libelle etiquette nombre pieza etiqueta descripcion 名称 名稱 零件 部件 品名 名字 板件"},
        {Role::id,
         "id no nr n num number pos position ref reference code index nummer numero repere codigo 编号 序号 編號 序號"},
        {Role::length, "length len l long lange laenge longueur largo longitud 长 长度 長 長度"},
        {Role::width, "width wid w x b breadth wide breite largeur larg ancho anchura 宽 宽度 寬 寬度"},
        {Role::height, "height h y high hohe hoehe hauteur haut alto altura 高 高度"},
        {Role::depth, "depth tiefe profondeur fondo profundidad 深 深度"},
        {Role::size,
         "size dimensions dimension dims wxh lxw masse mass abmessung abmessungen grosse format taille tamano medidas "
         "dimensiones 尺寸 规格"},
        {Role::count,
         "count quantity qty q qnt qnty quant copies pcs pieces parts items amount demand anzahl anz menge stuck "
         "stueck stk stuckzahl "
         "stueckzahl quantite qte nb nbre cantidad cant piezas unidades uds 数量 數量 件数 个数 片数 块数"},
        {Role::min_count,
         "mincount minquantity minqty minimum min copiesmin mincopies mindestanzahl mindestmenge quantitemin "
         "cantidadminima 最少数量"},
        {Role::value, "value profit wert valeur valor 价值"},
        {Role::rotate,
         "rotate canrotate mayrotate rotatable rotation allowrotation allowrotate rotationallowed canberotated turn "
         "canturn turnable "
         "ignoregrain drehbar drehen drehung drehenerlaubt rotieren rotierbar pivoter pivotable tourner "
         "rotationautorisee orientable "
         "girar rotar giro rotacion giratorio girable rotable puedegirar puederotar permitirrotacion 可旋转 旋转 "
         "允许旋转 是否旋转 可旋轉 旋轉"},
        {Role::lock,
         "oriented grain graindirection grainlock grainlocked grained hasgrain followgrain respectgrain matchgrain "
         "locked lock fixed "
         "norotate norotation donotrotate cannotrotate lockrotation rotationlock rotationlocked fixedorientation "
         "maserung maserrichtung "
         "faserrichtung furnierrichtung nichtdrehen nichtdrehbar fil sensfil veinage veta sentidoveta direccionveta "
         "nogirar 纹理 木纹 纹路 纹理方向 不可旋转"},
        {Role::enabled,
         "enabled enable active include included use aktiv aktiviert actif activo activado habilitado 启用"},
        {Role::disabled, "disabled exclude excluded skip ignore inactive deaktiviert desactive desactivado 禁用"},
        {Role::material,
         "materialname material werkstoff materialbezeichnung materiau matiere nommatiere nommateriau nombrematerial "
         "材料 材质 板材 材料名称"},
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

bool is_one_of(std::string_view word, std::string_view list) {
  const auto words = split(list, ' ');
  return std::find(words.begin(), words.end(), word) != words.end();
}

constexpr std::string_view raw_words =
    "raw cut cutting rough blank roh zuschnitt brut brute debit coupe bruto bruta corte 开料 裁切 下料 毛";
constexpr std::string_view finished_words = "finished finish final net fertig fini finie finale neto neta acabado 成品";
constexpr std::string_view filler_words =
    "part parts panel piece pieces item of the de du des la le del pieza piezas teile teil 零件 部件 板件";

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
  int rank = 0;
  std::optional<Unit> unit;
};

HeadingWords words_of(const std::string& text) {
  HeadingWords found;
  std::string word;
  bool in_brackets = false;
  for (const char letter : text + ' ') {
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0) {
      word += letter;
      continue;
    }
    if (letter == '"' && (!word.empty() || !found.words.empty())) found.unit = Unit::inch;
    if (is_one_of(word, raw_words)) {
      found.rank = 1;
    } else if (is_one_of(word, finished_words)) {
      found.rank = -1;
    } else if (unit_named(word) && !found.words.empty()) {
      found.unit = unit_named(word);  // The last one wins, as "in mm" needs.
    } else if (!word.empty() && !in_brackets && word != "en") {
      found.words.push_back(word);
    }
    word.clear();
    in_brackets = letter == '(' || letter == '[' || (in_brackets && letter != ')' && letter != ']');
  }
  return found;
}

bool is_side(Role role) { return role >= Role::length && role <= Role::depth; }

}  // namespace

Heading read_heading(std::string_view text) {
  HeadingWords found = words_of(folded(text.substr(0, 200)));
  std::string key = joined(found.words, "");
  if (!vocabulary().contains(key)) {
    std::erase_if(found.words, [](const std::string& word) { return is_one_of(word, filler_words); });
    key = joined(found.words, "");
    // "Number of parts" is a count; "part number" is not.
    const std::string plain = folded(text.substr(0, 12));
    if (is_one_of(key, "number no nombre numero") &&
        (plain.find(" of") != std::string::npos || plain.find(" de") != std::string::npos))
      key = "count";
  }
  for (const std::string_view symbol : {"mm", "cm", "in"}) {
    const std::string stem = key.substr(0, key.size() - std::min<std::size_t>(2, key.size()));
    if (vocabulary().contains(key) || !key.ends_with(symbol) || stem.size() < 3 || !vocabulary().contains(stem))
      continue;
    key = stem;
    found.unit = unit_named(symbol);
  }
  if (!vocabulary().contains(key)) {
    if (strip_front(key, raw_words)) found.rank = 1;
    if (strip_front(key, finished_words)) found.rank = -1;
    strip_front(key, filler_words);
    if (key.starts_with("canrotate")) key = "canrotate";
  }
  const auto known = vocabulary().find(key);
  if (known == vocabulary().end()) return {.unit = found.unit};
  return {known->second.role, known->second.rank + found.rank, found.unit};
}

std::optional<std::size_t> find_header(const Table& table) {
  constexpr std::size_t most_title_rows = 50;
  for (std::size_t number = 0; number < std::min(table.rows().size(), most_title_rows); ++number) {
    std::set<Role> sides;
    bool has_size = false;
    bool has_numbers = false;
    for (const Cell& cell : table.rows()[number].cells) {
      const Role role = read_heading(cell.text).role;
      if (is_side(role)) sides.insert(role);
      has_size = has_size || role == Role::size;
      has_numbers = has_numbers || sizes_in(cell) > 0;
    }
    if (!has_numbers && (sides.size() >= 2 || (has_size && table.rows()[number].cells.size() > 1))) return number;
  }
  return std::nullopt;
}

std::size_t sizes_in(const Cell& cell) {
  if (cell.text.size() > 60) return 0;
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
