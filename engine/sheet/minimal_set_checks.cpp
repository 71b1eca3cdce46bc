#include "sheet/minimal_set_checks.hpp"

#include <limits>
#include <thread>
#include <utility>

namespace orthopack {
namespace {

constexpr std::uint64_t refuted_set = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t fitting_set = refuted_set - 1;
constexpr std::uint64_t first_set_effort = 2000;
constexpr std::uint64_t set_effort_growth = 4;
/// Some tens of megabytes.
constexpr std::size_t most_remembered_sets = 200'000;

/// The lock is mostly held for a few microseconds, far less than it takes to wake a thread.
std::unique_lock<std::mutex> lock_soon(std::mutex& mutex) {
  for (int tries = 0; tries < 64; ++tries) {
    if (mutex.try_lock()) return {mutex, std::adopt_lock};
    std::this_thread::yield();
  }
  return std::unique_lock(mutex);
}

}  // namespace

std::uint64_t MinimalSetPasses::effort_tried(const MinimalSets::Sequence& set) const {
  const auto known = tried_.find(set);
  return known == tried_.end() ? 0 : known->second;
}

/// While passes leave nothing open, they come down from the bound in steps, so few sets below the optimum are checked.
void MinimalSetPasses::begin_pass(const SharedBounds& bounds) {
  to_beat_ = std::max(bounds.value(), open_ > 0 ? no_value : bounds.bound() - stride_);
  open_before_ = std::exchange(open_, 0);
  has_changed_ = is_listed_ = false;
  sets_->restart();
}

void MinimalSetPasses::end_pass(SharedBounds& bounds) {
  if (has_changed_ || bounds.value() > to_beat_) return;
  if (open_ == 0) {
    // Sound: every minimal set that beats this one value has been refuted.
    bounds.lower_bound_to(to_beat_);
    stride_ = std::min(stride_ + stride_ / 2 + 1, bounds.bound() / 8 + 1);
  } else if (to_beat_ == bounds.value()) {
    allowed_ *= set_effort_growth;
  }
}

std::optional<MinimalSetPasses::Task> MinimalSetPasses::take(SharedBounds& bounds, Effort& effort) {
  const std::unique_lock lock = lock_soon(mutex_);
  if (bounds.settled()) return std::nullopt;  // So the required pieces fit by area.
  if (!sets_) {
    effort.spent += sets_.emplace(bounds.problem()).set_up_effort();
    allowed_ = first_set_effort;
    stride_ = bounds.bound() / 64 + 1;
    begin_pass(bounds);
  }
  for (; effort.left() && !bounds.settled(); effort.spent += 2) {
    if (is_listed_) {
      if (unfinished_ > 0) break;
      end_pass(bounds);
      begin_pass(bounds);
    }
    if (const Value value = bounds.value(); value > to_beat_) {
      to_beat_ = value;
      has_changed_ = true;
    }
    is_listed_ = !sets_->advance(to_beat_, effort);
    if (is_listed_) continue;
    const std::size_t pieces = sets_->sequence().size();
    const std::uint64_t tried = effort_tried(sets_->sequence());
    if (tried != refuted_set && !sets_->beats(to_beat_)) continue;
    sets_->skip(pieces);
    // Sound: no layout is worth more than the bound, so a set that is does not fit.
    if (tried == refuted_set || sets_->beats(bounds.bound()) || !sets_->is_minimal(to_beat_, effort)) continue;
    if (tried < allowed_) {
      ++unfinished_;
      return Task{sets_->sequence(), allowed_, true};
    }
    ++open_;
  }
  return std::nullopt;
}

std::optional<MinimalSetPasses::Task> MinimalSetPasses::finish(Task task, SetCheck::Verdict verdict,
                                                               std::uint64_t spent) {
  using enum SetCheck::Verdict;
  const std::unique_lock lock = lock_soon(mutex_);
  // A set that is forgotten is only checked again.
  if (tried_.size() > most_remembered_sets) tried_.clear();
  std::uint64_t& tried = tried_[task.set];
  tried = std::max(tried, verdict == refuted ? refuted_set : verdict == fits ? fitting_set : task.allowed);
  if (task.is_listed) {
    --unfinished_;
    open_ += verdict == open ? 1 : 0;
    refuted_ += verdict == refuted ? 1 : 0;
    is_promising_ = refuted_ + 2 >= std::max(open_, open_before_);
  }
  if (verdict != refuted || task.set.empty()) return std::nullopt;
  const MinimalSets::Sequence& current = sets_->sequence();
  if (current.size() >= task.set.size() && std::equal(task.set.begin(), task.set.end(), current.begin()))
    sets_->skip(task.set.size());
  task.set.pop_back();
  // A beginning is worth an effort only if many sets may share it.
  const std::uint64_t eighths = open_before_ == 0 ? 24 : std::min<std::uint64_t>(24, open_before_ / 2);
  task.allowed = std::min(allowed_, spent / 8 * eighths + 1);
  task.is_listed = false;
  return effort_tried(task.set) < task.allowed ? std::optional(std::move(task)) : std::nullopt;
}

namespace {

class MinimalSetChecks final : public Search {
 public:
  MinimalSetChecks(SharedBounds bounds, MinimalSetPasses& passes, const SheetRoom* room, const SearchSettings& settings)
      : bounds_(bounds), passes_(passes), room_(room), settings_(settings) {}

  bool work(Effort& effort) override {
    constexpr std::uint64_t tree_set_up_effort = 500;
    while (effort.left() && !bounds_.settled()) {
      if (!task_ && !(task_ = passes_.take(bounds_, effort))) break;
      if (!check_) begin_check(effort);
      // The least allowance is for lifting alone, which making the check has done.
      Effort turn{std::min(task_->allowed - 1 - spent_in_check_, effort.rest())};
      const SetCheck::Verdict verdict = check_->decide(turn);
      effort.spent += turn.spent;
      spent_in_check_ += turn.spent;
      if (verdict == SetCheck::Verdict::open && spent_in_check_ + 1 < task_->allowed) continue;
      if (verdict == SetCheck::Verdict::fits) bounds_.offer(check_->layout());
      if (spent_in_check_ > 100) effort.spent += tree_set_up_effort;
      check_.reset();
      task_ = passes_.finish(std::move(*task_), verdict, spent_in_check_);
    }
    return true;
  }

 private:
  void begin_check(Effort& effort) {
    Problem problem = bounds_.problem().required_part();
    for (const std::uint32_t kind : task_->set) ++problem.kinds[kind].max_count;
    check_ = make_set_check(problem, settings_, room_);
    spent_in_check_ = 0;
    // Lifting finds sums of short sides by bit shifts, but must list those of long ones for each piece.
    const auto pieces = static_cast<std::uint64_t>(problem.piece_count());
    effort.spent += problem.kinds.size() + pieces * (std::max(problem.width, problem.height) < 128 ? 10 : 24 * pieces);
  }

  SharedBounds bounds_;
  MinimalSetPasses& passes_;
  const SheetRoom* room_;
  SearchSettings settings_;
  std::optional<MinimalSetPasses::Task> task_;
  std::unique_ptr<SetCheck> check_;
  std::uint64_t spent_in_check_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_minimal_set_checks(SharedBounds bounds, MinimalSetPasses& passes, const SheetRoom* room,
                                                const SearchSettings& settings) {
  // The list keeps a table of a few thousand values for each kind, and goes through it once for each copy.
  if (bounds.problem().kinds.size() > 1000 || bounds.problem().piece_count() > 20'000) return nullptr;
  return std::make_unique<MinimalSetChecks>(bounds, passes, room, settings);
}

}  // namespace orthopack
