#include "problems/boxes/enclosing_box_test.hpp"

namespace orthopack {

bool Coverer::begin(Box box, Cost ceiling, Effort& effort) {
  constexpr int shortest_run = 4;
  constexpr int longest_counted = 30;
  const Candidates& candidates = standing_.candidates();
  const auto grown = [](Length side, double share, Length most) {
    return std::min(most, side + static_cast<Length>(share * static_cast<double>(side)));
  };
  // A little higher too, so that it serves later rounds as well.
  cover_ = {grown(box.width, reach_, candidates.largest().width),
            grown(box.height, 0.75 * reach_, candidates.largest().height)};
  int run = 0;
  for (std::optional next = box; next && next->width <= cover_.width && run < longest_counted; ++run) {
    next = candidates.next(ceiling, next->width + 1);
  }
  if (run < shortest_run) {
    reach_ = std::min(1.1 * reach_, std::max(reach_, 0.01));
    return false;
  }
  trial_ = standing_.make_trial(cover_, settings_, Trial::Field::everyone);
  effort.spent += 30 * standing_.problem().kinds.size();
  spent_ = 0;
  allowed_ = static_cast<std::uint64_t>(run * usual_effort_);
  return true;
}

bool Coverer::work(Box box, Cost ceiling, Effort& effort) {
  if (trial_ && (box.width > cover_.width || box.height > cover_.height)) trial_.reset();
  if (!trial_ && !begin(box, ceiling, effort)) return false;
  Effort turn{effort.allowed};
  const Trial::Verdict verdict = trial_->decide(turn);
  effort.spent += turn.spent;
  effort.nodes += turn.nodes;
  spent_ += turn.spent + 1;
  if (verdict == Trial::Verdict::open && spent_ < allowed_) return true;
  standing_.record(cover_, *trial_, incumbent_);
  trial_.reset();
  if (verdict == Trial::Verdict::refuted) record(spent_);
  reach_ = verdict == Trial::Verdict::refuted ? std::min(1.5 * reach_, 0.2) : 0.35 * reach_;
  return true;
}

}  // namespace orthopack
