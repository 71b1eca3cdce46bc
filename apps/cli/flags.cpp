#include "cli/flags.hpp"

#include <limits>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "formats/quantity.hpp"
#include "io/documents.hpp"
#include "io/text.hpp"

namespace orthopack::cli {
namespace {

using Text = const std::string&;
constexpr std::uint64_t any_whole = std::numeric_limits<std::int64_t>::max();

bool parse_switch(Text text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw Error(in_quotes(text) + " is not true or false; give one of those");
}

double parse_seconds(Text text) {
  const double seconds = Decimal::parse(text).to_double();
  if (seconds < 0) throw Error(in_quotes(text) + " is negative; give seconds, such as 2.5");
  return seconds;
}

double parse_interval(Text text) {
  const double seconds = parse_seconds(text);
  if (seconds == 0) throw Error("0 is too short; give seconds above 0");
  return seconds;
}

double parse_percent(Text text) {
  const double percent =
      Decimal::parse(trimmed(std::string_view(text).substr(0, text.size() - (text.ends_with('%') ? 1 : 0))))
          .to_double();
  if (percent < 0) throw Error(in_quotes(text) + " is negative; give a percentage, such as 1.5");
  return percent;
}

std::uint64_t parse_grain(Text text) {
  if (text.find_first_of("0123456789") != std::string::npos) return parse_whole(text, 1, any_whole);
  throw Error(in_quotes(text) + " is not a number, and this flag tunes the threads; " + std::string(wood_grain_advice));
}

char parse_decimal_mark(Text text) {
  if (text == "point" || text == "dot" || text == ".") return '.';
  if (text == "comma" || text == ",") return ',';
  throw Error(in_quotes(text) + " is not known; use point or comma");
}

void add_spans(decltype(LoadOptions::rows)& spans, Text text) {
  for (const std::string_view entry : split(text, ',')) {
    const std::size_t dash = entry.find('-');
    const std::string_view last = trimmed(entry.substr(dash + 1));
    const std::size_t first = parse_whole(trimmed(entry.substr(0, dash)), 1, any_whole);
    spans.emplace_back(first, last.empty() ? any_whole : parse_whole(last, first, any_whole));
  }
}

template <class Enum>
std::string choices() {
  return joined(all_names<Enum>(), "|");
}

Text not_empty(Text text) {
  if (text.empty()) throw Error("the value is empty; give one");
  return text;
}

void add_columns(std::string& columns, Text text) { columns += (columns.empty() ? "" : ",") + not_empty(text); }

std::vector<Flag> instance_flags() {
  return {
      {"container", "WxH", container_topic, "The container's size, such as 2440x1220; for strip, its width alone",
       [](Request& r, Text text) { r.loading.container = not_empty(text); }},
      {"stock", "WxH[xN][@COST]|FILE", stock_topic,
       "Sheets to cut from, in place of the container, or a list of them; may be repeated",
       [](Request& r, Text text) { r.loading.stock.push_back(not_empty(text)); }, Flag::repeated, Flag::line_only},
      {"blocked", "X,Y,WxH", blocked_topic, "An area of the container that no piece may overlap; may be repeated",
       [](Request& r, Text text) { r.loading.blocked.push_back(not_empty(text)); }, Flag::repeated, Flag::line_only},
      {"each-material", "", stock_topic,
       "Cut each of a list's materials and thicknesses from its own stock, in one plan",
       [](Request& r, Text text) { r.loading.each_material = parse_switch(text); }, Flag::toggle},
      {"partial", "", stock_topic, "If the stock runs out, place what is worth most and list the rest",
       [](Request& r, Text text) { r.loading.partial = parse_switch(text); }, Flag::toggle_with_negation},
      {"min-offcut", "WxH", stock_topic,
       "The least offcut worth keeping; by default a tenth of its sheet's shorter side",
       [](Request& r, Text text) { r.loading.min_offcut = not_empty(text); }},
      {"save-stock", "FILE", leftover_topic,
       "Book the plan in this list of stock, .csv or .json: counts go down, and offcuts are added",
       [](Request& r, Text text) { r.saved_stock = not_empty(text); }, Flag::once, Flag::line_only},
      {"default-cost", "COST|area", stock_topic, "The cost of the stock that states none",
       [](Request& r, Text text) { r.loading.default_cost = not_empty(text); }},
      {"stock-columns", "LIST", stock_list_topic,
       "As --columns, for a list of stock; it also has the roles cost and blocked",
       [](Request& r, Text text) { add_columns(r.loading.stock_columns, text); }, Flag::repeated, Flag::line_only},
      {"ignore-stock-column", "HEADING", stock_list_topic, "As --ignore-column, for a list of stock",
       [](Request& r, Text text) { r.loading.ignored_stock_columns.push_back(not_empty(text)); }, Flag::repeated,
       Flag::line_only},
      {"ignore-stock-row", "RANGES", stock_list_topic, "As --ignore-row, for a list of stock",
       [](Request& r, Text text) { add_spans(r.loading.ignored_stock_rows, text); }, Flag::repeated, Flag::line_only},
      {"max-width", "LENGTH", box_topic, "The widest box allowed",
       [](Request& r, Text text) { r.loading.max_width = not_empty(text); }},
      {"max-height", "LENGTH", height_topic, "The highest box, or the longest strip, allowed",
       [](Request& r, Text text) { r.loading.max_height = not_empty(text); }},
      {"square", "", box_topic, "Allow only square boxes",
       [](Request& r, Text text) { r.loading.square = parse_switch(text); }, Flag::toggle_with_negation},
      {"power-of-two", "", box_topic, "Allow only boxes whose sides are powers of two",
       [](Request& r, Text text) { r.loading.power_of_two = parse_switch(text); }, Flag::toggle_with_negation},
      {"item", "WxH[xN]", instance_topic, "An item and its count, in place of a file; N may be 'unlimited'",
       [](Request& r, Text text) { r.loading.items.push_back(text); }, Flag::repeated, Flag::line_only},
      {"rotation", "", instance_topic, "Allow items to turn by 90 degrees (the default), or forbid it",
       [](Request& r, Text text) { r.loading.rotation = parse_switch(text); }, Flag::toggle_with_negation},
      {"gap", "LENGTH", instance_topic, "Space between items, such as a saw's kerf",
       [](Request& r, Text text) { r.loading.gap = not_empty(text); }, Flag::once, Flag::configurable, "--kerf"},
      {"margin", "LENGTH", instance_topic, "Space at the container's edge",
       [](Request& r, Text text) { r.loading.margin = not_empty(text); }},
      {"guillotine", "", instance_topic, "Allow only cuts that go right through a board, as on a panel saw",
       [](Request& r, Text text) { r.loading.guillotine = parse_switch(text); }, Flag::toggle_with_negation},
      {"stages", "N", instance_topic, "The same, in at most so many stages of parallel cuts, and a last trim",
       [](Request& r, Text text) { r.loading.stages = static_cast<std::int64_t>(parse_whole(text, 0, any_whole)); }},
      {"first-cut", choices<FirstCut>(), instance_topic,
       "Which way the first of those stages cuts; horizontal makes strips that span the width",
       [](Request& r, Text text) { r.loading.first_cut = named<FirstCut>(text); }},
      {"unit", "UNIT", text_topic,
       "The unit of the result, and of lengths that state none: mm, cm, dm, m, in, ft or px",
       [](Request& r, Text text) { r.loading.unit = decode_text(not_empty(text)); }},
      {"format", joined(input_formats(), "|"), instance_topic, "The file's format; found from its content by default",
       [](Request& r, Text text) { r.loading.format = not_empty(text); }, Flag::once, Flag::line_only},
      {"columns", "LIST", instance_topic,
       "A cut list's columns, in order (name,width,height,-,count) or by heading (count=Antal); may be repeated",
       [](Request& r, Text text) { add_columns(r.loading.columns, text); }, Flag::repeated, Flag::line_only},
      {"ignore-column", "HEADING", instance_topic,
       "Carry a cut list's column along as a note, by heading or number; may be repeated",
       [](Request& r, Text text) { r.loading.ignored_columns.push_back(not_empty(text)); }, Flag::repeated,
       Flag::line_only},
      {"ignore-row", "RANGES", instance_topic, "Pass over these lines of a cut list, such as 1,7-9; may be repeated",
       [](Request& r, Text text) { add_spans(r.loading.ignored_rows, text); }, Flag::repeated, Flag::line_only},
      {"ignore-sheet", "NAME", instance_topic, "Pass over a workbook's sheet; may be repeated",
       [](Request& r, Text text) { r.loading.ignored_sheets.push_back(not_empty(text)); }, Flag::repeated,
       Flag::line_only},
      {"rows", "RANGES", instance_topic, "Read only these lines of a cut list, such as 5-20,31-",
       [](Request& r, Text text) { add_spans(r.loading.rows, text); }, Flag::once, Flag::line_only},
      {"decimal", "point|comma", text_topic, "A cut list's decimal mark, where 1,200 could be either",
       [](Request& r, Text text) { r.loading.decimal_mark = parse_decimal_mark(text); }},
      {"material", "NAME", instance_topic, "Take only a cut list's rows of this material or thickness",
       [](Request& r, Text text) { r.loading.material = not_empty(text); }, Flag::once, Flag::line_only},
      {"sheet", "NAME", instance_topic, "The workbook's sheet that holds the list",
       [](Request& r, Text text) { r.loading.sheet = not_empty(text); }, Flag::once, Flag::line_only},
      {"encoding", "NAME", text_topic,
       "The file's encoding, such as windows-1252 or GBK, if it is not UTF-8 and has no byte-order mark",
       [](Request& r, Text text) { r.loading.encoding = not_empty(text); }},
      {"problem", "K", instance_topic, "Which problem of an ngcut or .2bp collection, from 1",
       [](Request& r, Text text) { r.loading.problem = parse_whole(text, 1, limits::pieces); }, Flag::once,
       Flag::line_only},
      {"bins", "FILE", instance_topic,
       "PackingSolver's bins file, if it does not lie beside the items under the same name",
       [](Request& r, Text text) { r.loading.bins = not_empty(text); }, Flag::once, Flag::line_only},
  };
}

std::vector<Flag> search_flags() {
  return {
      {"question", "solve|fit", question_topic, "The command whose proof is estimated; solve by default",
       [](Request& r, Text text) { r.question = named<Command>(text); }, Flag::once, Flag::line_only},
      {"algorithm", choices<Algorithm>(), search_topic,
       "The search; auto is the fastest, and a1 and a2 are for solve and fit",
       [](Request& r, Text text) { r.options.algorithm = named<Algorithm>(text); }},
      {"time-limit", "SECONDS", search_topic, "Stop then, with the best layout so far and a bound",
       [](Request& r, Text text) { r.options.time_limit = parse_seconds(text); }},
      {"stall", "SECONDS", stall_topic, "Stop when the layout has not improved for so long",
       [](Request& r, Text text) { r.options.stall = parse_interval(text); }},
      {"within", "PERCENT", bound_topic, "Stop when the layout is that close to the bound",
       [](Request& r, Text text) { r.options.within = parse_percent(text); }},
      {"threads", "N", threads_topic, "Threads to search with; by default, the cores this process may use",
       [](Request& r, Text text) { r.options.threads = static_cast<unsigned>(parse_whole(text, 1, limits::threads)); }},
      {"grain", "N", parallel_topic, "The smallest work range that is still split; not wood grain",
       [](Request& r, Text text) { r.options.grain = parse_grain(text); }},
      {"partitioner", choices<Partitioner>(), parallel_topic, "How the space is dealt to threads at the start",
       [](Request& r, Text text) { r.options.partitioner = named<Partitioner>(text); }},
      {"prune", choices<Prune>(), prune_topic, "What a1 and a2 may skip",
       [](Request& r, Text text) { r.options.prune = named<Prune>(text); }},
      {"table-size", "MEGABYTES", search_topic, "Memory for the sweep's tables, which all threads share",
       [](Request& r, Text text) { r.options.table_megabytes = parse_whole(text, 1, 1U << 20); }},
      {"memory", "MEGABYTES", search_topic,
       "Memory for the search of guillotine layouts, and of patterns for a plan; 1000 by default",
       [](Request& r, Text text) { r.options.memory_megabytes = parse_whole(text, 1, limits::memory_megabytes); }},
      {"stats", "", parallel_topic, "Show each worker's nodes, splits and idle time",
       [](Request& r, Text text) { r.stats = parse_switch(text); }, Flag::toggle},
      {"range", "A:B", part_topic, "Search only from index A up to, but not including, B",
       [](Request& r, Text text) { r.options.range = read_range(text); }, Flag::once, Flag::line_only},
      {"shard", "K/N", part_topic, "Search only part K of N, from 1; `merge` combines the results",
       [](Request& r, Text text) { r.options.shard = read_shard(text); }, Flag::once, Flag::line_only},
      {"order", "NAME", part_topic, "The search order, such as sweep-1, for a part of a job begun with that one",
       [](Request& r, Text text) { r.options.order = not_empty(text); }, Flag::once, Flag::line_only},
      {"start-from", "RESULT", start_topic, "Begin with this result's layout as the one to beat",
       [](Request& r, Text text) { r.start_from = not_empty(text); }, Flag::once, Flag::line_only},
      {"checkpoint", "FILE", resume_topic, "Store the search in this file, and resume from it if it exists",
       [](Request& r, Text text) { r.options.checkpoint = not_empty(text); }, Flag::once, Flag::line_only},
      {"checkpoint-every", "SECONDS", resume_topic, "How often to store it; 60 by default",
       [](Request& r, Text text) { r.options.checkpoint_every = parse_interval(text); }},
      {"rank-timeout", "SECONDS", part_topic,
       "For orthopack-mpi: end the job when a rank is silent this long; 60 by default",
       [](Request& r, Text text) { r.rank_timeout = parse_interval(text); }},
      {"seed", "N", seed_topic, "The seed for random choices; 1 by default",
       [](Request& r, Text text) { r.options.seed = r.recipe.seed = parse_whole(text, 0, any_whole); }},
  };
}

std::vector<Flag> other_flags() {
  return {
      {"kind", choices<Family>(), recipe_topic, "The kind of instance; tight by default",
       [](Request& r, Text text) { r.recipe.family = named<Family>(text); }, Flag::once, Flag::line_only},
      {"items", "N", recipe_topic, "The number of items; 12 by default",
       [](Request& r, Text text) { r.recipe.items = static_cast<std::int64_t>(parse_whole(text, 1, limits::pieces)); },
       Flag::once, Flag::line_only, "-n"},
      {"json", "", json_topic, "Print a JSON document, and nothing else, on standard output",
       [](Request& r, Text text) { r.json = parse_switch(text); }, Flag::toggle},
      {"dot", "", dot_topic, "Print the graphs for Graphviz, with the trees' edges in bold",
       [](Request& r, Text text) { r.dot = parse_switch(text); }, Flag::toggle, Flag::line_only},
      {"output", "FILE", output_topic,
       "Write a file, by its extension (a layout: ." + joined(output_formats(), ", .") + "); may be repeated",
       [](Request& r, Text text) { r.outputs.push_back(text); }, Flag::repeated, Flag::line_only, "-o"},
      {"title", "TEXT", title_topic, "The heading of the .html plan and its labels; the input file's name by default",
       [](Request& r, Text text) { r.title = decode_text(not_empty(text)); }, Flag::once, Flag::line_only},
      {"config", "FILE", general, "Read settings from lines such as 'threads = 8'; flags and the environment beat it",
       [](Request& /*request*/, Text text) { not_empty(text); }},
      {"verbose", "", general, "Say more on standard error",
       [](Request& r, Text text) { r.verbose = parse_switch(text); }, Flag::toggle, Flag::configurable, "-v"},
      {"quiet", "", general, "Say nothing on standard error but errors",
       [](Request& r, Text text) { r.quiet = parse_switch(text); }, Flag::toggle, Flag::configurable, "-q"},
  };
}

}  // namespace

const std::vector<Flag>& flags() {
  static const std::vector<Flag> all = [] {
    std::vector<Flag> table = instance_flags();
    for (Flag& flag : table) flag.defines_job = true;
    for (const auto& part : {search_flags(), other_flags()}) table.insert(table.end(), part.begin(), part.end());
    return table;
  }();
  return all;
}

}  // namespace orthopack::cli
