#include <cmath>

#include "methods/cut_trees/tree_fitter.hpp"
#include "methods/heuristics/shelves.hpp"
#include "problems/boxes/box_portfolio.hpp"

namespace orthopack {
namespace {

/// Brings the cost of a strip or box with through cuts down. It takes a cheaper box, keeps the incumbent's pieces that
/// lie within it, and fits the others in. Its steps grow while that succeeds, and its patience while it fails.
class GuillotineBoxHeuristic final : public Search {
 public:
  GuillotineBoxHeuristic(BoxBounds& bounds, BestLayout& incumbent, const CutRules& rules, std::uint64_t seed)
      : bounds_(bounds),
        incumbent_(incumbent),
        rules_(rules),
        fitter_(bounds.problem(), rules, seed),
        square_side_(std::llround(std::sqrt(static_cast<double>(bounds.problem().piece_area())))),
        patience_(10 * static_cast<double>(bounds.problem().piece_count())) {}

  bool work(Effort& effort) override {
    while (effort.left() && best() > bounds_.bound()) {
      if (!box_ || bounds_.candidates().cost(*box_) >= best()) {
        begin_attempt(effort);
      } else if (fitter_.step(effort)) {
        bounds_.offer(pushed_together(bounds_.problem(), fitter_.packer().layout(), rules_), incumbent_);
        effort.spent += 20 * static_cast<std::uint64_t>(bounds_.problem().piece_count());
        step_share_ = std::min(0.3, step_share_ * (moves_left_ > patience_ / 2 ? 1.5 : 1));
      } else if (--moves_left_ <= 0) {
        step_share_ *= 0.6;
        patience_ *= 1.2;
        box_.reset();
      }
    }
    return true;
  }

 private:
  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }

  /// Shelves run across a side that is about right, and take what they need of the other. Upright ones in a strip must
  /// find their height by trial.
  void offer_shelves(Effort& effort) {
    const Box least = bounds_.candidates().least();
    const Box largest = bounds_.candidates().largest();
    const auto is_offered = [&](Box box, AxisNumber axis) {
      effort.spent += 10 * static_cast<std::uint64_t>(bounds_.problem().piece_count());
      auto layout = shelves(bounds_.within(box), CutRules::starting_on(axis, rules_.stages));
      if (layout) bounds_.offer(std::move(*layout), incumbent_);
      return layout.has_value();
    };
    const Length width = std::min(std::max(square_side_, least.width), largest.width);
    if (rules_.may_start[1] && !is_offered({width, largest.height}, 1)) is_offered(largest, 1);
    if (!rules_.may_start[0]) return;
    const auto by_area =
        static_cast<double>(bounds_.problem().piece_area()) / static_cast<double>(std::max<Length>(width, 1));
    for (double spare = 0.02;; spare *= 2.5) {
      const double height = std::max(by_area, static_cast<double>(least.height)) * (1 + spare);
      if (is_offered({largest.width, std::llround(std::min(height, static_cast<double>(largest.height)))}, 0) ||
          height >= static_cast<double>(largest.height) || (best() != no_cost && spare > 0.1)) {
        return;
      }
    }
  }

  std::optional<Box> cheaper_box(Box now, bool has_new_shape) {
    const Candidates& candidates = bounds_.candidates();
    Random& random = fitter_.packer().random();
    const Cost cost = best();
    const Cost target = cost - 1 - static_cast<Cost>(step_share_ * static_cast<double>(cost - 1 - bounds_.bound()));
    for (int tries = 0; tries < 12; ++tries) {
      const double spread = has_new_shape ? 0.5 + tries / 4.0 : random.below(2) == 0 ? 0 : 0.01 * (tries + 1);
      const double width = static_cast<double>(has_new_shape ? square_side_ : now.width) *
                           std::exp(spread * (2 * random.fraction() - 1));
      const auto box =
          candidates.next(target, std::llround(std::min(width, static_cast<double>(candidates.largest().width))));
      if (box && candidates.has_the_area(*box)) return box;
    }
    return std::nullopt;
  }

  void begin_attempt(Effort& effort) {
    effort.spent += 100;
    if (attempts_++ == 0) offer_shelves(effort);
    const Problem& problem = bounds_.problem();
    const bool is_small = static_cast<std::size_t>(problem.piece_count()) <= TreePacker::most_on_a_board;
    const bool starts_anew = is_small && fitter_.packer().random().fraction() < 0.4;
    auto [score, layout] = incumbent_.best();
    box_ = score == no_value ? bounds_.candidates().largest() : cheaper_box(extent_of(problem, layout), starts_anew);
    if (!box_) {
      step_share_ /= 2;
      return;
    }
    if (score == no_value && !is_small) layout = shelves_on_sheets(problem, rules_);
    moves_left_ = patience_;
    fitter_.start(starts_anew ? Layout{} : std::move(layout), 1, {box_->width, box_->height}, effort);
  }

  BoxBounds& bounds_;
  BestLayout& incumbent_;
  CutRules rules_;
  TreeFitter fitter_;
  Length square_side_;
  std::uint64_t attempts_ = 0;
  std::optional<Box> box_;  ///< Of the attempt that is under way.
  double moves_left_ = 0;
  double patience_;
  double step_share_ = 0.1;  ///< How far a step goes from the incumbent towards the bound.
};

}  // namespace

std::unique_ptr<Search> make_guillotine_box_heuristic(BoxJob& job) {
  return std::make_unique<GuillotineBoxHeuristic>(job.bounds, job.incumbent, *job.settings.cut_rules,
                                                  job.settings.seed_of(job.rank));
}

}  // namespace orthopack
