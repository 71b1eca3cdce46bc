#include "formats/cut_lists/cell_values.hpp"

#include <algorithm>
#include <array>

#include <boost/algorithm/string/erase.hpp>

#include "base/limits.hpp"
#include "base/messages.hpp"

namespace orthopack {
namespace {

/// The list has a space before and after each word.
bool is_listed(std::string_view text, std::string_view list) {
  std::string word;
  for (const char letter : text) {
    if (letter != ' ' && letter != '_' && letter != '-' && letter != '.' && letter != ':') word += letter;
  }
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != std::string_view::npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

constexpr std::string_view yes_words =
    " yes y true t x on ja j wahr oui vrai si verdadero sim tak ano igen da да так 是 可以 ✓ ✔ ";
constexpr std::string_view no_words =
    " no n false f off nein falsch non faux falso nee nej nie ne nem nu нет ні 否 不 ";

constexpr auto currency_signs = std::to_array<std::pair<const char*, const char*>>({{"$", "$"},
                                                                                    {"usd", "$"},
                                                                                    {"€", "€"},
                                                                                    {"eur", "€"},
                                                                                    {"£", "£"},
                                                                                    {"gbp", "£"},
                                                                                    {"¥", "¥"},
                                                                                    {"￥", "¥"},
                                                                                    {"元", "¥"},
                                                                                    {"chf", "CHF"}});

Grain direction_named(std::string_view text) {
  if (is_listed(text, " length lengthwise long along l langs laengs lange longueur largo 有 顺纹 "))
    return Grain::along;
  if (is_listed(text, " across cross crosswise crossgrain quer travers 横纹 ")) return Grain::across;
  if (is_listed(text, " v vert vertical vertikal senkrecht verticale ")) return Grain::vertical;
  if (is_listed(text, " h hor horiz horizontal waagerecht horizontale ")) return Grain::horizontal;
  if (is_listed(text, " w width widthwise breite largeur ancho ")) return Grain::width;
  return is_listed(text, " height hohe hauteur alto ") ? Grain::height : Grain::none;
}

}  // namespace

bool is_yes_or_no(std::string_view text) { return is_listed(text, yes_words) || is_listed(text, no_words); }

bool parse_answer(std::string_view text, Role role) {
  if (text == "1" || text == "1.0" || is_listed(text, yes_words)) return true;
  if (text == "0" || text == "0.0" || is_listed(text, no_words)) return false;
  if (role == Role::rotate || role == Role::lock) {
    if (is_listed(text, " allowrotation allowed free any either mixed egal frei libre nograin 无 "))
      return role == Role::rotate;
    if (is_listed(text, " norotation locked fixed fest fixe fijo ")) return role == Role::lock;
    if (is_listed(text, " none keine ohne aucun aucune sans ninguna ninguno sin ")) return false;
  }
  throw Error(in_quotes(text) + " is not yes or no; write one of those" +
              (role == Role::lock ? ", or a direction such as along or across" : ""));
}

bool is_grain_direction(std::string_view text) { return direction_named(text) != Grain::none; }

Grain parse_grain(std::string_view text) {
  if (const Grain direction = direction_named(text); direction != Grain::none) return direction;
  return parse_answer(text, Role::lock) ? Grain::along : Grain::none;
}

bool speaks_of_lock(std::string_view text) {
  const auto has = [&](std::string_view phrase) { return text.find(phrase) != std::string_view::npos; };
  constexpr std::array phrases = {"no rotat",      "norotat",        "not rotat",      "n't rotat",  "never rotat",
                                  "not be rotat",  "not turn",       "n't turn",       "no turning", "grain direction",
                                  "grain along",   "grain runs",     "grain length",   "grain vert", "grain horiz",
                                  "grain must",    "with the grain", "cross grain",    "nicht dreh", "maserung langs",
                                  "maserung quer", "sens du fil",    "ne pas tourner", "no girar",   "不可旋转",
                                  "顺纹",          "no-rotat",       "no_rotat"};
  return std::any_of(phrases.begin(), phrases.end(), has) && !has("no grain");
}

std::int64_t parse_count(std::string_view text, DecimalMarks marks) {
  if (is_listed(text, " unlimited inf infinity ∞ unbegrenzt illimite ilimitado 无限 ")) return Item::unlimited;
  std::string_view number = trimmed(text.substr(text.starts_with('x') ? 1 : 0));
  const std::size_t end = number.find_last_of("0123456789") + 1;
  if (is_word_for_pieces(number.substr(end))) number = number.substr(0, end);
  const Decimal count = parse_number(number, marks);
  if (count.places() > 0 || count < 0) throw Error(in_quotes(text) + " is not a count; write a whole number");
  if (count > limits::pieces) throw Error(in_quotes(text) + " is above the limit of 100,000 pieces; lower it");
  return count.units();
}

std::string without_currency(std::string text) {
  for (const auto& currency : currency_signs) boost::erase_all(text, currency.first);
  return std::string(trimmed(text));
}

std::string currency_in(std::string_view text) {
  const auto* found = std::ranges::find_if(
      currency_signs, [&](const auto& currency) { return text.find(currency.first) != std::string_view::npos; });
  return found == currency_signs.end() ? "" : found->second;
}

bool is_word_for_pieces(std::string_view text) {
  return is_listed(text, " x pc pcs piece pieces ea each st stk stuck pce u uds pzs szt ks шт 个 件 块 片 ");
}

bool is_totals_word(std::string_view text) {
  return is_listed(text,
                   " total totals subtotal grandtotal sum summe gesamt gesamtsumme insgesamt zwischensumme totaux "
                   "somme soustotal suma totales totale totaal razem celkem osszesen toplam summa ukupno итого всего "
                   "разом 合计 总计 小计 合計 總計 ");
}

bool is_spreadsheet_error(std::string_view text) {
  if (!text.starts_with('#') || text.find_first_of(" abcdefghijklmnopqrstuvwxyz") != std::string_view::npos)
    return false;
  return text.ends_with('!') || text.ends_with('?') || text == "#N/A" || text == "#N/D" || text == "#NV";
}

bool is_blank(std::string_view text) {
  return text.find_first_not_of("-:") == std::string_view::npos || text == "n/a" || text == "null";
}

}  // namespace orthopack
