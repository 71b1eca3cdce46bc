#include "job.hpp"

#include <map>

#include "base/names.hpp"
#include "io/files.hpp"

namespace orthopack::bench {

Job read_job(const Json& document) {
  const auto text = [&](std::string_view key) { return document.need(key, &Json::string); };
  Job job{.command = named<Command>(text("command")),
          .instance = instance_from_json(read_file(text("instance"))),
          .options = {.algorithm = named<Algorithm>(text("algorithm")),
                      .threads = static_cast<unsigned>(document.need("threads", &Json::whole)),
                      .grain = document.need("grain", &Json::whole),
                      .partitioner = named<Partitioner>(text("partitioner")),
                      .prune = named<Prune>(text("prune")),
                      .time_limit = document.need("time_limit", &Json::real)},
          .internals = {}};
  if (!text("range_end").empty()) job.options.range = IndexRange{"", text("range_end")};
  std::map<std::string_view, bool*> switches = {{"vectors", &job.internals.vectors},
                                                {"shared incumbent", &job.internals.share_incumbent}};
  for (const auto& [name, rule] : sweep_rule_switches) switches[name] = &(job.internals.rules.*rule);
  if (text("without") == "other members") {
    job.options.only = {"sweep"};
  } else if (!text("without").empty()) {
    *switches.at(text("without")) = false;
  }
  return job;
}

}  // namespace orthopack::bench
