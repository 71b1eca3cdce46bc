#include "formats/cell_values.hpp"

#include "model/limits.hpp"
#include "model/words.hpp"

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

}  // namespace

bool parse_answer(std::string_view text, Role role) {
  if (text == "1" || text == "1.0" ||
      is_listed(text, " yes y true t x on ja j wahr oui vrai si verdadero 是 可以 ✓ ✔ "))
    return true;
  if (text == "0" || text == "0.0" || is_listed(text, " no n false f off nein falsch non faux falso 否 不 "))
    return false;
  if (role == Role::rotate || role == Role::lock) {
    if (is_listed(text, " allowrotation allowed free any either egal frei libre nograin 无 "))
      return role == Role::rotate;
    if (is_listed(text, " norotation locked fixed fest fixe fijo ")) return role == Role::lock;
    if (is_listed(text, " none keine ohne aucun aucune sans ninguna ninguno sin ")) return false;
  }
  if (role == Role::lock &&
      is_listed(text, " length lengthwise long along l langs laengs lange longueur largo 有 顺纹 "))
    return true;
  throw Error(in_quotes(text) + " is not yes or no; write one of those" +
              (role == Role::lock ? ", and for a grain across the part exchange its sides" : ""));
}

std::int64_t parse_count(std::string_view text, DecimalMarks marks) {
  if (is_listed(text, " unlimited inf infinity ∞ unbegrenzt illimite ilimitado 无限 ")) return Item::unlimited;
  std::string_view number = trimmed(text.substr(text.starts_with('x') ? 1 : 0));
  const std::size_t end = number.find_last_of("0123456789") + 1;
  if (is_listed(number.substr(end), " x pc pcs piece pieces ea st stk stuck pce u uds pzs 个 件 块 片 "))
    number = number.substr(0, end);
  const Decimal count = parse_number(number, marks);
  if (count.places() > 0 || count < 0) throw Error(in_quotes(text) + " is not a count; write a whole number");
  if (count > limits::pieces) throw Error(in_quotes(text) + " is above the limit of 100,000 pieces; lower it");
  return count.units();
}

bool is_totals_word(std::string_view text) {
  return is_listed(text,
                   " total totals subtotal grandtotal sum summe gesamt gesamtsumme insgesamt zwischensumme totaux "
                   "somme soustotal suma totales 合计 总计 小计 合計 總計 ");
}

bool is_blank(std::string_view text) { return text.empty() || text == "-" || text == "--" || text == "n/a"; }

}  // namespace orthopack
