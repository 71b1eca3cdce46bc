// The kinds of value that a row of a table of options may have. A field of any of them may be a std::optional.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>

#include "base/names.hpp"
#include "base/option.hpp"
#include "base/typed_values.hpp"

namespace orthopack::value {

template <class Field>
struct Held {
  using Type = Field;
};
template <class Value>
struct Held<std::optional<Value>> {
  using Type = Value;
};

/// `parse` gives the field's value for a text. `check`, if there is one, is given each value but the default, which may
/// stand for "not set". Both throw Error.
template <class Owner, class Field, class Parse, class Check = std::nullptr_t>
OptionValue<Owner> parsed(Field Owner::*field, ValueForm form, Parse parse, Check check = nullptr) {
  using Value = typename Held<Field>::Type;
  OptionValue<Owner> value{
      std::move(form), [=](Owner& owner, const std::string& text) { owner.*field = static_cast<Value>(parse(text)); }};
  if constexpr (!std::is_null_pointer_v<Check> && std::is_same_v<Field, Value>) {
    value.check = [field, check, unset = Owner{}.*field](const Owner& owner) {
      if (owner.*field != unset) check(owner.*field);
    };
  } else if constexpr (!std::is_null_pointer_v<Check>) {
    value.check = [=](const Owner& owner) {
      if (owner.*field) check(*(owner.*field));
    };
  }
  return value;
}

template <class Owner, class Field>
OptionValue<Owner> toggle(Field Owner::*field) {
  return parsed(field, {.type = ValueType::toggle, .has_negation = !std::is_same_v<Field, bool>}, parse_switch);
}

template <class Owner, class Field>
OptionValue<Owner> whole(Field Owner::*field, const char* placeholder, std::uint64_t least,
                         std::uint64_t most = std::numeric_limits<typename Held<Field>::Type>::max()) {
  const auto parse = [=](const std::string& text) { return parse_whole(text, least, most); };
  return parsed(field, {ValueType::whole, placeholder}, parse, [=](auto number) { parse(std::to_string(number)); });
}

/// A number that may have decimals. `sign` may follow it, as in "5%".
template <class Owner, class Field>
OptionValue<Owner> amount(Field Owner::*field, const char* placeholder, Least least, std::string_view sign = "") {
  return parsed(
      field, {ValueType::amount, placeholder}, [=](const std::string& text) { return parse_amount(text, least, sign); },
      [=](double number) { check_amount(number, least); });
}

/// An enumerator, by its word in names().
template <class Owner, class Field>
OptionValue<Owner> choice(Field Owner::*field) {
  using Enum = typename Held<Field>::Type;
  return parsed(field, {ValueType::choice, joined(all_names<Enum>(), "|")}, named<Enum>, [](Enum chosen) {
    if (static_cast<std::size_t>(chosen) >= names(chosen).size()) named<Enum>(std::to_string(static_cast<int>(chosen)));
  });
}

template <class Owner>
OptionValue<Owner> text(std::string Owner::*field, const std::string& placeholder, ValueType type = ValueType::text) {
  return parsed(field, {type, placeholder}, not_empty);
}

/// One entry each time that the option is given.
template <class Owner>
OptionValue<Owner> texts(std::vector<std::string> Owner::*field, const char* placeholder,
                         ValueType type = ValueType::texts) {
  return {{.type = type, .placeholder = placeholder, .repeats = true},
          [=](Owner& owner, const std::string& entry) { (owner.*field).push_back(not_empty(entry)); }};
}

/// As texts(), but commas divide entries too.
template <class Owner>
OptionValue<Owner> words(std::vector<std::string> Owner::*field, const char* placeholder) {
  return {{.type = ValueType::texts, .placeholder = placeholder, .repeats = true},
          [=](Owner& owner, const std::string& list) {
            for (std::string& word : parse_words(list)) (owner.*field).push_back(std::move(word));
          }};
}

}  // namespace orthopack::value
