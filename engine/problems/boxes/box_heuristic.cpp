#include "problems/boxes/box_heuristic.hpp"

#include <cmath>

#include "methods/heuristics/heuristics.hpp"

namespace orthopack {

Shrinker::Shrinker(BoxStanding& standing, BestLayout& incumbent, const SearchSettings& settings, Seat seat)
    : standing_(standing),
      incumbent_(incumbent),
      settings_(settings),
      proves_(seat.number == 0),
      random_(settings.seed * 4099 + seat.number),
      square_side_(std::sqrt(static_cast<double>(standing.problem().piece_area()))) {
  const auto pieces = static_cast<double>(standing.problem().piece_count());
  const double one_fill = pieces * (6 + std::min(pieces, 30'000.0) / 48);
  patience_ = 2000 + 4 * one_fill;
}

/// A box so loose that the first fill succeeds, unless limits forbid one.
Box Shrinker::first_box() const {
  const Candidates& candidates = standing_.candidates();
  const Box largest = candidates.largest();
  if (trials_ > 0) return largest;
  const auto width = static_cast<Length>(1.05 * square_side_);
  const Box box{std::min(std::max(width, candidates.least().width), largest.width), largest.height};
  return candidates.has_the_area(box) ? box : largest;
}

std::optional<Box> Shrinker::cheaper_box() {
  const Candidates& candidates = standing_.candidates();
  const Cost now = best();
  const Cost target = now - 1 - static_cast<Cost>(boldness_ * static_cast<double>(now - 1 - standing_.bound()));
  // Many pieces fill any shape about as well, and one near a square is the most useful.
  const double spread = standing_.problem().piece_count() > most_pieces_to_prove ? 0.35 : 1;
  for (int tries = 0; tries < 12; ++tries) {
    const bool near_luck = lucky_width_ > 0 && random_.below(3) == 0;
    const double middle = near_luck ? static_cast<double>(lucky_width_) : square_side_;
    const double factor = std::exp((near_luck ? 0.1 : spread * (1 + tries / 4.0)) * (2 * random_.fraction() - 1));
    const auto box =
        candidates.next(target, std::min(static_cast<Length>(middle * factor), candidates.largest().width));
    if (box && !standing_.is_refuted(*box)) return box;
  }
  return std::nullopt;
}

void Shrinker::begin_trial(Effort& effort, std::optional<Box> box) {
  effort.spent += 100;
  if (!box) {
    boldness_ /= 2;
    trial_.reset();
    return;
  }
  left_ = static_cast<std::uint64_t>(patience_);
  if (trial_ && *box == box_) return;
  ++trials_;
  box_ = *box;
  settings_.seed = random_.below(std::size_t{1} << 31);
  trial_ = standing_.make_trial(box_, settings_, proves_ ? Trial::Field::everyone : Trial::Field::finders);
  effort.spent += 30 * standing_.problem().kinds.size();
}

void Shrinker::work(Effort& effort) {
  // A fill of very many pieces takes seconds, and the time limit may be shorter.
  if (proves_ && trials_ == 0 && best() == no_cost) {
    const Box box = first_box();
    if (auto layout = shelves({box.width, box.height, standing_.problem().kinds}))
      standing_.offer(std::move(*layout), incumbent_);
    effort.spent += static_cast<std::uint64_t>(standing_.problem().piece_count());
    begin_trial(effort, box);
    return;
  }
  // The first box costs more than the shelves, but its fill will not use all of it.
  const bool is_outdone = trials_ > 1 && standing_.candidates().cost(box_) >= best();
  if (trial_ && (is_outdone || standing_.is_refuted(box_))) trial_.reset();
  if (!trial_ || left_ == 0) begin_trial(effort, best() == no_cost ? first_box() : cheaper_box());
  if (!trial_) return;
  Trial::Shares shares = trial_->usual_shares();
  shares[Trial::annealer] *= 4;
  Effort turn{std::min(left_, effort.allowed)};
  while (turn.left() && trial_->race(turn, shares)) {
  }
  effort.spent += turn.spent;
  left_ -= std::min(left_, turn.spent);
  standing_.record(box_, *trial_, incumbent_);
  const Trial::Verdict verdict = trial_->verdict();
  if (verdict == Trial::Verdict::fits) {
    lucky_width_ = box_.width;
    boldness_ = std::min(0.5, 2 * boldness_);
  } else if (verdict == Trial::Verdict::refuted || left_ == 0) {
    boldness_ *= 0.6;
    if (left_ == 0) patience_ = std::min(1.1 * patience_, 1e9);
  }
  if (verdict != Trial::Verdict::open) trial_.reset();
}

}  // namespace orthopack
