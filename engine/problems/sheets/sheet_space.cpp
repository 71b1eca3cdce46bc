#include "problems/sheets/sheet_space.hpp"

#include "model/costs.hpp"
#include "problems/sheets/assignment.hpp"
#include "problems/sheets/guillotine_sheets.hpp"
#include "problems/sheets/ruin_and_recreate.hpp"
#include "search/paths.hpp"
#include "search/scheduler.hpp"
#include "stock/plan_searches.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t proof_round = 1;
constexpr std::uint64_t last_sheet_round = 2;

constexpr Scheduler::Task heuristic_task = 0;
/// For each unit of effort that the proof gets: that of the heuristic, of column generation, and of the search that
/// mends what its dives leave.
using SheetShares = std::array<double, 3>;

SheetShares sheet_shares(const Problem& problem, std::int64_t least_sheets) {
  constexpr double pieces_per_share = 5;
  constexpr double shares_withheld = 3.5;
  constexpr double least = 0.5;
  constexpr double most = 12;
  constexpr std::int64_t most_pieces_to_price = 25;
  // More pieces make a proof less likely.
  const double heuristic =
      std::clamp(static_cast<double>(problem.piece_count()) / pieces_per_share - shares_withheld, least, most);
  const std::int64_t kinds = std::ssize(problem.kinds);
  // The heuristic's work follows the number of copies, so in the largest orders it only makes the first plan.
  if (is_large_order(problem) && least_sheets > kinds) return {least_sheets > 20 * kinds ? 0.0 : 1.0, 40, 10};
  if (is_large_order(problem) && least_sheets > 3) return {heuristic, 2 * heuristic, heuristic / 2};
  return {heuristic, problem.piece_count() <= most_pieces_to_price * least_sheets ? (1 + heuristic) / 2 : 0, 0};
}

/// Some milliseconds for a dozen pieces, and about a tenth of a second at most.
std::uint64_t last_sheet_effort(std::size_t piece_count) {
  constexpr std::uint64_t per_piece_cubed = 150;
  constexpr std::uint64_t most_per_piece = 28'000;
  constexpr std::uint64_t most_pieces_counted = 40;
  const auto pieces = std::min<std::uint64_t>(piece_count, most_pieces_counted);
  return pieces * std::min(per_piece_cubed * pieces * pieces, most_per_piece);
}

/// The verdicts on sets of pieces that one worker keeps.
std::size_t sets_to_remember(const SearchSettings& settings, WorkerRank rank) {
  constexpr std::size_t usual_in_all = std::size_t{1} << 20;
  constexpr std::size_t per_megabyte = 16'384;
  if (settings.table_megabytes > 0) return settings.table_megabytes * per_megabyte / rank.count;
  return std::max(usual_in_all / rank.count, per_megabyte / 2);
}

class SheetWalker final : public Walker {
 public:
  SheetWalker(PlanStore& store, const SheetModel& model, BestLayout& incumbent, const SearchSettings& settings,
              WorkerRank rank)
      : problem_(store.reduction().problem()),
        model_(model),
        incumbent_(incumbent),
        rank_(rank),
        assignment_(model, settings, sets_to_remember(settings, rank)),
        plans_(store, incumbent),
        shares_(sheet_shares(store.stock().problem(), model.least_sheets)) {
    if (!settings.side_searches) return;
    const std::uint64_t seed = settings.seed * 4099 + rank.number;
    if (settings.cut_rules) {
      heuristic_ = std::make_unique<GuillotineSheets>(problem_, *settings.cut_rules, incumbent, seed);
    } else {
      heuristic_ = std::make_unique<RuinAndRecreate>(problem_, incumbent, seed);
    }
    SearchSettings pricing = settings;
    pricing.memory_bytes /= 2 * std::size_t{std::min(settings.threads, most_pricing_workers)};
    plan_searches_ = {make_column_generation(plans_, pricing, seed), make_sheet_exchange(plans_, seed)};
    scheduler_.add(1);  // The heuristic has the first turn.
    scheduler_.add(is_large_order(store.stock().problem()) ? -20'000 : -400'000);
    scheduler_.add(-100'000);
    if (rank.number >= most_pricing_workers) {
      plan_searches_[0].reset();
      scheduler_.set_ready(heuristic_task + 1, false);
    }
  }

  void start(const Range& range) override {
    proving_ = range.begin.front() == proof_round;
    const Index end = without_prefix(range.end, 1);
    assignment_.restart({without_prefix(range.begin, 1), end.empty() ? Index{1} : end});
    spent_in_range_ = 0;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    Effort effort{allowed};
    const bool done = model_.pieces.empty() || (proving_ ? prove(effort) : empty_last_sheet(effort));
    counts += {effort.nodes, 0, effort.spent};
    spent_in_range_ += effort.spent;
    return done;
  }

  [[nodiscard]] Index position() const override {
    if (!proving_) return {last_sheet_round};
    std::vector<PathLevel> levels;
    assignment_.append_levels(levels);
    return with_prefix({proof_round}, position_of(levels, assignment_.cursor()));
  }

  std::optional<Index> split(std::uint64_t grain) override {
    if (!proving_ || spent_in_range_ < grain || assignment_.cursor().seeking()) return std::nullopt;
    std::vector<PathLevel> levels;
    assignment_.append_levels(levels);
    levels.pop_back();
    const auto cut = cut_off_tail(levels, assignment_.cursor(), rank_);
    return cut ? std::optional(with_prefix({proof_round}, *cut)) : std::nullopt;
  }

 private:
  [[nodiscard]] std::int64_t count() const {
    return std::min(sheet_count(incumbent_.value()), std::ssize(model_.pieces) + 1);
  }

  bool prove(Effort& effort) {
    if (plans_.is_settled()) return true;
    const auto task = heuristic_ && incumbent_.value() == no_value ? heuristic_task : scheduler_.due();
    if (task == heuristic_task) {
      heuristic_->work(effort);
      // The turns that the first plan takes are free.
      scheduler_.forgive_debt(heuristic_task);
    } else if (task) {
      scheduler_.set_ready(*task, plan_searches_[*task - 1]->work(effort));
    }
    if (task) {
      scheduler_.charge(*task, effort.spent);
      return false;
    }
    const WalkEvent event = assignment_.run(static_cast<std::size_t>(count() - 1), effort);
    if (event == WalkEvent::found) {
      Layout layout = assignment_.layout();
      const Value score = sheets_score(problem_, layout);
      incumbent_.offer(score, std::move(layout));
    }
    for (Scheduler::Task each = 0; heuristic_ && each < shares_.size(); ++each)
      scheduler_.earn(each, shares_[each], effort.spent);
    return event == WalkEvent::ended;
  }

  bool empty_last_sheet(Effort& effort) {
    if (!heuristic_ || count() == 1) return true;
    // Column generation first has its try at fewer layouts.
    if (plan_searches_[0]) {
      plans_.store().raise_bound_to(count());
      if (plan_searches_[0]->work(effort)) return false;
      plan_searches_[0].reset();
      spent_in_range_ = 0;
    }
    // With far more sheets than kinds, the heuristic would only add to the layouts.
    if (count() > 2 * std::ssize(plans_.stock().kinds()) + 16) return true;
    heuristic_->aim_at_last_sheet();
    heuristic_->work(effort);
    return spent_in_range_ >= last_sheet_effort(model_.pieces.size());
  }

  const Problem& problem_;
  const SheetModel& model_;
  BestLayout& incumbent_;
  WorkerRank rank_;
  Assignment assignment_;
  SharedPlans plans_;
  SheetShares shares_;
  std::unique_ptr<SheetHeuristic> heuristic_;
  std::array<std::unique_ptr<SideSearch>, 2> plan_searches_;  ///< The tasks after the heuristic.
  Scheduler scheduler_;
  bool proving_ = true;
  std::uint64_t spent_in_range_ = 0;
};

class SheetSpace final : public PathSpace {
 public:
  SheetSpace(const Reduction& reduction, const SearchSettings& settings)
      : problem_(reduction.problem()), settings_(settings), model_(problem_), store_(reduction, settings.cut_rules) {
    store_.raise_bound_to(model_.least_sheets);
    settings_.give_up = [this, give_up = settings.give_up] {
      has_undecided_set_ = true;
      if (give_up) give_up();
    };
  }

  [[nodiscard]] std::string algorithm() const override {
    if (settings_.cut_rules) return "guillotine";
    return settings_.intervals ? "auto" : "sweep";
  }
  [[nodiscard]] SearchOrder order() const override {
    return {settings_.cut_rules ? "guillotine-sheets-1" : "sheets-1"};
  }
  [[nodiscard]] Range whole() const override {
    const std::uint64_t round = proved_ == 0 ? proof_round : last_sheet_round;
    return {{round}, {round + 1}};
  }
  [[nodiscard]] Value bound() const override {
    return store_.bound() == no_cost ? no_value : sheets_score(problem_, std::max(proved_, store_.bound()), 0);
  }
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<SheetWalker>(store_, model_, incumbent, settings_, rank);
  }

  [[nodiscard]] std::string obstacle() const override { return has_undecided_set_ ? undecided_set_text : ""; }

  bool next_round(Value incumbent) override {
    if (proved_ > 0 || incumbent == no_value) return false;
    proved_ = sheet_count(incumbent);
    return proved_ > 0;
  }
  [[nodiscard]] std::vector<std::uint64_t> round() const override { return {static_cast<std::uint64_t>(proved_)}; }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > model_.pieces.size()) return false;
    proved_ = static_cast<std::int64_t>(round[0]);
    return true;
  }

  /// As if all choices of a level had as much below them.
  [[nodiscard]] double share_before(const Index& index) const override {
    if (index >= whole().end) return 1;
    double before = 0;
    double weight = 1;
    std::uint64_t in_use = 0;
    for (const std::uint64_t digit : without_prefix(index, 1)) {
      weight /= static_cast<double>(in_use + 1);
      before += weight * static_cast<double>(digit);
      in_use = std::max(in_use, digit + 1);
    }
    return before;
  }

 private:
  const Problem& problem_;
  SearchSettings settings_;
  SheetModel model_;
  mutable PlanStore store_;
  std::atomic<bool> has_undecided_set_ = false;
  std::int64_t proved_ = 0;  ///< The count that the first round has proved.
};

}  // namespace

std::unique_ptr<Space> make_sheet_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<SheetSpace>(reduction, settings);
}

}  // namespace orthopack
