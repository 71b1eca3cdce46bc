#include <cmath>

#include "plans/plan_searches.hpp"
#include "plans/pricing.hpp"

namespace orthopack {
namespace {

constexpr std::size_t most_priced_kinds = 600;

/// It goes back and forth between the whole problem, where exact pricing gives the bound, and dives. A dive fixes the
/// patterns that the program uses most, and generates columns for the rest, until nothing is left. It starts from the
/// whole problem, or from a part of the best plan.
class ColumnGeneration final : public Search {
 public:
  ColumnGeneration(SharedPlans& plans, const SearchSettings& settings, std::uint64_t seed)
      : plans_(plans),
        stock_(plans.stock()),
        settings_(settings),
        random_(seed),
        master_(stock_),
        pool_(plans.store()),
        plan_(stock_) {}

  bool work(Effort& effort) override {
    if (stock_.kinds().empty() || stock_.kinds().size() > most_priced_kinds) return false;
    while (effort.left()) {
      if (plans_.is_settled()) return reduce_layouts(effort);
      const std::uint64_t before = effort.spent;
      const bool was_diving = is_diving_;
      step(effort);
      (was_diving ? dive_effort_ : root_effort_) += effort.spent - before;
    }
    return true;
  }

 private:
  enum class Phase { begin, solve, quick, exact };

  void step(Effort& effort) {
    switch (phase_) {
      case Phase::begin:
        return begin(effort);
      case Phase::solve:
        return solve(effort);
      case Phase::quick:
        return price_quickly(effort);
      case Phase::exact:
        return price_exactly(effort);
    }
  }

  /// Once the cost is proved, dives go on for a short while if the plan has far more layouts than there are kinds.
  bool reduce_layouts(Effort& effort) {
    const Plan& best = plans_.best(effort);
    const auto kinds = std::ssize(stock_.kinds());
    // The more layouts there are to spare, the longer it tries.
    const std::int64_t spare = std::ssize(best) - (kinds * 4 / 3 + 1);
    const std::int64_t most_effort =
        std::min<std::int64_t>(20'000 * std::min<std::int64_t>(sheets_in(best), 50) * spare, 20'000'000);
    if (spare <= 0 || !is_large_order(stock_.problem()) || static_cast<std::int64_t>(settled_effort_) > most_effort)
      return false;
    const std::uint64_t before = effort.spent;
    if (phase_ == Phase::exact) dive_from_root(effort);
    is_root_exact_ = true;
    while (effort.left()) step(effort);
    settled_effort_ += effort.spent - before;
    return true;
  }

  void begin(Effort& effort) {
    const Plan& best = plans_.best(effort);
    std::vector<SharedPattern> patterns = root_patterns_;
    for (const RepeatedPattern& repeated : best) patterns.push_back(repeated.pattern);
    is_diving_ = dives_ > 0 && (is_root_exact_ || dive_effort_ < root_effort_);
    plan_ = PartialPlan(stock_);
    seeks_fewer_layouts_ = plans_.is_settled() || (is_large_order(stock_.problem()) && random_.below(6) == 0);
    if (is_diving_ && seeks_fewer_layouts_) {
      // The patterns that are cut least often go, with all their sheets.
      const double spread = 3 * random_.fraction();
      const auto rare = static_cast<double>(random_.between(1, 6));
      for (const auto& [pattern, times] : best) {
        if (static_cast<double>(times) * std::pow(random_.fraction(), spread) > rare) plan_.add(pattern, times);
      }
    } else if (is_diving_ && !best.empty() && random_.below(4) > 0) {
      const std::int64_t sheet_pieces = stock_.problem().piece_count() / sheets_in(best) + 1;
      const std::int64_t most =
          std::min(stock_.problem().piece_count(), sheet_pieces * (10 + std::ssize(stock_.kinds())));
      plan_ = open_sheets(stock_, best, random_.between(most / 5, most), true, random_).kept;
    }
    depth_ = 0;
    load(patterns, effort);
  }

  static std::int64_t sheets_in(const Plan& plan) {
    std::int64_t sheets = 0;
    for (const RepeatedPattern& repeated : plan) sheets += repeated.times;
    return sheets;
  }

  /// Starts the program for what the plan leaves.
  void load(const std::vector<SharedPattern>& patterns, Effort& effort) {
    if (plan_.pieces_left == 0) return end_dive(effort);
    std::vector<SharedPattern> usable;
    std::unordered_set<std::uint64_t> contents;
    for (const SharedPattern& pattern : patterns) {
      SharedPattern rest = plan_.sheets_left[pattern->type] > 0 ? plan_.trimmed(pattern) : nullptr;
      if (rest && contents.insert(rest->content).second) usable.push_back(std::move(rest));
    }
    effort.spent += 2000 + 10 * patterns.size() + stock_.types().size();
    master_.reset(plan_);
    master_.add(usable);
    rounds_ = 0;
    phase_ = Phase::solve;
  }

  void add(const std::vector<SharedPattern>& patterns) {
    for (const SharedPattern& pattern : patterns) plans_.store().add_pattern(pattern);
    master_.add(patterns);
    phase_ = Phase::solve;
  }

  [[nodiscard]] std::size_t kinds_left() const {
    return plan_.copies_left.size() - static_cast<std::size_t>(std::ranges::count(plan_.copies_left, 0));
  }

  void solve(Effort& effort) {
    if (!master_.solve(effort)) return;
    ++effort.nodes;
    duals_ = {master_.solution().prices, master_.solution().sheet_costs};
    // The limit also ends a cycle, should the solver ignore a column.
    if (++rounds_ > (is_diving_ ? 30 : 100 + 4 * kinds_left())) return end_generation(effort);
    if (const auto patterns = pool_.best(plan_, duals_, 10 + kinds_left(), effort); !patterns.empty()) {
      master_.add(patterns);
      return;
    }
    quick_.emplace(plan_, duals_, master_, random_.below(1U << 30));
    found_.clear();
    tries_ = 0;
    phase_ = Phase::quick;
  }

  void price_quickly(Effort& effort) {
    if (SharedPattern pattern = quick_->next(effort)) found_.push_back(std::move(pattern));
    const std::size_t least_tries = 4 + kinds_left() / 2;
    if (++tries_ < (found_.empty() && !is_diving_ ? 4 * least_tries : least_tries)) return;
    found_.empty() ? end_generation(effort) : add(found_);
  }

  void end_generation(Effort& effort) {
    if (is_diving_) return fix_patterns(effort);
    root_patterns_ = patterns_in_use();
    // A plan comes before the proof.
    if (dives_ == 0 || plans_.is_settled()) return dive_from_root(effort);
    // A sheet may hold so much more than it costs, and the bound still rounds up to the same whole cost.
    const double cost = master_.solution().cost;
    const double tolerance =
        std::clamp(0.8 * (cost / std::max(std::ceil(cost - 1e-4) - 1, 1e-9) - 1) - 1e-5, 0.0, 0.003);
    settings_.seed = random_.below(1U << 30);
    exact_.emplace(stock_, duals_, tolerance, exact_effort_ / (1 + stock_.types().size() / 8), settings_);
    phase_ = Phase::exact;
  }

  void price_exactly(Effort& effort) {
    if (!exact_->work(effort)) return;
    plans_.store().offer_prices(exact_->prices());
    effort.spent += 2000;
    const std::vector<SharedPattern> improving = exact_->improving();
    is_root_exact_ = improving.empty() && exact_->is_exact();
    exact_.reset();
    if (improving.empty()) {
      exact_effort_ = std::min(2 * exact_effort_, std::uint64_t{1} << 40);
      return dive_from_root(effort);
    }
    add(improving);
    if (root_effort_ > 4 * dive_effort_ + exact_effort_) {
      root_patterns_.insert(root_patterns_.end(), improving.begin(), improving.end());
      is_diving_ = true;
    }
  }

  void dive_from_root(Effort& effort) {
    is_diving_ = true;
    fix_patterns(effort);
  }

  [[nodiscard]] std::vector<SharedPattern> patterns_in_use() const {
    std::vector<SharedPattern> used;
    for (std::size_t i = 0; i < master_.patterns().size(); ++i) {
      if (master_.solution().times[i] > 1e-6) used.push_back(master_.patterns()[i]);
    }
    return used;
  }

  /// All patterns as often as they are used whole, or else once one that is used much.
  void fix_patterns(Effort& effort) {
    const MasterProgram::Solution& solution = master_.solution();
    const double cost = static_cast<double>(plan_.sheet_cost) + solution.cost;
    // The first dive goes on in any case, and some others at the best cost, since their plans may have fewer layouts.
    const double most_cost = static_cast<double>(plans_.best_cost()) - (seeks_fewer_layouts_ ? 0 : 1);
    const bool is_hopeless = dives_ > 0 && cost > most_cost + 1e-4;
    if (solution.lacks_pieces || is_hopeless) return end_dive(effort);
    const double noise = dives_ == 0 ? 0 : depth_ < 2 ? 1 : 0.2;
    const double held_back = depth_++ == 0 && dives_ > 0 && !seeks_fewer_layouts_ ? 2 * random_.fraction() : 0;
    const std::int64_t pieces_before = plan_.pieces_left;
    SharedPattern most_used;
    double highest = 0;
    for (std::size_t i = 0; i < master_.patterns().size(); ++i) {
      const double times = std::min(solution.times[i], static_cast<double>(pieces_before));
      if (times <= 1e-6) continue;
      const SharedPattern& pattern = master_.patterns()[i];
      const auto whole = static_cast<std::int64_t>(times + 1e-6 - held_back * random_.fraction());
      plan_.add(pattern, std::min(whole, plan_.most_times(*pattern)));
      if (const double key = times + noise * random_.fraction(); key > highest)
        std::tie(highest, most_used) = std::pair(key, pattern);
    }
    if (plan_.pieces_left == pieces_before && most_used) plan_.add(most_used, 1);
    plan_.pieces_left == pieces_before ? end_dive(effort) : load(std::vector(master_.patterns()), effort);
  }

  void end_dive(Effort& effort) {
    plans_.offer(plan_, effort);
    ++effort.spent;
    ++dives_;
    phase_ = Phase::begin;
  }

  SharedPlans& plans_;
  const StockProblem& stock_;
  SearchSettings settings_;
  Random random_;
  MasterProgram master_;
  PoolPricing pool_;
  Phase phase_ = Phase::begin;

  std::vector<SharedPattern> root_patterns_;
  bool is_root_exact_ = false;
  std::uint64_t exact_effort_ = 400'000;
  std::uint64_t root_effort_ = 0;
  std::uint64_t dive_effort_ = 0;
  std::uint64_t settled_effort_ = 0;
  std::uint64_t dives_ = 0;

  bool is_diving_ = false;
  bool seeks_fewer_layouts_ = false;
  PartialPlan plan_;
  int depth_ = 0;
  std::size_t rounds_ = 0;  ///< Of pricing, since the plan last grew.
  IntegerDuals duals_;
  std::optional<QuickPricing> quick_;
  std::vector<SharedPattern> found_;
  std::size_t tries_ = 0;
  std::optional<ExactPricing> exact_;
};

}  // namespace

std::unique_ptr<Search> make_column_generation(SharedPlans& plans, const SearchSettings& settings, std::uint64_t seed) {
  return std::make_unique<ColumnGeneration>(plans, settings, seed);
}

}  // namespace orthopack
