#include "feasibility/guillotine_members.hpp"

#include "feasibility/feasibility_check.hpp"
#include "methods/cut_trees/tree_fitter.hpp"
#include "methods/cut_trees/tree_knapsack.hpp"
#include "methods/guillotine/region_search.hpp"
#include "methods/heuristics/shelves.hpp"

namespace orthopack {
namespace {

class TreeFitting final : public SideSearch {
 public:
  TreeFitting(const Problem& problem, const CutRules& rules, BestLayout& incumbent, std::uint64_t seed)
      : problem_(problem), rules_(rules), incumbent_(incumbent), fitter_(problem, rules, seed) {}

  bool work(Effort& effort) override {
    while (effort.left()) {
      if (moves_left_-- == 0) restart(effort);
      if (!fitter_.step(effort)) continue;
      Layout layout = fitter_.packer().layout();
      const Value value = value_of(problem_, layout);
      incumbent_.offer(value, std::move(layout));
      break;
    }
    return true;
  }

 private:
  void restart(Effort& effort) {
    const auto pieces = static_cast<std::uint64_t>(problem_.piece_count());
    moves_left_ = 100 * pieces * ++runs_;
    const bool from_shelves = runs_ == 1 || pieces > TreePacker::most_on_a_board;
    fitter_.start(from_shelves ? shelves_on_sheets(problem_, rules_) : Layout{}, 1, sides_of(problem_), effort);
  }

  const Problem& problem_;
  CutRules rules_;
  BestLayout& incumbent_;
  TreeFitter fitter_;
  std::uint64_t runs_ = 0;
  std::uint64_t moves_left_ = 0;
};

class TreeChoosing final : public SideSearch {
 public:
  TreeChoosing(const Problem& problem, const CutRules& rules, BestLayout& incumbent, std::uint64_t seed)
      : incumbent_(incumbent), knapsack_(problem, rules, seed) {}

  bool work(Effort& effort) override {
    if (incumbent_.value() > knapsack_.value()) {
      if (Layout best = incumbent_.best().solution; !best.empty()) knapsack_.suggest(std::move(best));
    }
    while (effort.left()) {
      if (knapsack_.work(effort) && knapsack_.value() > incumbent_.value())
        incumbent_.offer(knapsack_.value(), knapsack_.layout());
    }
    return true;
  }

 private:
  BestLayout& incumbent_;
  TreeKnapsack knapsack_;
};

/// Where every piece is required, it looks for the most area instead, until that is all.
class RegionRefilling final : public SideSearch {
 public:
  RegionRefilling(const Problem& problem, const CutRules& rules, BestLayout& incumbent, std::uint64_t seed,
                  std::size_t most_bytes)
      : problem_(problem),
        incumbent_(incumbent),
        places_all_(places_all(problem)),
        searched_(places_all_ ? optional_by_area(problem) : problem),
        search_(searched_, rules, seed, most_bytes, places_all_ ? first_thoroughness_to_fit : 1) {
    if (!searched_.has_minimums()) search_.suggest({});
  }

  bool work(Effort& effort) override {
    constexpr std::size_t most_pieces = 1000;
    if (!places_all_ && incumbent_.value() > search_.value()) search_.suggest(incumbent_.best().solution);
    if (search_.value() == no_value) return true;
    if (search_.work(effort) && (!places_all_ || std::ssize(search_.layout()) == problem_.piece_count()))
      incumbent_.offer(value_of(problem_, search_.layout()), search_.layout());
    return search_.layout().size() <= most_pieces;
  }

 private:
  /// Any layout of all pieces ends the search, and many hasty dives find one sooner than a few thorough ones.
  static constexpr double first_thoroughness_to_fit = 0.05;

  static Problem optional_by_area(Problem problem) {
    for (Kind& kind : problem.kinds) {
      kind.value = kind.area();
      kind.min_count = 0;
    }
    return problem;
  }

  const Problem& problem_;
  BestLayout& incumbent_;
  bool places_all_;
  Problem searched_;
  guillotine::RegionSearch search_;
};

/// Sound: a guillotine layout is a free one.
class FreeRefuter final : public SideSearch {
 public:
  FreeRefuter(const Problem& problem, std::function<void()> on_refuted)
      : check_(problem.required_part(), {}, FeasibilityCheck::MemberSet::all), on_refuted_(std::move(on_refuted)) {}

  bool work(Effort& effort) override {
    const SetCheck::Verdict verdict = check_.decide(effort);
    if (verdict == SetCheck::Verdict::refuted) on_refuted_();
    return verdict == SetCheck::Verdict::open;
  }

 private:
  FeasibilityCheck check_;
  std::function<void()> on_refuted_;
};

}  // namespace

bool places_all(const Problem& problem) {
  return std::ranges::all_of(problem.kinds, [](const Kind& kind) { return kind.min_count == kind.max_count; });
}

std::unique_ptr<SideSearch> make_tree_heuristic(const Problem& problem, const CutRules& rules, BestLayout& incumbent,
                                                std::uint64_t seed) {
  if (places_all(problem)) return std::make_unique<TreeFitting>(problem, rules, incumbent, seed);
  return std::make_unique<TreeChoosing>(problem, rules, incumbent, seed);
}

std::unique_ptr<SideSearch> make_region_heuristic(const Problem& problem, const CutRules& rules, BestLayout& incumbent,
                                                  std::uint64_t seed, std::size_t most_bytes) {
  return std::make_unique<RegionRefilling>(problem, rules, incumbent, seed, most_bytes);
}

std::unique_ptr<SideSearch> make_free_refuter(const Problem& problem, std::function<void()> on_refuted) {
  return std::make_unique<FreeRefuter>(problem, std::move(on_refuted));
}

}  // namespace orthopack
