#include "formats/doubts.hpp"

#include <algorithm>

#include <boost/algorithm/string/replace.hpp>

#include "base/messages.hpp"

namespace orthopack {

std::string add_setting(std::string_view name, std::string_view value) { return "add" + and_setting(name, value); }

std::string and_setting(std::string_view name, std::string_view value) {
  // Names are compared with spaces for these.
  std::string line(value);
  std::ranges::replace_if(
      line, [](char letter) { return letter == '\n' || letter == '\t'; }, ' ');
  return " `" + std::string(name) + " = " + shell_word(line) + '`';
}

std::string spans_text(const std::vector<std::size_t>& lines) {
  std::vector<std::string> spans;
  for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
    while (last + 1 < lines.size() && lines[last + 1] == lines[last] + 1) ++last;
    spans.push_back(std::to_string(lines[first]) + (last > first ? '-' + std::to_string(lines[last]) : ""));
  }
  return joined(spans, ",");
}

void Doubts::add(const std::string& subject, const std::vector<Choice>& choices) {
  std::string& text = all_.emplace_back(subject);
  for (const Choice& choice : choices) text.append("\n    if ").append(choice.meaning).append(", ").append(choice.mend);
}

void Doubts::add(const std::string& place, const Doubts& others) {
  for (const std::string& text : others.all_) all_.push_back(place.empty() ? text : joined({place, text}, ": "));
}

void Doubts::replace_all(std::string_view text, std::string_view replacement) {
  for (std::string& doubt : all_) boost::replace_all(doubt, text, replacement);
}

void Doubts::refuse() const {
  if (all_.empty()) return;
  if (all_.size() == 1) throw Error(all_.front());
  constexpr std::size_t most_shown = 300;
  std::string message = std::to_string(all_.size()) + " things are in doubt; settle each of them";
  for (std::size_t i = 0; i < std::min(all_.size(), most_shown); ++i) message.append("\n  ").append(all_[i]);
  throw Error(message + (all_.size() > most_shown ? "\n  and more" : ""));
}

void refuse_unsupported(const std::string& what, const std::string& mend) {
  throw Error(what + ", which orthopack cannot honour; " + mend);
}

void refuse_unknown_layout(const std::string& cause) {
  throw Error("it looks like a benchmark file, but is in none of the known layouts: " + cause +
              "; rewrite it in one of those that `format` names, or as a list with a header");
}

}  // namespace orthopack
