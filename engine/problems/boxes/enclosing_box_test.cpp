#include "problems/boxes/enclosing_box_test.hpp"

namespace orthopack {

bool EnclosingBoxTest::begin(Box box, Cost ceiling, Effort& effort) {
  constexpr int shortest_run = 4;
  constexpr int longest_counted = 30;
  const Candidates& candidates = bounds_.candidates();
  const auto grown = [](Length side, double share, Length most) {
    return std::min(most, side + static_cast<Length>(share * static_cast<double>(side)));
  };
  // A little higher too, so that it serves later rounds as well.
  enclosing_ = {grown(box.width, reach_, candidates.largest().width),
                grown(box.height, 0.75 * reach_, candidates.largest().height)};
  int run = 0;
  for (std::optional next = box; next && next->width <= enclosing_.width && run < longest_counted; ++run) {
    next = candidates.next(ceiling, next->width + 1);
  }
  if (run < shortest_run) {
    reach_ = std::min(1.1 * reach_, std::max(reach_, 0.01));
    return false;
  }
  check_ = std::make_shared<FeasibilityCheck>(bounds_.within(enclosing_), settings_.optional());
  effort.spent += FeasibilityCheck::set_up_effort(bounds_.problem().kinds.size());
  spent_ = 0;
  allowed_ = static_cast<std::uint64_t>(run * usual_effort_);
  return true;
}

bool EnclosingBoxTest::work(Box box, Cost ceiling, Effort& effort) {
  if (check_ && (box.width > enclosing_.width || box.height > enclosing_.height)) check_.reset();
  if (!check_ && !begin(box, ceiling, effort)) return false;
  Effort turn{effort.allowed};
  const FeasibilityCheck::Verdict verdict = check_->decide(turn);
  effort.add(turn);
  spent_ += turn.spent + 1;
  if (verdict == FeasibilityCheck::Verdict::open && spent_ < allowed_) return true;
  bounds_.record(enclosing_, *check_, incumbent_);
  check_.reset();
  if (verdict == FeasibilityCheck::Verdict::refuted) record(spent_);
  reach_ = verdict == FeasibilityCheck::Verdict::refuted ? std::min(1.5 * reach_, 0.2) : 0.35 * reach_;
  return true;
}

}  // namespace orthopack
