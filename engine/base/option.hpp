// A row of a table of options. The flag, its help, the environment, the settings file, the Python keyword and the check
// of a struct that a C++ caller has filled in all follow from it.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/messages.hpp"
#include "base/option_topics.hpp"

namespace orthopack {

/// What a value is, for callers that have types. Python turns it into the text that the flag would be given.
enum class ValueType {
  toggle,
  whole,
  amount,
  choice,
  text,
  texts,
  path,
  text_or_number,
  places,  ///< Headings, numbers or stretches of lines.
  size,
  size_or_width,
  counted_sizes,
  areas,
  stock
};
inline std::vector<std::string_view> names(ValueType /*tag*/) {
  return {"toggle",         "whole",  "amount", "choice",        "text",          "texts", "path",
          "text_or_number", "places", "size",   "size_or_width", "counted_sizes", "areas", "stock"};
}

struct ValueForm {
  ValueType type = ValueType::text;
  std::string placeholder{};  ///< For the help, such as "SECONDS". Of a choice, its words with | between.
  bool repeats = false;       ///< Each value adds to those before it.
  bool has_negation = false;  ///< Of a toggle that overrides what a file states, and so can be turned off.
};

/// How an option reaches its field of `Owner`. Both functions throw Error at a bad value.
template <class Owner>
struct OptionValue {
  ValueForm form;
  std::function<void(Owner&, const std::string&)> read;
  std::function<void(const Owner&)> check{};  ///< Empty if the field can hold no bad value.
};

struct OptionTraits {
  bool line_only = false;     ///< It describes one job, and so cannot come from the environment or a settings file.
  bool defines_job = false;   ///< Two values of it would be two jobs.
  std::string_view field{};   ///< The field's name, where that is not the option's with underscores.
  std::string_view alias{};   ///< Another name. One letter makes a short flag.
  std::string_view advice{};  ///< Follows each refusal, for an option that is often taken for another.
};

inline std::string with_underscores(std::string name) {
  std::ranges::replace(name, '-', '_');
  return name;
}

template <class Owner>
struct Option {
  std::string name;  ///< The flag, without its dashes.
  OptionValue<Owner> value;
  Topic topic;
  std::string help;
  OptionTraits traits{};

  /// As the library's messages name it.
  [[nodiscard]] std::string field() const {
    return traits.field.empty() ? with_underscores(name) : std::string(traits.field);
  }

  [[nodiscard]] std::string advised(const std::string& refusal) const {
    return traits.advice.empty() ? refusal : refusal + ". " + std::string(traits.advice);
  }

  void set(Owner& owner, const std::string& text) const {
    try {
      value.read(owner, text);
    } catch (const Error& error) {
      throw Error(advised(error.what()));
    }
  }
};

template <class Owner>
using OptionTable = std::vector<Option<Owner>>;

/// Throws Error, and names the field, at the first that holds what its option would refuse.
template <class Owner>
void check_fields(const OptionTable<Owner>& table, const Owner& owner) {
  for (const Option<Owner>& option : table) {
    if (option.value.check) within('`' + option.field() + '`', [&] { option.value.check(owner); });
  }
}

}  // namespace orthopack
