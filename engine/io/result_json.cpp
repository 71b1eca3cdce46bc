#include "base/names.hpp"
#include "io/documents.hpp"
#include "io/text.hpp"
#include "model/cut_plan.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t result_format = 1;

template <class Enum>
Enum read_name(const Json& name) {
  return named<Enum>(name.string());
}

Json::Object item_entry(const Instance& instance, std::size_t item) {
  return {{"item", item}, {"name", item < instance.items.size() ? instance.items[item].name : ""}};
}

Json unplaced_document(const Result& result) {
  Json::Array list;
  for (const Unplaced& unplaced : result.unplaced) {
    Json::Object entry = item_entry(result.instance, unplaced.item);
    entry.emplace_back("count", unplaced.count == Item::unlimited ? Json("unlimited") : unplaced.count);
    if (!unplaced.reason.empty()) entry.emplace_back("reason", unplaced.reason);
    list.emplace_back(std::move(entry));
  }
  return list;
}

Unplaced read_unplaced(const Json& entry) {
  const auto count = [](const Json& value) {
    return value.is_string() ? Item::unlimited : static_cast<std::int64_t>(value.whole());
  };
  return {entry.need("item", &Json::whole), entry.need("count", count),
          entry.maybe("reason", &Json::string).value_or("")};
}

Json cuts_document(const std::vector<Cut>& cuts) {
  Json::Array list;
  list.reserve(cuts.size());
  for (const Cut& cut : cuts) {
    list.emplace_back(Json::Object{{"sheet", cut.sheet},
                                   {"stage", cut.stage},
                                   {"axis", name_of(cut.axis)},
                                   {"at", cut.at},
                                   {"from", cut.from},
                                   {"to", cut.to}});
  }
  return list;
}

Cut read_cut(const Json& entry) {
  return {.sheet = entry.maybe("sheet", &Json::whole).value_or(0),
          .stage = entry.need("stage", &Json::whole),
          .axis = entry.need("axis", read_name<Axis>),
          .at = entry.need("at", &Json::decimal),
          .from = entry.need("from", &Json::decimal),
          .to = entry.need("to", &Json::decimal)};
}

Json offcuts_document(const std::vector<Offcut>& offcuts) {
  Json::Array list;
  for (const auto& [sheet, x, y, width, height] : offcuts)
    list.emplace_back(Json::Object{{"sheet", sheet}, {"x", x}, {"y", y}, {"width", width}, {"height", height}});
  return list;
}

Offcut read_offcut(const Json& entry) {
  return {entry.maybe("sheet", &Json::whole).value_or(0), entry.need("x", &Json::decimal),
          entry.need("y", &Json::decimal), entry.need("width", &Json::decimal), entry.need("height", &Json::decimal)};
}

Json materials_document(const std::vector<MaterialPlan>& materials) {
  Json::Array list;
  for (const MaterialPlan& part : materials) {
    list.emplace_back(Json::Object{{"material", part.material},
                                   {"status", name_of(part.status)},
                                   {"objective", part.objective},
                                   {"bound", part.bound},
                                   {"first_sheet", part.first_sheet},
                                   {"sheet_count", part.sheet_count}});
  }
  return list;
}

MaterialPlan read_material(const Json& entry) {
  return {entry.need("material", &Json::string),    entry.need("status", read_name<Status>),
          entry.maybe("objective", &Json::decimal), entry.maybe("bound", &Json::decimal),
          entry.need("first_sheet", &Json::whole),  entry.need("sheet_count", &Json::whole)};
}

Json history_document(const std::vector<Milestone>& history) {
  Json::Array list;
  for (const auto& [seconds, objective, bound] : history)
    list.emplace_back(Json::Object{{"seconds", Json::rounded(seconds, 6)}, {"objective", objective}, {"bound", bound}});
  return list;
}

Milestone read_milestone(const Json& entry) {
  return {entry.need("seconds", &Json::real), entry.maybe("objective", &Json::decimal),
          entry.maybe("bound", &Json::decimal)};
}

Json name_or_null(const std::string& name) { return name.empty() ? Json() : Json(name); }

Json stats_document(const Stats& stats) {
  Json::Object document{{"algorithm", stats.algorithm},
                        {"threads", stats.threads},
                        {"seconds", Json::rounded(stats.seconds, 6)},
                        {"nodes", stats.nodes},
                        {"seed", stats.seed},
                        {"found_by", name_or_null(stats.found_by)},
                        {"proved_by", name_or_null(stats.proved_by)}};
  if (!stats.space.empty()) {
    document.insert(document.end(), {{"space", stats.space}, {"checked", stats.checked}, {"skipped", stats.skipped}});
  }
  Json::Array members;
  for (const auto& [name, work, improvements] : stats.members)
    members.emplace_back(
        Json::Object{{"name", name}, {"work", Json::rounded(work, 8)}, {"improvements", improvements}});
  document.emplace_back("members", std::move(members));
  Json::Array workers;
  for (const WorkerStats& worker : stats.workers) {
    workers.emplace_back(Json::Object{{"nodes", worker.nodes},
                                      {"ranges", worker.ranges},
                                      {"splits", worker.splits},
                                      {"idle_seconds", Json::rounded(worker.idle_seconds, 6)}});
  }
  if (!workers.empty()) document.emplace_back("workers", std::move(workers));
  return document;
}

WorkerStats read_worker(const Json& entry) {
  return {entry.need("nodes", &Json::whole), entry.need("ranges", &Json::whole), entry.need("splits", &Json::whole),
          entry.need("idle_seconds", &Json::real)};
}

MemberStats read_member(const Json& entry) {
  return {entry.need("name", &Json::string), entry.need("work", &Json::real), entry.need("improvements", &Json::whole)};
}

Stats read_stats(const Json& document) {
  return {.algorithm = document.maybe("algorithm", &Json::string).value_or(""),
          .threads = static_cast<unsigned>(document.maybe("threads", &Json::whole).value_or(0)),
          .seconds = document.maybe("seconds", &Json::real).value_or(0),
          .nodes = document.maybe("nodes", &Json::whole).value_or(0),
          .space = document.maybe("space", &Json::string).value_or(""),
          .checked = document.maybe("checked", &Json::string).value_or(""),
          .skipped = document.maybe("skipped", &Json::string).value_or(""),
          .workers = document.each("workers", read_worker),
          .seed = document.maybe("seed", &Json::whole).value_or(0),
          .found_by = document.maybe("found_by", &Json::string).value_or(""),
          .proved_by = document.maybe("proved_by", &Json::string).value_or(""),
          .members = document.each("members", read_member)};
}

}  // namespace

void require_known_format(const Json& document, std::uint64_t known) {
  const std::uint64_t format = document.maybe("format", &Json::whole).value_or(known);
  if (format > known) {
    throw Error("format " + std::to_string(format) + " is newer than this program, which reads format " +
                std::to_string(known) + "; use a newer orthopack");
  }
}

Placement read_placement(const Json& entry) {
  return {.item = entry.need("item", &Json::whole),
          .sheet = entry.maybe("sheet", &Json::whole).value_or(0),
          .x = entry.need("x", &Json::decimal),
          .y = entry.need("y", &Json::decimal),
          .width = entry.need("width", &Json::decimal),
          .height = entry.need("height", &Json::decimal),
          .rotated = entry.maybe("rotated", &Json::flag).value_or(false)};
}

Json placements_document(const Instance& instance, const std::vector<Placement>& placements) {
  Json::Array list;
  list.reserve(placements.size());
  for (const Placement& placement : placements) {
    Json::Object entry = item_entry(instance, placement.item);
    entry.insert(entry.end(), {{"sheet", placement.sheet},
                               {"x", placement.x},
                               {"y", placement.y},
                               {"width", placement.width},
                               {"height", placement.height},
                               {"rotated", placement.rotated}});
    list.emplace_back(std::move(entry));
  }
  return list;
}

UsedSheet read_used_sheet(const Json& entry) {
  return {entry.need("stock", &Json::whole), entry.need("width", &Json::decimal), entry.need("height", &Json::decimal)};
}

Json sheets_document(const std::vector<UsedSheet>& sheets) {
  Json::Array list;
  for (const auto& [stock, width, height] : sheets)
    list.emplace_back(Json::Object{{"stock", stock}, {"width", width}, {"height", height}});
  return list;
}

Result read_result(const Json& document) {
  require_known_format(document, result_format);
  if (document.find("placements") == nullptr) throw Error("\"placements\" is missing; give a result file");
  Result result{.command = document.maybe("command", read_name<Command>).value_or(Command::solve),
                .status = document.maybe("status", read_name<Status>).value_or(Status::feasible),
                .objective = document.maybe("objective", &Json::decimal),
                .bound = document.maybe("bound", &Json::decimal),
                .reason = document.maybe("reason", &Json::string).value_or(""),
                .utilization = document.maybe("utilization", &Json::real).value_or(0),
                .placements = document.each("placements", read_placement),
                .unplaced = document.each("unplaced", read_unplaced),
                .stats = document.maybe("stats", read_stats).value_or(Stats{}),
                .part = document.maybe("part", read_part),
                .instance = document.maybe("instance", read_instance).value_or(Instance{}),
                .cuts = document.each("cuts", read_cut),
                .sheets = document.each("sheets", read_used_sheet),
                .offcuts = document.each("offcuts", read_offcut),
                .materials = document.each("materials", read_material),
                .title = document.maybe("title", &Json::string).value_or(""),
                .version = document.maybe("version", &Json::string).value_or(""),
                .history = document.each("history", read_milestone)};
  if (const Json* container = document.find("container")) {
    within("container", [&] {
      result.width = container->maybe("width", &Json::decimal);
      result.height = container->maybe("height", &Json::decimal);
    });
  }
  return result;
}

Json result_document(const Result& result) {
  const std::optional<double> gap = result.optimality_gap();
  Json::Object document{{"format", result_format},
                        {"version", name_or_null(result.version)},
                        {"command", name_of(result.command)},
                        {"status", name_of(result.status)},
                        {"objective", result.objective},
                        {"bound", result.bound},
                        {"optimality_gap", !gap        ? Json()
                                           : *gap == 0 ? 0
                                                       : Json::shortest(*gap)},
                        {"utilization", Json::rounded(result.utilization, 6)},
                        {"container", Json::Object{{"width", result.width}, {"height", result.height}}}};
  if (!result.title.empty()) document.emplace_back("title", result.title);
  if (!result.reason.empty()) document.emplace_back("reason", result.reason);
  if (!result.materials.empty()) document.emplace_back("materials", materials_document(result.materials));
  if (!result.sheets.empty() || (result.command == Command::sheets && !result.instance.stock.empty()))
    document.emplace_back("sheets", sheets_document(result.sheets));
  document.emplace_back("placements", placements_document(result.instance, result.placements));
  if (cut_rules_of(result.instance) || !result.cuts.empty()) document.emplace_back("cuts", cuts_document(result.cuts));
  if (result.command == Command::sheets || !result.offcuts.empty())
    document.emplace_back("offcuts", offcuts_document(result.offcuts));
  document.emplace_back("unplaced", unplaced_document(result));
  document.emplace_back("stats", stats_document(result.stats));
  document.emplace_back("history", history_document(result.history));
  if (result.part) document.emplace_back("part", part_document(*result.part));
  document.emplace_back("instance", instance_document(result.instance));
  return document;
}

Result result_from_json(std::string_view text) { return read_result(Json::parse(decode_text(text))); }

std::string to_json(const Result& result) { return result_document(result).dump(); }

}  // namespace orthopack
