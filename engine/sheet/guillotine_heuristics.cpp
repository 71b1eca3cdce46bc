#include "methods/cut_trees/tree_fitter.hpp"
#include "methods/cut_trees/tree_knapsack.hpp"
#include "methods/guillotine/region_search.hpp"
#include "methods/heuristics/shelves.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {
namespace {

class TreeFitting final : public Search {
 public:
  TreeFitting(SharedBounds bounds, const CutRules& rules, std::uint64_t seed)
      : bounds_(bounds), rules_(rules), fitter_(bounds.problem(), rules, seed) {}

  bool work(Effort& effort) override {
    while (effort.left()) {
      if (moves_left_-- == 0) restart(effort);
      if (!fitter_.step(effort)) continue;
      bounds_.offer(fitter_.packer().layout());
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

  SharedBounds bounds_;
  const Problem& problem_ = bounds_.problem();
  CutRules rules_;
  TreeFitter fitter_;
  std::uint64_t runs_ = 0;
  std::uint64_t moves_left_ = 0;
};

class TreeChoosing final : public Search {
 public:
  TreeChoosing(SharedBounds bounds, const CutRules& rules, std::uint64_t seed)
      : bounds_(bounds), knapsack_(bounds.problem(), rules, seed) {}

  bool work(Effort& effort) override {
    if (bounds_.value() > knapsack_.value()) {
      if (Layout best = bounds_.incumbent().best().solution; !best.empty()) knapsack_.suggest(std::move(best));
    }
    while (effort.left()) {
      if (knapsack_.work(effort) && knapsack_.value() > bounds_.value()) bounds_.offer(knapsack_.layout());
    }
    return true;
  }

 private:
  SharedBounds bounds_;
  TreeKnapsack knapsack_;
};

/// Where every piece is required, it looks for the most area instead, until that is all.
class RegionRefilling final : public Search {
 public:
  RegionRefilling(SharedBounds bounds, const CutRules& rules, std::uint64_t seed, std::size_t most_bytes)
      : bounds_(bounds),
        places_all_(bounds.problem().places_all()),
        searched_(places_all_ ? optional_by_area(bounds.problem()) : bounds.problem()),
        search_(searched_, rules, seed, most_bytes, places_all_ ? first_thoroughness_to_fit : 1) {
    if (!searched_.has_minimums()) search_.suggest({});
  }

  bool work(Effort& effort) override {
    constexpr std::size_t most_pieces = 1000;
    if (!places_all_ && bounds_.value() > search_.value()) search_.suggest(bounds_.incumbent().best().solution);
    if (search_.value() == no_value) return effort.spent = effort.allowed, true;
    if (search_.work(effort) && (!places_all_ || std::ssize(search_.layout()) == searched_.piece_count()))
      bounds_.offer(search_.layout());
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

  SharedBounds bounds_;
  bool places_all_;
  Problem searched_;
  guillotine::RegionSearch search_;
};

}  // namespace

std::unique_ptr<Search> make_tree_heuristic(SheetJob& job) {
  const SharedSheet& sheet = job.sheet;
  if (sheet.places_all) return std::make_unique<TreeFitting>(sheet.bounds, *sheet.settings.cut_rules, job.seed());
  return std::make_unique<TreeChoosing>(sheet.bounds, *sheet.settings.cut_rules, job.seed());
}

std::unique_ptr<Search> make_region_heuristic(SheetJob& job) {
  const SearchSettings& settings = job.sheet.settings;
  const std::size_t bytes = std::min(std::size_t{32} << 20, settings.memory_bytes / 10 / settings.threads);
  return std::make_unique<RegionRefilling>(job.sheet.bounds, *settings.cut_rules, job.seed(), bytes);
}

}  // namespace orthopack
