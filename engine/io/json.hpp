// JSON whose numbers keep their digits. nlohmann-json does the parsing, but its own tree would make them doubles.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "base/messages.hpp"
#include "orthopack/decimal.hpp"

namespace orthopack {

class Json {
 public:
  struct Number {
    std::string digits;
  };
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;

  Json() = default;
  Json(bool flag) : value_(flag) {}
  template <std::integral Whole>
  Json(Whole whole) : value_(Number{std::to_string(whole)}) {}
  Json(const Decimal& number) : value_(Number{number.str()}) {}
  Json(const std::optional<Decimal>& number) : Json(number ? Json(*number) : Json()) {}
  Json(Number number) : value_(std::move(number)) {}
  Json(std::string text) : value_(std::move(text)) {}
  Json(const char* text) : value_(std::string(text)) {}
  Json(Array array) : value_(std::move(array)) {}
  Json(Object object) : value_(std::move(object)) {}
  /// For measurements, which are not exact anyway.
  static Json rounded(double number, int places);
  /// In the fewest digits that give the same number back.
  static Json shortest(double number);
  template <class Values>
  static Json array_of(const Values& values) {
    return Array(values.begin(), values.end());
  }

  /// Takes UTF-8. Throws Error with the line and column of a fault.
  static Json parse(std::string_view text);
  /// For text that parse() takes.
  static bool has_comments(std::string_view text);
  /// Indented, with each innermost array or object on one line.
  [[nodiscard]] std::string dump() const;

  [[nodiscard]] bool is_null() const { return value_.index() == 0; }
  [[nodiscard]] bool is_string() const { return std::holds_alternative<std::string>(value_); }
  [[nodiscard]] bool is_number() const { return std::holds_alternative<Number>(value_); }
  [[nodiscard]] bool is_array() const { return std::holds_alternative<Array>(value_); }
  [[nodiscard]] bool is_object() const { return std::holds_alternative<Object>(value_); }

  // Each of these throws Error if the value is of another type.
  [[nodiscard]] bool flag() const;
  [[nodiscard]] Decimal decimal() const;
  [[nodiscard]] double real() const;
  [[nodiscard]] std::uint64_t whole() const;
  [[nodiscard]] const std::string& string() const;
  [[nodiscard]] const Array& array() const;
  [[nodiscard]] const Object& object() const;

  /// An object's member, or nullptr if it is absent or null.
  [[nodiscard]] const Json* find(std::string_view key) const;
  /// Throws Error for a key that is not one of these, naming the nearest.
  void allow_only(const std::vector<std::string_view>& keys) const;

  /// Reads a member with `reader`, naming the key in any Error.
  template <class Reader>
  auto need(std::string_view key, const Reader& reader) const;
  template <class Reader>
  [[nodiscard]] auto maybe(std::string_view key, const Reader& reader) const;
  /// Reads each element of an array member, if there is one, naming its position in any Error.
  template <class Reader>
  [[nodiscard]] auto each(std::string_view key, const Reader& reader) const;

 private:
  class Builder;
  [[nodiscard]] Error mismatch(const std::string& expected) const;
  [[nodiscard]] bool is_flat() const;
  void dump(std::string& out, std::size_t depth) const;

  std::variant<std::monostate, bool, Number, std::string, Array, Object> value_;
};

template <class Reader>
auto Json::need(std::string_view key, const Reader& reader) const {
  const Json* member = find(key);
  if (member == nullptr) throw Error(in_quotes(key) + " is missing; add it");
  return within(key, [&] { return std::invoke(reader, *member); });
}

template <class Reader>
auto Json::maybe(std::string_view key, const Reader& reader) const {
  return find(key) == nullptr ? std::nullopt : std::optional(need(key, reader));
}

template <class Reader>
auto Json::each(std::string_view key, const Reader& reader) const {
  std::vector<std::decay_t<std::invoke_result_t<Reader, const Json&>>> values;
  if (find(key) == nullptr) return values;
  for (const Json& element : *need(key, [](const Json& member) { return &member.array(); })) {
    const std::string place = std::string(key) + '[' + std::to_string(values.size()) + ']';
    values.push_back(within(place, [&] { return std::invoke(reader, element); }));
  }
  return values;
}

}  // namespace orthopack
