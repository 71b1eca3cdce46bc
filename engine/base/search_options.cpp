#include "base/search_options.hpp"

#include "base/limits.hpp"
#include "base/option_values.hpp"

namespace orthopack {

const OptionTable<Options>& search_option_table() {
  using namespace value;
  // clang-format off
  static const OptionTable<Options> table = {
      {"algorithm", choice(&Options::algorithm), search_topic,
       "The search; auto is the fastest, and a1 and a2 are for solve and fit"},
      {"time-limit", amount(&Options::time_limit, "SECONDS", Least::zero), limit_topic,
       "Stop then, with the best layout so far and a bound"},
      {"work-limit", amount(&Options::work_limit, "UNITS", Least::zero), limit_topic,
       "Stop after so much work, about a second of one core each; 0 gives the first layout"},
      {"stall", amount(&Options::stall, "SECONDS", Least::above_zero), answer_topic,
       "Stop when the layout has not improved for so long"},
      {"within", amount(&Options::within, "PERCENT", Least::zero, "%"), bound_topic,
       "Stop when the layout is that close to the bound"},
      {"only", words(&Options::only, "MEMBER[,...]"), answer_topic,
       "Run only these searches of the portfolio"},
      {"without", words(&Options::without, "MEMBER[,...]"), answer_topic,
       "Run all searches of the portfolio but these"},
      {"threads", whole(&Options::threads, "N", 1, limits::threads), threads_topic,
       "Threads to search with; by default, the cores this process may use"},
      {"grain", whole(&Options::grain, "N", 1, std::numeric_limits<std::int64_t>::max()), parallel_topic,
       "The smallest work range that is still split; not wood grain",
       {.advice = "It tunes the threads; to keep wood grain, give `rotation = false`, or lock single parts with a "
                  "Grain column of yes and no"}},
      {"partitioner", choice(&Options::partitioner), parallel_topic,
       "How the space is dealt to threads at the start"},
      {"prune", choice(&Options::prune), prune_topic,
       "What a1 and a2 may skip"},
      {"table-size", whole(&Options::table_megabytes, "MEGABYTES", 1, 1U << 20), search_topic,
       "Memory for the sweep's tables, which all threads share", {.field = "table_megabytes"}},
      {"memory", whole(&Options::memory_megabytes, "MEGABYTES", 1, limits::memory_megabytes), search_topic,
       "Memory for the search of guillotine layouts, and of patterns for a plan; 1000 by default",
       {.field = "memory_megabytes"}},
      {"range", parsed(&Options::range, {ValueType::text, "A:B"}, read_range), part_topic,
       "Search only from index A up to, but not including, B", {.line_only = true, .defines_job = true}},
      {"shard", parsed(&Options::shard, {ValueType::text, "K/N"}, read_shard,
                       [](const Shard& shard) { read_shard(shard_text(shard)); }), part_topic,
       "Search only part K of N, from 1; `merge` combines the results", {.line_only = true, .defines_job = true}},
      {"order", text(&Options::order, "NAME"), part_topic,
       "The search order, such as sweep-1, for a part of a job begun with that one",
       {.line_only = true, .defines_job = true}},
      {"checkpoint", text(&Options::checkpoint, "FILE", ValueType::path), resume_topic,
       "Store the search in this file, and resume from it if it exists", {.line_only = true}},
      {"checkpoint-every", amount(&Options::checkpoint_every, "SECONDS", Least::above_zero), resume_topic,
       "How often to store it; 60 by default"},
      {"seed", whole(&Options::seed, "N", 0), seed_topic,
       "The seed for random choices; 1 by default"},
  };
  // clang-format on
  return table;
}

void check_option_values(const Options& options) {
  check_fields(search_option_table(), options);
  if (options.checkpoint == "-") throw Error("a checkpoint cannot be standard input; name a file");
  if (options.shard && options.range) throw Error("`shard` and `range` both choose a part; use one of them");
}

}  // namespace orthopack
