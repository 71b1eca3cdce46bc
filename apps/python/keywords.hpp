// The library's tables of options as Python sees them. A keyword's value comes as the texts that its flag would be
// given.
#pragma once

#include <array>
#include <stdexcept>

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "tools/settings.hpp"

namespace orthopack::python {

namespace nb = nanobind;

/// Text comes as bytes, since a path need not be UTF-8.
inline std::string text_of(nb::handle value) {
  const auto bytes = nb::cast<nb::bytes>(value);
  return {bytes.c_str(), bytes.size()};
}

/// The fields of orthopack._options.Keyword, for each name that an option has.
template <class Owner>
nb::list keyword_rows(const OptionTable<Owner>& table) {
  constexpr auto functions = std::to_array<std::pair<const char*, unsigned>>({{"solve", topics::solve},
                                                                              {"fit", topics::fit},
                                                                              {"strip", topics::strip},
                                                                              {"box", topics::box},
                                                                              {"sheets", topics::sheets},
                                                                              {"estimate", topics::estimate},
                                                                              {"certify", topics::certify},
                                                                              {"load_instance", topics::any_instance},
                                                                              {"verify", topics::any_instance},
                                                                              {"save_stock", topics::booking}});
  nb::list rows;
  for (const Option<Owner>& option : table) {
    nb::list takers;
    for (const auto& [function, taken] : functions) {
      if ((option.topic & taken) != 0) takers.append(function);
    }
    const ValueForm& form = option.value.form;
    for (const std::string& name : {option.name, std::string(option.traits.alias)}) {
      if (name.size() < 2) continue;
      rows.append(nb::make_tuple(with_underscores(name), name_of(form.type), takers, option.field(), form.placeholder,
                                 form.repeats, option.traits.advice));
    }
  }
  return rows;
}

template <class Owner>
Owner from_keywords(const OptionTable<Owner>& table, const nb::dict& keywords) {
  Owner owner;
  for (const auto entry : keywords) {
    const auto keyword = nb::cast<std::string>(entry.first);
    const auto option = std::ranges::find_if(table, [&](const Option<Owner>& row) {
      return with_underscores(row.name) == keyword || with_underscores(std::string(row.traits.alias)) == keyword;
    });
    // A setting that is passed over could make a proof false.
    if (option == table.end()) throw std::logic_error("the library has no option " + keyword);
    for (const nb::handle text : entry.second) within('`' + keyword + '`', [&] { option->set(owner, text_of(text)); });
  }
  return owner;
}

inline Options search_options(const nb::dict& keywords) { return from_keywords(search_option_table(), keywords); }

inline LoadOptions load_options(const nb::dict& keywords) {
  static const OptionTable<LoadOptions> table = [] {
    // The package sets these two by itself.
    OptionTable<LoadOptions> all = load_option_table();
    all.push_back({"question", value::choice(&LoadOptions::question), general, ""});
    all.push_back({"every-row-is-a-part", value::toggle(&LoadOptions::every_row_is_a_part), general, ""});
    return all;
  }();
  return from_keywords(table, keywords);
}

}  // namespace orthopack::python
