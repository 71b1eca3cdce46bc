// The rule of every reader: each cell is used, harmless, carried along in the notes, or in doubt. Only doubt stops a
// run. A reader goes on with its best guess, so that one message can name all doubts.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orthopack {

/// The first and the last of some lines or columns.
using Span = std::pair<std::size_t, std::size_t>;

/// One thing that a doubtful cell may mean, and the settings or the edit that say so.
struct Choice {
  std::string meaning;  ///< Follows "if".
  std::string mend;
};

/// "add `name = value`", with the value as a shell needs it.
std::string add_setting(std::string_view name, std::string_view value);
/// The same without its first word, for a second setting.
std::string and_setting(std::string_view name, std::string_view value);

/// Rising lines as stretches, such as "3,5-7".
std::string spans_text(const std::vector<std::size_t>& lines);

class Doubts {
 public:
  /// A subject without choices names its own mend.
  void add(const std::string& subject, const std::vector<Choice>& choices = {});
  /// Puts `place` before each of the others.
  void add(const std::string& place, const Doubts& others);
  void replace_all(std::string_view text, std::string_view replacement);

  [[nodiscard]] bool empty() const { return all_.empty(); }
  [[nodiscard]] std::string first_subject() const { return all_.front().substr(0, all_.front().find('\n')); }
  /// Throws Error if there are any.
  void refuse() const;

 private:
  std::vector<std::string> all_;
};

/// For something that the file plainly states, such as a limit on weight.
[[noreturn]] void refuse_unsupported(const std::string& what, const std::string& mend);

[[noreturn]] void refuse_unknown_layout(const std::string& cause);

}  // namespace orthopack
