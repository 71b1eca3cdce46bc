// Each flag is declared once. Parsing, help, the environment and configuration files all draw on this table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/request.hpp"

namespace orthopack::cli {

/// A command takes the flags of the topics that it names.
enum Topic : unsigned {
  general = 1U << 0,
  instance_topic = 1U << 1,
  container_topic = 1U << 2,
  search_topic = 1U << 3,
  part_topic = 1U << 4,
  json_topic = 1U << 5,
  output_topic = 1U << 6,
  dot_topic = 1U << 7,
  recipe_topic = 1U << 8,
  seed_topic = 1U << 9,
  parallel_topic = 1U << 10,
  resume_topic = 1U << 11,
  prune_topic = 1U << 12,
  height_topic = 1U << 13,
  box_topic = 1U << 14,
  stall_topic = 1U << 15,
  bound_topic = 1U << 16,
  threads_topic = 1U << 17,
  start_topic = 1U << 18,
  question_topic = 1U << 19,
  stock_topic = 1U << 20,
  blocked_topic = 1U << 21,
  leftover_topic = 1U << 22,
  title_topic = 1U << 23,
  text_topic = 1U << 24,  ///< How any list is read, be it of parts or of stock.
  stock_list_topic = 1U << 25,
};

struct Flag {
  enum Kind { once, repeated, toggle, toggle_with_negation };
  /// `configurable` flags may also come from the environment or a configuration file.
  enum Reach { configurable, line_only };

  std::string name;
  std::string value_name;
  Topic topic;
  std::string help;
  void (*set)(Request&, const std::string&);  ///< Throws Error on a bad value.
  Kind kind = once;
  Reach reach = configurable;
  std::string alias{};
  bool defines_job = false;  ///< Two values of it would be two jobs.
};

const std::vector<Flag>& flags();

/// For those who take --grain to be about wood.
constexpr std::string_view wood_grain_advice =
    "to keep wood grain, give --no-rotation, or lock single parts with a Grain column of yes and no";

}  // namespace orthopack::cli
