// A JSON document whose numbers stay exact.
#pragma once

#include <istream>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include "faults.hpp"

namespace check {

using Json = nlohmann::json;

/// Keeps each number as its digits, in a binary value. The library's own reader would round them, and would let a
/// repeated key hide the first.
class DocumentBuilder final : public nlohmann::json_sax<Json> {
 public:
  explicit DocumentBuilder(Json& root) : next_(&root) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool flag) override { return add(flag); }
  bool string(string_t& text) override { return add(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool number_integer(number_integer_t number) override { return add_digits(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return add_digits(std::to_string(number)); }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override { return add_digits(digits); }
  bool start_object(std::size_t /*size*/) override { return add(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return add(Json::array()); }
  bool end_array() override { return end_object(); }
  bool end_object() override {
    dropped_depth_ > 0 ? void(--dropped_depth_) : open_.pop_back();
    return true;
  }
  bool key(string_t& name) override {
    if (dropped_depth_ > 0) return true;
    expect(!open_.back()->contains(name), "an object in the result repeats a key");
    next_ = &(*open_.back())[name];
    is_unread_ = name == "notes" || name == "offcuts" || name == "unplaced" || name == "stats";
    return true;
  }
  bool parse_error(std::size_t byte, const std::string& /*token*/, const Json::exception& /*error*/) override {
    throw Unreadable("the result is not JSON in UTF-8, at byte " + std::to_string(byte));
  }

 private:
  bool add_digits(const std::string& digits) { return add(Json::binary({digits.begin(), digits.end()})); }

  bool add(Json value) {
    if (dropped_depth_ > 0) {
      dropped_depth_ += value.is_structured() ? 1 : 0;
      return true;
    }
    expect(++values_ <= 1'810'000, "the result has more than 1,810,000 values");
    expect(open_.size() <= 64, "the result is nested more than 64 levels deep");
    if (!open_.empty() && open_.back()->is_array()) next_ = &open_.back()->emplace_back();
    *next_ = std::move(value);
    if (next_->is_structured()) is_unread_ ? void(++dropped_depth_) : open_.push_back(next_);
    is_unread_ = false;
    return true;
  }

  Json* next_;
  std::vector<Json*> open_;
  std::size_t values_ = 0;
  bool is_unread_ = false;  ///< The next value may be large and is never read, so its contents are dropped.
  int dropped_depth_ = 0;
};

inline Json read_document(std::istream& file) {
  std::string text;
  for (std::array<char, 1 << 16> block{}; file.read(block.data(), block.size()).gcount() > 0;) {
    text.append(block.data(), file.gcount());
    expect(text.size() <= 64U << 20, "the result is larger than 64 MiB");
  }
  expect(text.find('\0') == std::string::npos, "the result holds a zero byte; save it in UTF-8");
  Json root;
  DocumentBuilder builder(root);
  Json::sax_parse(text, &builder, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  return root;
}

}  // namespace check
