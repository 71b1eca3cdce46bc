#include <cmath>

#include "base/random.hpp"
#include "methods/heuristics/shelves.hpp"
#include "problems/boxes/box_portfolio.hpp"

namespace orthopack {
namespace {

/// Brings the incumbent down, by short feasibility checks of boxes that cost less. It starts with bold steps, and as
/// checks fail, takes smaller ones and gives them longer.
class BoxHeuristic final : public Search {
 public:
  BoxHeuristic(BoxBounds& bounds, BestLayout& incumbent, const SearchSettings& settings, WorkerRank rank)
      : bounds_(bounds),
        incumbent_(incumbent),
        settings_(settings.optional()),
        proves_(rank.number == 0),
        random_(settings.seed_of(rank)),
        square_side_(std::sqrt(static_cast<double>(bounds.problem().piece_area()))) {
    settings_.borrows = false;     // Its checks are too short for that.
    settings_.is_part = !proves_;  // Which leaves out the complete searches.
    const auto pieces = static_cast<double>(bounds.problem().piece_count());
    const double one_fill = pieces * (6 + std::min(pieces, 30'000.0) / 48);
    check_effort_ = 2000 + 4 * one_fill;
  }

  bool work(Effort& effort) override {
    const std::uint64_t before = effort.spent;
    take_turn(effort);
    bounds_.heuristic_effort += effort.spent - before;
    return true;
  }

 private:
  void take_turn(Effort& effort) {
    // A fill of very many pieces takes seconds, and the time limit may be shorter.
    if (proves_ && checks_ == 0 && best() == no_cost) {
      const Box box = first_box();
      if (auto layout = shelves(bounds_.within(box))) bounds_.offer(std::move(*layout), incumbent_);
      effort.spent += static_cast<std::uint64_t>(bounds_.problem().piece_count());
      begin_check(effort, box);
      return;
    }
    // The first box costs more than the shelves, but its fill will not use all of it.
    const bool is_outdone = checks_ > 1 && bounds_.candidates().cost(box_) >= best();
    if (check_ && (is_outdone || bounds_.is_refuted(box_))) check_.reset();
    if (!check_ || left_ == 0) begin_check(effort, best() == no_cost ? first_box() : cheaper_box());
    if (!check_) return;
    Effort turn{std::min(left_, effort.allowed)};
    check_->decide(turn);
    effort.spent += turn.spent;
    left_ -= std::min(left_, turn.spent);
    bounds_.record(box_, *check_, incumbent_);
    const FeasibilityCheck::Verdict verdict = check_->verdict();
    if (verdict == FeasibilityCheck::Verdict::fits) {
      last_fitting_width_ = box_.width;
      step_share_ = std::min(0.5, 2 * step_share_);
    } else if (verdict == FeasibilityCheck::Verdict::refuted || left_ == 0) {
      step_share_ *= 0.6;
      if (left_ == 0) check_effort_ = std::min(1.1 * check_effort_, 1e9);
    }
    if (verdict != FeasibilityCheck::Verdict::open) check_.reset();
  }

  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }

  /// A box so loose that the first fill succeeds, unless limits forbid one.
  [[nodiscard]] Box first_box() const {
    const Candidates& candidates = bounds_.candidates();
    const Box largest = candidates.largest();
    if (checks_ > 0) return largest;
    const auto width = static_cast<Length>(1.05 * square_side_);
    const Box box{std::min(std::max(width, candidates.least().width), largest.width), largest.height};
    return candidates.has_the_area(box) ? box : largest;
  }

  std::optional<Box> cheaper_box() {
    const Candidates& candidates = bounds_.candidates();
    const Cost now = best();
    const Cost target = now - 1 - static_cast<Cost>(step_share_ * static_cast<double>(now - 1 - bounds_.bound()));
    // Many pieces fill any shape about as well, and one near a square is the most useful.
    const double spread = bounds_.problem().piece_count() > most_pieces_to_prove ? 0.35 : 1;
    for (int tries = 0; tries < 12; ++tries) {
      const bool near_last_fit = last_fitting_width_ > 0 && random_.below(3) == 0;
      const double middle = near_last_fit ? static_cast<double>(last_fitting_width_) : square_side_;
      const double factor = std::exp((near_last_fit ? 0.1 : spread * (1 + tries / 4.0)) * (2 * random_.fraction() - 1));
      const auto box =
          candidates.next(target, std::min(static_cast<Length>(middle * factor), candidates.largest().width));
      if (box && !bounds_.is_refuted(*box)) return box;
    }
    return std::nullopt;
  }

  void begin_check(Effort& effort, std::optional<Box> box) {
    effort.spent += 100;
    if (!box) {
      step_share_ /= 2;
      check_.reset();
      return;
    }
    left_ = static_cast<std::uint64_t>(check_effort_);
    if (check_ && *box == box_) return;
    ++checks_;
    box_ = *box;
    settings_.seed = random_.below(std::size_t{1} << 31);
    check_ = std::make_shared<FeasibilityCheck>(bounds_.within(box_), settings_, true);
    effort.spent += FeasibilityCheck::set_up_effort(bounds_.problem().kinds.size());
  }

  BoxBounds& bounds_;
  BestLayout& incumbent_;
  SearchSettings settings_;
  bool proves_;
  Random random_;
  double square_side_;

  std::shared_ptr<FeasibilityCheck> check_;
  Box box_;
  Length last_fitting_width_ = 0;
  std::uint64_t checks_ = 0;
  double step_share_ = 0.5;  ///< How far a step goes from the incumbent towards the bound.
  double check_effort_;
  std::uint64_t left_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_box_heuristic(BoxJob& job) {
  return std::make_unique<BoxHeuristic>(job.bounds, job.incumbent, job.settings, job.rank);
}

}  // namespace orthopack
