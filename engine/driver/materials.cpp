#include "driver/materials.hpp"

#include <map>

#include "base/messages.hpp"
#include "driver/answer.hpp"
#include "driver/partial.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "model/materials.hpp"

namespace orthopack {
namespace {

struct MaterialJob {
  std::string material;
  std::int64_t pieces = 0;
  Result result{.command = Command::sheets};
  bool is_open = true;  ///< Whether more time could help.
};

/// Items and stock keep their positions.
Instance only_of(const std::string& material, Instance instance) {
  for (Item& item : instance.items) {
    if (item.material != material) item.count = item.min_count = 0;
  }
  return instance;
}

/// The material's sheets of a whole plan, numbered from 0.
Result start_of(const std::string& material, const Instance& instance, const Options& options) {
  Result start{.command = Command::sheets, .status = Status::feasible};
  std::map<std::size_t, std::size_t> numbers;
  for (const Placement& placement : *options.start_from) {
    if (instance.items[placement.item].material != material) continue;
    const auto [entry, is_new] = numbers.emplace(placement.sheet, numbers.size());
    start.placements.emplace_back(placement).sheet = entry->second;
    if (is_new && !instance.stock.empty()) start.sheets.push_back(options.start_sheets[placement.sheet]);
  }
  return start;
}

std::optional<Decimal> sum_of(const std::optional<Decimal>& a, const std::optional<Decimal>& b) {
  if (!a || !b) return std::nullopt;
  const int places = std::max(a->places(), b->places());
  const auto units = [&](const Decimal& number) { return number.units() == 0 ? 0 : scaled(number, places); };
  return unscaled(units(*a) + units(*b), places);
}

template <class Part>
void append_shifted(std::vector<Part>& all, const std::vector<Part>& more, std::size_t first_sheet) {
  for (const Part& part : more) all.emplace_back(part).sheet += first_sheet;
}

Result combined(const Instance& instance, const std::vector<MaterialJob>& jobs) {
  Result whole{.command = Command::sheets, .status = Status::optimal, .objective = 0, .bound = 0, .instance = instance};
  // Any infeasible part decides, then any without a plan, then any without a proof.
  const auto rank = [](Status status) { return std::array{0, 1, 3, 2}[static_cast<std::size_t>(status)]; };
  for (const MaterialJob& job : jobs) {
    if (rank(job.result.status) <= rank(whole.status)) continue;
    whole.status = job.result.status;
    whole.reason = job.result.reason.empty() ? "" : job.result.reason + ", for the material " + in_quotes(job.material);
  }
  std::size_t first_sheet = 0;
  for (const MaterialJob& job : jobs) {
    const Result& part = job.result;
    const std::size_t count = whole.has_layout() && !part.placements.empty() ? part.placements.back().sheet + 1 : 0;
    whole.materials.push_back({job.material, part.status, part.objective, part.bound, first_sheet, count});
    whole.objective = sum_of(whole.objective, part.objective);
    whole.bound = sum_of(whole.bound, part.status == Status::infeasible ? part.bound : part.bound.value_or(0));
    if (!whole.has_layout()) continue;
    append_shifted(whole.placements, part.placements, first_sheet);
    append_shifted(whole.cuts, part.cuts, first_sheet);
    append_shifted(whole.offcuts, part.offcuts, first_sheet);
    whole.sheets.insert(whole.sheets.end(), part.sheets.begin(), part.sheets.end());
    first_sheet += count;
  }
  describe_layout(whole);
  require_verified(whole);
  return whole;
}

class MaterialTurns {
 public:
  MaterialTurns(const Instance& instance, const Options& options, const Internals& internals)
      : instance_(instance), options_(options), internals_(internals), whole_(options.time_limit, options.cancel) {
    const Reduction within_limits = reduce(instance, Command::sheets);
    if (!options.checkpoint.empty())
      throw Error(
          "`checkpoint` holds the search of one material; choose one with `material`, or go on from a result with "
          "`start_from`");
    if (options.time_limit && !(*options.time_limit >= 0)) throw Error("time limit: give 0 seconds or more");
    if (options.start_from) {
      within("the layout to start from",
             [&] { require_legal_start(Command::sheets, instance, *options.start_from, options.start_sheets); });
    }
    for (const std::string& material : materials_of(instance)) {
      MaterialJob& job = jobs_.emplace_back(MaterialJob{material});
      for (const Item& item : instance.items) job.pieces += item.material == material ? item.count : 0;
      if (options.start_from) job.result = start_of(material, instance, options);
    }
  }

  Result run() {
    // The small jobs go first, since they leave most of their time to the others.
    std::vector<MaterialJob*> open;
    for (MaterialJob& job : jobs_) open.push_back(&job);
    std::ranges::stable_sort(open, {}, &MaterialJob::pieces);
    for (double turn = 1; !open.empty(); turn *= 2) {
      for (std::size_t i = 0; i < open.size(); ++i) {
        const double left = std::max(0.0, options_.time_limit.value_or(0) - whole_.seconds());
        // With no limit, the only open job needs no turns. A stall ends each by itself.
        const bool takes_turns = open.size() > 1 && !options_.stall;
        take_turn(*open[i], options_.time_limit ? std::optional(left / static_cast<double>(open.size() - i))
                            : takes_turns       ? std::optional(turn)
                                                : std::nullopt);
      }
      const auto is_impossible = [](const MaterialJob* job) { return job->result.status == Status::infeasible; };
      if (whole_.due() || std::ranges::any_of(open, is_impossible)) break;
      std::erase_if(open, [](const MaterialJob* job) { return !job->is_open; });
    }
    return result();
  }

 private:
  [[nodiscard]] Result result() const {
    Result whole = combined(instance_, jobs_);
    whole.stats = stats_;
    whole.stats.seconds = whole_.seconds();
    return whole;
  }

  void report() const {
    const auto has_plan = [](const MaterialJob& job) { return job.result.objective.has_value(); };
    if (options_.on_improvement && !whole_.due() && std::ranges::all_of(jobs_, has_plan))
      options_.on_improvement(result());
  }

  /// An earlier turn may have proved more, of the same pieces.
  static void keep(MaterialJob& job, Result result) {
    const bool is_comparable = result.has_layout() && !result.instance.partial;
    if (is_comparable && job.result.bound > result.bound) result.bound = job.result.bound;
    if (is_comparable && result.bound == result.objective) result.status = Status::optimal;
    result.instance = {};
    job.result = std::move(result);
  }

  void take_turn(MaterialJob& job, std::optional<double> seconds) {
    if (whole_.due() && job.result.objective) return;
    const Instance own = only_of(job.material, instance_);
    Options options = options_for_a_part(options_, whole_, seconds, own);
    options.start_from = job.result.has_layout() ? std::optional(job.result.placements) : std::nullopt;
    options.start_sheets = job.result.sheets;
    if (options.on_improvement) {
      options.on_improvement = [&](const Result& better) {
        keep(job, better);
        report();
      };
    }
    const std::optional<Decimal> before = job.result.objective;
    const Result found = answer(Command::sheets, own, options, internals_);
    stats_ = {found.stats.algorithm, found.stats.threads, 0, stats_.nodes + found.stats.nodes};
    keep(job, found);
    const bool ran_out = options.time_limit && found.stats.seconds >= *options.time_limit;
    const bool is_hopeless = !options_.time_limit && !found.reason.empty() && found.objective == before;
    job.is_open = ran_out && !is_hopeless && job.result.status != Status::optimal;
    if (job.is_open && found.objective != before) report();
  }

  const Instance& instance_;
  const Options& options_;
  const Internals& internals_;
  Stop whole_;
  std::vector<MaterialJob> jobs_;
  Stats stats_;
};

}  // namespace

Result answer_by_material(const Instance& instance, const Options& options, const Internals& internals) {
  return MaterialTurns(instance, options, internals).run();
}

}  // namespace orthopack
