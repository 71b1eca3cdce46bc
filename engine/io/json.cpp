#include "io/json.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <nlohmann/json.hpp>

#include "base/limits.hpp"
#include "base/numbers.hpp"

namespace orthopack {
namespace {

std::string& append_quoted(std::string& out, const std::string& text) {
  const auto is_plain = [](char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return out.append(1, '"').append(text).append(1, '"');
  return out += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

/// The receiver for nlohmann-json's SAX interface.
class Json::Builder {
 public:
  explicit Builder(std::string_view text) : text_(text) {}
  Json take() { return std::move(root_); }

  bool null() { return add({}); }
  bool boolean(bool flag) { return add(flag); }
  bool number_integer(std::int64_t whole) { return add(whole); }
  bool number_unsigned(std::uint64_t whole) { return add(whole); }
  bool number_float(double /*inexact*/, std::string digits) {
    // The lexer writes the locale's decimal point.
    std::replace(digits.begin(), digits.end(), ',', '.');
    return add(Number{std::move(digits)});
  }
  bool string(std::string& text) { return add(std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Object{}); }
  bool start_array(std::size_t /*size*/) { return open(Array{}); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& key) {
    auto& members = std::get<Object>(open_.back().value_);
    if (std::any_of(members.begin(), members.end(), [&](const auto& member) { return member.first == key; })) {
      throw Error(place() + "the key " + in_quotes(key) + " is given twice; remove one");
    }
    if (members.size() >= most_keys) throw Error(place() + "an object has too many keys for an orthopack file");
    members.emplace_back(std::move(key), Json());
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const nlohmann::json::exception& error) const {
    const std::string_view before = text_.substr(0, position == 0 ? 0 : position - 1);
    std::string_view cause = error.what();
    const auto dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find("] ") + 2 : dash + 3);
    cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 120));
    throw Error("line " + std::to_string(std::count(before.begin(), before.end(), '\n') + 1) + ", column " +
                std::to_string(before.size() - (before.rfind('\n') + 1) + 1) + ": broken JSON (" + printable(cause) +
                "); check the commas, quotes and brackets there");
  }

 private:
  static constexpr std::size_t most_keys = 256;  ///< As many as a list has columns, for its notes.
  /// A result with the most pieces allowed has fewer values than this.
  static constexpr std::size_t most_values = 100 * limits::pieces;

  [[nodiscard]] bool is_in_cuts() const {
    const auto* root = open_.size() == 2 ? std::get_if<Object>(&open_[0].value_) : nullptr;
    return root != nullptr && root->back().first == "cuts";
  }

  [[nodiscard]] std::string place() const {
    std::string path;
    for (std::size_t depth = 0; depth + 1 < open_.size(); ++depth) {
      if (const auto* array = std::get_if<Array>(&open_[depth].value_)) {
        path += '[' + std::to_string(array->size()) + ']';
      } else {
        path += (path.empty() ? "" : ".") + printable(open_[depth].object().back().first.substr(0, 40));
      }
    }
    return path.empty() ? path : path + ": ";
  }

  bool add(Json value) {
    if (++values_ > most_values) throw Error("the file holds more than the limit of 100,000 pieces can need");
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (auto* array = std::get_if<Array>(&open_.back().value_)) {
      // Up to four cuts free a piece, so that list alone may be longer.
      if (std::ssize(*array) >= limits::pieces && !is_in_cuts()) {
        throw Error(place() + "the list is longer than the limit of 100,000 entries; split the job");
      }
      array->push_back(std::move(value));
    } else {
      std::get<Object>(open_.back().value_).back().second = std::move(value);
    }
    return true;
  }

  bool open(Json container) {
    if (open_.size() >= limits::json_depth) throw Error("the JSON is nested deeper than the limit of 64; flatten it");
    open_.push_back(std::move(container));
    return true;
  }

  bool close() {
    Json container = std::move(open_.back());
    open_.pop_back();
    return add(std::move(container));
  }

  std::string_view text_;
  std::vector<Json> open_;
  std::size_t values_ = 0;
  Json root_;
};

Json Json::parse(std::string_view text) {
  if (trimmed(text).empty()) throw Error("the file is empty; give a JSON document");
  Builder builder(text);
  nlohmann::json::sax_parse(text, &builder, nlohmann::json::input_format_t::json, true, /*ignore_comments=*/true);
  return builder.take();
}

bool Json::has_comments(std::string_view text) { return !nlohmann::json::accept(text); }

Json Json::rounded(double number, int places) {
  return Decimal(std::llround(number * static_cast<double>(power_of_ten(places))), places);
}

Json Json::shortest(double number) { return Number{nlohmann::json(number).dump()}; }

std::string Json::dump() const {
  std::string out;
  dump(out, 0);
  return out + '\n';
}

bool Json::is_flat() const {
  const auto is_plain = [](const Json& value) {
    return !std::holds_alternative<Array>(value.value_) && !std::holds_alternative<Object>(value.value_);
  };
  if (const auto* array = std::get_if<Array>(&value_)) return std::all_of(array->begin(), array->end(), is_plain);
  return std::all_of(object().begin(), object().end(), [&](const auto& member) { return is_plain(member.second); });
}

void Json::dump(std::string& out, std::size_t depth) const {
  if (is_null()) {
    out += "null";
  } else if (const auto* flag = std::get_if<bool>(&value_)) {
    out += *flag ? "true" : "false";
  } else if (const auto* number = std::get_if<Number>(&value_)) {
    out += number->digits;
  } else if (const auto* text = std::get_if<std::string>(&value_)) {
    append_quoted(out, *text);
  } else {
    const auto* array = std::get_if<Array>(&value_);
    const bool flat = is_flat();
    out += array != nullptr ? '[' : '{';
    for (std::size_t i = 0; i < (array != nullptr ? array->size() : object().size()); ++i) {
      if (i > 0) out += flat ? ", " : ",";
      if (!flat) out.append(1, '\n').append(2 * depth + 2, ' ');
      if (array == nullptr) append_quoted(out, object()[i].first).append(": ");
      (array != nullptr ? (*array)[i] : object()[i].second).dump(out, depth + 1);
    }
    if (!flat) out.append(1, '\n').append(2 * depth, ' ');
    out += array != nullptr ? ']' : '}';
  }
}

Error Json::mismatch(const std::string& expected) const {
  std::string found = "an object";
  if (is_null() || std::holds_alternative<bool>(value_)) found = trimmed(dump());
  if (is_number()) found = "the number " + std::get<Number>(value_).digits.substr(0, 40);
  if (is_string()) found = "the text " + in_quotes(string());
  if (std::holds_alternative<Array>(value_)) found = "a list";
  return Error{"found " + found + "; write " + expected};
}

bool Json::flag() const {
  if (const auto* flag = std::get_if<bool>(&value_)) return *flag;
  throw mismatch("true or false");
}

Decimal Json::decimal() const {
  if (const auto* number = std::get_if<Number>(&value_)) return Decimal::parse(number->digits);
  throw mismatch("a number such as 715.5, without quotes");
}

double Json::real() const {
  const auto* number = std::get_if<Number>(&value_);
  if (number == nullptr) throw mismatch("a number");
  double real = 0;
  std::from_chars(number->digits.data(), number->digits.data() + number->digits.size(), real);
  return real;
}

std::uint64_t Json::whole() const {
  const Decimal number = is_number() ? decimal() : Decimal(-1);
  if (number.places() > 0 || number.units() < 0) throw mismatch("a whole number, 0 or more");
  return static_cast<std::uint64_t>(number.units());
}

const std::string& Json::string() const {
  if (const auto* text = std::get_if<std::string>(&value_)) return *text;
  throw mismatch("text in quotes");
}

const Json::Array& Json::array() const {
  if (const auto* array = std::get_if<Array>(&value_)) return *array;
  throw mismatch("a list in [ ]");
}

const Json::Object& Json::object() const {
  if (const auto* object = std::get_if<Object>(&value_)) return *object;
  throw mismatch("an object in { }");
}

const Json* Json::find(std::string_view key) const {
  for (const auto& [name, member] : object()) {
    if (name == key && !member.is_null()) return &member;
  }
  return nullptr;
}

void Json::allow_only(const std::vector<std::string_view>& keys) const {
  for (const auto& member : object()) {
    if (std::find(keys.begin(), keys.end(), member.first) != keys.end()) continue;
    throw Error("unknown key " + in_quotes(member.first) + "; did you mean " +
                in_quotes(nearest_word(member.first, keys)) + "? The keys here are " +
                joined({keys.begin(), keys.end()}, ", "));
  }
}

}  // namespace orthopack
