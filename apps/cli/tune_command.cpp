// Tries settings in turn, round after round, so that a slow spell of the machine hits them alike.
#include <algorithm>
#include <cmath>
#include <filesystem>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/log.hpp"
#include "cli/noise.hpp"
#include "cli/output.hpp"
#include "cli/summary.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

constexpr double default_budget = 30;
constexpr double wanted_rounds = 7;
constexpr const char* default_file = "orthopack.toml";

struct Setting {
  unsigned threads;
  std::uint64_t grain = 0;
  Partitioner partitioner = Partitioner::automatic;
  std::vector<double> costs{};

  [[nodiscard]] std::string grain_text() const { return grain == 0 ? "default" : std::to_string(grain); }
};

/// The defaults come first.
std::vector<Setting> settings() {
  const unsigned cores = default_threads();
  std::vector<Setting> all{{cores}, {std::min(2 * cores, 4096U)}};
  for (unsigned threads = cores / 2; threads > 0 && threads >= cores / 4; threads /= 2) all.push_back({threads});
  for (const std::uint64_t grain : {0, 256, 65'536}) {
    for (std::size_t number = grain == 0 ? 1 : 0; number < names(Partitioner{}).size(); ++number) {
      all.push_back({cores, grain, static_cast<Partitioner>(number)});
    }
  }
  return all;
}

/// A job of so many pieces whose proof grows quickly with them.
Instance sample_of(Command question, Algorithm algorithm, std::int64_t items) {
  if (algorithm == Algorithm::a1) return generate({.items = items, .width = 24, .height = 18});
  Instance instance = generate({.items = items});
  // The pieces have 115% of its area, and 99% of this one.
  if (question != Command::solve) instance.height = 871;
  return instance;
}

/// The largest sample that is proved well within the time of one run.
Instance sample_instance(Command question, Options options) {
  *options.time_limit /= 2;
  const auto is_quick = [&](std::int64_t items) {
    return answer(question, sample_of(question, options.algorithm, items), options).stats.seconds < *options.time_limit;
  };
  std::int64_t items = 3;
  while (items < 24 && is_quick(items + 1)) ++items;
  return sample_of(question, options.algorithm, items);
}

std::string config_text(const Setting& setting, bool is_default) {
  std::string text = "# From `orthopack tune`. Use it with --config, or name it in ORTHOPACK_CONFIG.\n";
  if (is_default) text += "# Nothing beat the defaults by more than the noise.\n";
  text += "threads = " + std::to_string(setting.threads) + "\npartitioner = \"" + name_of(setting.partitioner) + "\"\n";
  return setting.grain == 0 ? text : text + "grain = " + setting.grain_text() + '\n';
}

void report(const Request& request, const std::vector<Setting>& all, std::size_t chosen, const std::string& measure,
            const std::vector<std::string>& files) {
  std::vector<std::vector<std::string>> rows{{"threads", "grain", "partitioner", "runs", measure, "noise", ""}};
  Json::Array entries;
  for (const Setting& setting : all) {
    const bool is_chosen = &setting == &all[chosen];
    const auto [median, noise] = estimate(setting.costs);
    rows.push_back({std::to_string(setting.threads), setting.grain_text(), name_of(setting.partitioner),
                    std::to_string(setting.costs.size()), setting.costs.empty() ? "" : fixed(median, 5),
                    setting.costs.size() < 2 ? "" : percent(noise / median), is_chosen ? "chosen" : ""});
    entries.emplace_back(Json::Object{{"threads", setting.threads},
                                      {"grain", setting.grain == 0 ? Json() : setting.grain},
                                      {"partitioner", name_of(setting.partitioner)},
                                      {"runs", setting.costs.size()},
                                      {"median", Json::rounded(median, 7)},
                                      {"noise", Json::rounded(noise, 7)},
                                      {"chosen", is_chosen}});
  }
  if (request.json) return print(Json(Json::Object{{"measure", measure}, {"trials", std::move(entries)}}).dump());
  print(table(rows) + (chosen == 0 ? "\nThe defaults stay: nothing beat them by more than the noise.\n" : "\n") +
        "Wrote " + printable(joined(files, ", ")) + "; use it with --config.\n");
}

}  // namespace

int run_tune(const Request& request) {
  const Stopwatch watch;
  const std::string path = instance_path(request, 0);
  check_outputs(request, {"toml", "ini", "conf", "cfg"});
  if (request.outputs.empty() && std::filesystem::exists(default_file) &&
      !read_file(default_file).starts_with("# From `orthopack tune`")) {
    throw Error(std::string(default_file) + " exists and was not written by tune; name the output with -o");
  }
  const auto files = request.outputs.empty() ? std::vector<std::string>{default_file} : request.outputs;
  if (is_among(files.front(), {request.config}))
    throw Error(file_label(files.front()) + " is this run's configuration; name another output with -o");
  require_writable(files.front());

  const double budget = request.options.time_limit.value_or(default_budget);
  std::vector<Setting> all = settings();
  const double run_seconds = budget / wanted_rounds / static_cast<double>(all.size());
  Options options = request.options;
  options.time_limit = run_seconds;
  const bool given = !path.empty() || !request.loading.items.empty();
  const Instance instance = given ? requested_instance(request, path) : sample_instance(request.question, options);
  const auto search = [&] { return answer(request.question, instance, options); };
  const bool to_proof = !given || within(source_label(path), search).is_proved();
  log_note("tuning for " + fixed(budget, 0) + " s on " + counted(std::ssize(instance.items), "item") +
           (to_proof ? "" : "; its proof is too long for that, so the rate of nodes stands in for its time"));

  // A run that is cut off at several times the usual has lost anyway.
  options.time_limit = to_proof ? 3 * run_seconds : run_seconds;
  constexpr std::size_t most_rounds = 200;
  for (std::size_t run = 0; run < most_rounds * all.size() && watch.seconds() + *options.time_limit < budget; ++run) {
    Setting& setting = all[run % all.size()];
    std::tie(options.threads, options.grain, options.partitioner) =
        std::tie(setting.threads, setting.grain, setting.partitioner);
    const Stats stats = search().stats;
    setting.costs.push_back(to_proof ? stats.seconds : 1e6 * stats.seconds / static_cast<double>(stats.nodes + 1));
  }
  std::size_t chosen = 0;
  for (std::size_t number = 1; number < all.size(); ++number) {
    if (clearly_lower(all[number].costs, all[0].costs) &&
        estimate(all[number].costs).median < estimate(all[chosen].costs).median) {
      chosen = number;
    }
  }
  for (const std::string& file : files) write_file(file, config_text(all[chosen], chosen == 0));
  report(request, all, chosen, to_proof ? "seconds" : "seconds per million nodes", files);
  return exit_ok;
}

}  // namespace orthopack::cli
