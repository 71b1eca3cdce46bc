#include "plans/plan_space.hpp"

#include "plans/assignment.hpp"
#include "plans/assignment_cuts.hpp"
#include "plans/plan_portfolio.hpp"
#include "plans/sampled_assignment.hpp"
#include "search/shared_work.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t proof_round = 1;
constexpr std::uint64_t tidying_round = 2;

/// The verdicts on sets of pieces that one worker keeps.
std::size_t sets_to_remember(const SearchSettings& settings, WorkerRank rank) {
  constexpr std::size_t usual_in_all = std::size_t{1} << 20;
  constexpr std::size_t per_megabyte = 16'384;
  if (settings.table_megabytes > 0) return settings.table_megabytes * per_megabyte / rank.count;
  return std::max(usual_in_all / rank.count, per_megabyte / 2);
}

/// The most that an improving plan may have.
std::size_t sheets_to_beat(const SheetModel& model, Value incumbent) {
  return static_cast<std::size_t>(std::min(sheet_count(incumbent), std::ssize(model.pieces) + 1) - 1);
}

class AssignmentWalker final : public Walker {
 public:
  AssignmentWalker(SharedPlans plans, const SheetModel& model, SharedSets& shared, const SearchSettings& settings,
                   bool is_part, WorkerRank rank)
      : plans_(std::move(plans)),
        model_(model),
        rank_(rank),
        assignment_(model, settings, sets_to_remember(settings, rank), shared, rank),
        portfolio_(
            make_plan_portfolio({plans_, settings, rank, [this](Effort& turn) { return walk(turn), true; }, is_part})) {
  }

  void start(const Range& range) override {
    proving_ = range.begin.front() == proof_round;
    const Index end = without_prefix(range.end, 1);
    assignment_.restart({without_prefix(range.begin, 1), end.empty() ? Index{1} : end});
    spent_in_range_ = 0;
    has_walked_range_ = false;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    if (model_.pieces.empty() || (proving_ && plans_.is_settled())) return true;
    Effort effort{allowed};
    const bool goes_on = portfolio_->work(effort);
    counts += {effort.nodes, 0, ++effort.spent};
    spent_in_range_ += effort.spent;
    return proving_ ? has_walked_range_ : !goes_on;
  }

  [[nodiscard]] Index position() const override {
    return proving_ ? with_prefix({proof_round}, assignment_.position()) : Index{tidying_round};
  }

  std::optional<Index> split(std::uint64_t grain) override {
    if (!proving_ || spent_in_range_ < grain) return std::nullopt;
    auto cut = assignment_.cut_off_tail(rank_);
    if (!cut) cut = assignment_.cut_off_tickets();
    return cut ? std::optional(with_prefix({proof_round}, *cut)) : std::nullopt;
  }

 private:
  void walk(Effort& effort) {
    const WalkEvent event = assignment_.run(sheets_to_beat(model_, plans_.incumbent().value()), effort);
    has_walked_range_ = event == WalkEvent::ended;
    ++effort.spent;
    if (event != WalkEvent::found) return;
    Layout layout = assignment_.layout();
    const Value score = plans_.store().reduction().score(layout);
    plans_.incumbent().offer(score, std::move(layout));
  }

  SharedPlans plans_;
  const SheetModel& model_;
  WorkerRank rank_;
  Assignment assignment_;
  std::unique_ptr<Portfolio> portfolio_;
  bool proving_ = true;
  bool has_walked_range_ = false;
  std::uint64_t spent_in_range_ = 0;
};

class AssignmentSpace final : public PathSpace {
 public:
  AssignmentSpace(const Reduction& reduction, const SearchSettings& settings)
      : settings_(settings),
        is_part_(std::exchange(settings_.is_part, false)),
        model_(reduction.problem(), settings.wants_first_layout()),
        store_(reduction, settings.cut_rules) {
    store_.raise_bound_to(model_.least_sheets);
  }

  [[nodiscard]] std::string algorithm() const override {
    if (settings_.cut_rules) return "guillotine";
    return settings_.intervals ? "auto" : "sweep";
  }
  [[nodiscard]] SearchOrder order() const override {
    return {settings_.cut_rules ? "guillotine-sheets-1" : "sheets-1"};
  }
  [[nodiscard]] Range whole() const override {
    const std::uint64_t round = proved_ == 0 ? proof_round : tidying_round;
    return {{round}, {round + 1}};
  }
  [[nodiscard]] Value bound() const override { return store_.best_score_at(store_.bound()); }
  void offer_bound(Value bound) override { store_.raise_bound_to(store_.cost_of(bound)); }

  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& /*stop*/) const override {
    std::vector<Index> paths = assignment_cuts(model_, slices);
    for (Index& path : paths) path = normal(with_prefix({proof_round}, path));
    return paths;
  }
  [[nodiscard]] std::optional<ProofSample> sample_proof(const SearchSoFar& search, Stop& stop) const override {
    SampledAssignment walk(model_, settings_, sets_, sheets_to_beat(model_, search.incumbent), stop);
    return sample_tree(walk, search, false, stop);
  }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<AssignmentWalker>(SharedPlans(store_, incumbent), model_, sets_, settings_, is_part_, rank);
  }

  bool next_round(Value incumbent, const RangeSet& /*done*/) override {
    if (is_part_ || proved_ > 0 || incumbent == no_value) return false;
    store_.raise_bound_to(proved_ = sheet_count(incumbent));
    return proved_ > 0;
  }

  /// The count that the first round has proved, the bound, the refuted sets and the open checks. Some stored ones have
  /// only the first.
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    std::vector<std::uint64_t> numbers{static_cast<std::uint64_t>(proved_), static_cast<std::uint64_t>(store_.bound())};
    sets_.verdicts.append_refuted(numbers);
    sets_.checks.append_open(numbers);
    return numbers;
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.empty() || round[0] > model_.pieces.size()) return false;
    store_.raise_bound_to(proved_ = static_cast<std::int64_t>(round[0]));
    if (round.size() == 1) return true;
    if (round[1] > no_cost) return false;
    store_.raise_bound_to(static_cast<Cost>(round[1]));
    NumberLists lists{std::span(round).subspan(2)};
    sets_.verdicts.add_refuted(lists);
    return sets_.checks.resume(lists);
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
  SearchSettings settings_;
  bool is_part_;
  SheetModel model_;
  mutable PlanStore store_;
  mutable SharedSets sets_;
  std::int64_t proved_ = 0;  ///< The count that the first round has proved.
};

class StockSpace final : public SharedWorkSpace {
 public:
  StockSpace(const Reduction& reduction, const SearchSettings& settings)
      : SharedWorkSpace(settings.threads), settings_(settings), store_(reduction, settings.cut_rules) {}

  [[nodiscard]] std::string algorithm() const override { return settings_.cut_rules ? "guillotine" : "auto"; }
  [[nodiscard]] SearchOrder order() const override { return {"stock-1"}; }
  [[nodiscard]] Value bound() const override { return store_.best_score_at(store_.bound()); }

  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    return {static_cast<std::uint64_t>(store_.bound())};
  }

  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > no_cost) return false;
    store_.raise_bound_to(static_cast<Cost>(round[0]));
    return true;
  }

 private:
  [[nodiscard]] std::unique_ptr<Search> part(BestLayout& incumbent, WorkerRank rank) const override {
    const SharedPlans plans(store_, incumbent);
    // Some members tidy the plan once its cost is proved.
    return search_by([plans, portfolio = std::shared_ptr(make_plan_portfolio({plans, settings_, rank}))](
                         Effort& effort) { return portfolio->work(effort) || !plans.is_settled(); });
  }

  SearchSettings settings_;
  mutable PlanStore store_;
};

}  // namespace

std::unique_ptr<Space> make_plan_space(const Reduction& reduction, const SearchSettings& settings) {
  const Instance& instance = reduction.instance();
  if (instance.stock.empty() && instance.blocked.empty()) return std::make_unique<AssignmentSpace>(reduction, settings);
  return std::make_unique<StockSpace>(reduction, settings);
}

}  // namespace orthopack
