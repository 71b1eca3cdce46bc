// Lists of numbers in one row of them, each after its length, as the round of a checkpoint holds them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace orthopack {

template <class List>
void append_list(std::vector<std::uint64_t>& numbers, const List& list) {
  numbers.push_back(list.size());
  numbers.insert(numbers.end(), list.begin(), list.end());
}

class NumberLists {
 public:
  explicit NumberLists(std::span<const std::uint64_t> numbers) : rest_(numbers) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// Whether each list that was asked for was there.
  [[nodiscard]] bool is_sound() const { return is_sound_; }

  std::vector<std::uint64_t> next() {
    is_sound_ = is_sound_ && !rest_.empty() && rest_[0] < rest_.size();
    const auto list = is_sound_ ? rest_.subspan(1, rest_[0]) : rest_.first(0);
    rest_ = rest_.subspan(is_sound_ ? 1 + list.size() : rest_.size());
    return {list.begin(), list.end()};
  }

 private:
  std::span<const std::uint64_t> rest_;
  bool is_sound_ = true;
};

}  // namespace orthopack
