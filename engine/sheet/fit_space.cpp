#include "base/messages.hpp"
#include "search/paths.hpp"
#include "sheet/feasibility_walk.hpp"
#include "sheet/sheet_spaces.hpp"

namespace orthopack {
namespace {

class FitWalker final : public Walker {
 public:
  FitWalker(std::shared_ptr<FeasibilityCheck> check, BestLayout& incumbent, Value score, WorkerRank rank,
            CheckHistory& history)
      : check_(std::move(check)),
        incumbent_(incumbent),
        score_(score),
        walk_(rank, check_->settings().members, history) {}

  void start(const Range& range) override {
    walk_.start(check_, range);
    unwalked_ = range;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    unwalked_.reset();
    if (incumbent_.value() != no_value) return true;
    Effort effort{allowed};
    const bool done = walk_.advance(effort);
    counts += {effort.nodes, 0, effort.spent};
    if (done && check_->verdict() == FeasibilityCheck::Verdict::fits) incumbent_.offer(score_, check_->layout());
    return done;
  }

  [[nodiscard]] Index position() const override { return walk_.position(); }

  std::optional<Index> split(std::uint64_t grain) override {
    if (!unwalked_) return walk_.split(grain);
    if (check_->verdict() != FeasibilityCheck::Verdict::open || !check_->trees().is_settled()) return std::nullopt;
    // The first deal, before any walking, cuts between first choices only.
    const std::uint64_t first = unwalked_->begin.empty() ? 0 : unwalked_->begin[0];
    if (unwalked_->end[0] < first + 2) return std::nullopt;
    const Index cut{first + 1 + (unwalked_->end[0] - first - 2) / 8};
    start({unwalked_->begin, cut});
    return cut;
  }

 private:
  std::shared_ptr<FeasibilityCheck> check_;
  BestLayout& incumbent_;
  Value score_;
  FeasibilityWalk walk_;
  std::optional<Range> unwalked_;
};

class FitSpace final : public PathSpace {
 public:
  FitSpace(const Problem& problem, const SearchSettings& settings)
      : check_(std::make_shared<FeasibilityCheck>(problem, settings)),
        trees_(check_->verdict() == FeasibilityCheck::Verdict::open ? &check_->trees() : nullptr),
        score_(problem.piece_value()) {
    if (trees_ == nullptr) return;
    // All parts must have the same tree, and cannot tell each other which.
    if (settings.is_part || settings.sharers > 1) trees_->settle();
    // While the tree is not known, the range reaches past the end of any for so few pieces.
    whole_ = trees_->is_settled() ? tree().whole() : Range{{}, {1'000'000}};
  }

  [[nodiscard]] std::string algorithm() const override {
    return trees_ != nullptr && !trees_->current().is_sweep ? "intervals" : "sweep";
  }
  [[nodiscard]] Range whole() const override { return whole_; }
  [[nodiscard]] std::uint64_t default_grain() const override { return check_->settings().default_grain(); }
  [[nodiscard]] Value bound() const override {
    return check_->verdict() == FeasibilityCheck::Verdict::refuted ? no_value : score_;
  }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<FitWalker>(check_, incumbent, score_, rank, history_);
  }

  [[nodiscard]] SearchOrder order() const override {
    const SearchSettings& settings = check_->settings();
    const std::string sweep = "fit-sweep-" + settings.sweep_version();
    if (trees_ == nullptr) return {sweep};
    const TreeName name = trees_->current();
    const std::string intervals =
        settings.intervals == IntervalBranching::by_gain ? "fit-intervals-2" : "fit-intervals-1";
    return {name.is_sweep ? sweep : intervals, name.is_transposed ? "y" : "x",
            size_text(check_->problem().width, check_->problem().height)};
  }

  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& stop) const override {
    return trees_ == nullptr ? std::vector<Index>{} : all_normal(tree().cuts(slices, stop));
  }

  [[nodiscard]] std::shared_ptr<const TreeSample> sample() const override { return sample_; }
  /// Once chosen, the tree never changes, so its sample grows on the thread that asks for progress, by a millisecond
  /// each time.
  void improve_sample() override {
    if (trees_ == nullptr || !trees_->is_settled() || check_->problem().piece_count() > most_pieces_to_prove) return;
    if (!sampling_) sampling_.emplace(*(walk_ = warmed_up(tree().sampled_walk())), 1);
    Effort effort{20'000};
    if (sampling_->work(effort) && sampling_->sample()) sample_ = sampling_->sample();
  }
  [[nodiscard]] std::optional<ProofSample> sample_proof(const SearchSoFar& search, Stop& stop) const override {
    if (trees_ == nullptr) return std::nullopt;
    trees_->settle();
    return sample_tree(*warmed_up(tree().sampled_walk()), search, false, stop);
  }

 private:
  [[nodiscard]] const FeasibilityTree& tree() const { return *trees_->tree(trees_->current()); }

  std::shared_ptr<FeasibilityCheck> check_;
  TreeChoice* trees_;
  Value score_;
  mutable CheckHistory history_;
  Range whole_{{}, {1}};
  std::unique_ptr<SampledWalk> walk_;
  std::optional<WideningSampler> sampling_;
  std::shared_ptr<const TreeSample> sample_;
};

}  // namespace

std::unique_ptr<Space> make_fit_space(const Problem& problem, const SearchSettings& settings) {
  SearchSettings own = settings;
  // Each shard and each process makes its own guesses.
  constexpr std::uint64_t seed_spacing = 1'000'003;
  own.seed += seed_spacing * settings.sharer;
  // Portfolio members that search the whole tree run in the first process alone.
  own.is_part = settings.is_part || settings.sharer > 0;
  // Processes must choose alike, whatever their cores.
  if (!settings.is_part && settings.sharers == 1) own.sample_thrift = divide_up(settings.cores, 2U);
  return std::make_unique<FitSpace>(problem, own);
}

}  // namespace orthopack
