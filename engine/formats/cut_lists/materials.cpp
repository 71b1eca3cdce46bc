#include "formats/cut_lists/materials.hpp"

#include <algorithm>
#include <functional>

#include "base/messages.hpp"
#include "formats/tables/header.hpp"

namespace orthopack {

Materials::Part::Part(const std::string& cell, DecimalMarks marks) : text(folded(cell)) {
  const bool is_code = text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9';
  if (is_code || sizes_in({cell}) != 1) return;
  try {
    const Quantity length = parse_length(text, marks);
    text = length.amount.str();
    unit = length.unit;
  } catch (const Error&) {
    // It only looked like a number, and stays a name.
  }
}

std::size_t Materials::add(const std::vector<std::string>& parts, DecimalMarks marks) {
  if (const auto known = by_spelling_.find(parts); known != by_spelling_.end()) return known->second;
  Material material{parts.empty() ? "none" : joined(parts, " / "), {}};
  std::string key;
  for (const std::string& part : parts) key += material.parts.emplace_back(part, marks).text + '\n';
  for (auto [same, end] = by_text_.equal_range(key); same != end; ++same) {
    std::vector<Part>& known = all_[same->second].parts;
    if (!std::equal(known.begin(), known.end(), material.parts.begin(), std::mem_fn(&Part::matches))) continue;
    for (std::size_t i = 0; i < known.size(); ++i)
      known[i].unit = known[i].unit ? known[i].unit : material.parts[i].unit;
    return by_spelling_[parts] = same->second;
  }
  by_text_.emplace(key, all_.size());
  all_.push_back(std::move(material));
  return by_spelling_[parts] = all_.size() - 1;
}

std::size_t Materials::choose(const std::string& wanted) const {
  constexpr DecimalMarks marks{.point = true};
  const Part whole(wanted, marks);
  const std::size_t bar = wanted.rfind(" / ");
  const Part name(wanted.substr(0, bar), marks);
  const Part thickness(bar == std::string::npos ? "" : wanted.substr(bar + 3), marks);
  const auto is_wanted = [&](const Material& material) {
    const std::vector<Part>& parts = material.parts;
    const auto is_whole = [&](const Part& part) { return part.matches(whole); };
    return wanted.empty() || folded(material.label) == folded(wanted) ||
           std::any_of(parts.begin(), parts.end(), is_whole) ||
           (parts.size() == 2 && parts[0].matches(name) && parts[1].matches(thickness));
  };
  const auto chosen = std::count_if(all_.begin(), all_.end(), is_wanted);
  if (chosen == 1 || all_.empty())
    return static_cast<std::size_t>(std::find_if(all_.begin(), all_.end(), is_wanted) - all_.begin());
  std::vector<std::string> labels;
  for (const auto& [key, number] : by_text_) {
    if (labels.size() < 30) labels.push_back(in_quotes(all_[number].label));
  }
  throw Error((chosen == 0 ? "no row is of the material " + in_quotes(wanted)
                           : "the list mixes materials or thicknesses, which are separate jobs") +
              "; choose one with `material`: " + joined(labels, ", "));
}

}  // namespace orthopack
