#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "base/messages.hpp"

namespace orthopack {

/// Folded words, from a string literal that has spaces between them. An entry such as *breite also matches inside a
/// longer word, as German and Chinese need.
class WordList {
 public:
  WordList(const char* entries) {
    for (const std::string_view entry : split(entries, ' ')) {
      if (entry.starts_with('*')) {
        stems_.push_back(entry.substr(1));
      } else {
        whole_.insert(entry);
      }
    }
  }

  [[nodiscard]] bool has(std::string_view word) const {
    const auto is_inside = [&](std::string_view stem) { return word.find(stem) != std::string_view::npos; };
    return whole_.contains(word) || std::any_of(stems_.begin(), stems_.end(), is_inside);
  }

  [[nodiscard]] bool has_any(const std::vector<std::string>& words) const {
    return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return has(word); });
  }

  [[nodiscard]] bool has_all(const std::vector<std::string>& words) const {
    return std::all_of(words.begin(), words.end(), [&](const std::string& word) { return has(word); });
  }

 private:
  std::unordered_set<std::string_view> whole_;
  std::vector<std::string_view> stems_;
};

}  // namespace orthopack
