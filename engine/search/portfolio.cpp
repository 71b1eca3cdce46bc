#include "search/portfolio.hpp"

#include <algorithm>

namespace orthopack {
namespace {

/// Turns start short, since most jobs are easy. They grow, since each costs the others their place in the caches.
double quantum_at(double clock) { return std::min(100 + clock / 64, 1e5); }

/// A member with no share still runs when it is left alone.
constexpr double least_share = 1e-9;
/// While the main search waits for other workers, it is asked again this often.
constexpr std::uint64_t turn_while_waiting = 256;
/// A second or two.
constexpr std::uint64_t least_patience = 30'000'000;

bool names(std::span<const std::string> list, std::string_view name) { return std::ranges::count(list, name) > 0; }

}  // namespace

bool Portfolio::admit(const MemberFacts& facts, std::size_t row, bool is_worth_running) {
  const MemberControl& control = setup_.control;
  if ((setup_.traits & ~facts.sound_for) != 0) return false;
  const bool is_chosen = (control.only.empty() ? is_worth_running : names(control.only, facts.name)) &&
                         !names(control.without, facts.name);
  if (!main_row_) std::tie(main_row_, has_main_search_) = std::pair(row, is_chosen);
  if (!is_chosen) return false;
  proofs_left_ += facts.gives == Gives::proof ? 1 : 0;
  // Without the main search there may be no range for the last worker, which then never starts.
  const unsigned last = has_main_search_ ? setup_.rank.count - 1 : 0;
  return (facts.runs_on != RunsOn::first_worker || setup_.rank.number == 0) &&
         (facts.runs_on != RunsOn::last_worker || setup_.rank.number == last);
}

void Portfolio::begin() {
  if (proofs_left_ == 0) lose_last_proof("");
  if (own_log() == nullptr) return;
  own_log()->count_busy_workers(1);
  if (!seats_.empty() && seats_[0].row == main_row_) own_log()->note_main_search(seats_[0].facts->name);
}

Portfolio::~Portfolio() {
  for (const Seat& seat : seats_) {
    if (own_log() != nullptr && seat.spent > 0) own_log()->add_work(seat.facts->name, seat.spent, seat.improvements);
  }
}

void Portfolio::lose_last_proof(const std::string& why) {
  const bool is_chosen = !setup_.control.only.empty() || !setup_.control.without.empty();
  obstacle_ = !why.empty() ? why
              : is_chosen  ? "None of the searches that are left can prove this job"
                           : "A proof is out of reach, since the pieces of one sheet are too many to decide";
  if (own_log() != nullptr) own_log()->note_obstacle(obstacle_);
}

bool Portfolio::is_hopeless() const {
  return !obstacle_.empty() && spent_ - improved_at_ > std::max(least_patience, improved_at_);
}

Portfolio::Seat* Portfolio::next_due() {
  const double quantum = quantum_at(clock_);
  Seat* due = nullptr;
  double wait = 0;
  for (Seat& seat : seats_) {
    seat.rate = 0;
    if (seat.slot->has_ended || seat.is_over()) continue;
    const Standing standing{seat.row,
                            clock_,
                            static_cast<double>(seat.spent),
                            static_cast<double>(spent_),
                            static_cast<double>(fruitless_),
                            last_heuristic_.value_or(seat.row) == seat.row};
    seat.rate = std::max(seat.share(standing), least_share);
    const double own_wait = std::max(0.0, quantum - seat.credit) / seat.rate;
    if (due == nullptr || own_wait < wait) std::tie(due, wait) = std::pair(&seat, own_wait);
  }
  clock_ += wait;
  for (Seat& seat : seats_) seat.credit += seat.rate * wait;
  return due;
}

Portfolio::Seat* Portfolio::stand_in() {
  Seat* found = nullptr;
  for (Seat& seat : seats_) {
    if (seat.row == main_row_ || seat.rate == 0 || seat.slot->has_ended) continue;
    if (found == nullptr || seat.credit / seat.rate > found->credit / found->rate) found = &seat;
  }
  return found;
}

bool Portfolio::run(Seat& seat, Effort& effort, std::uint64_t most) {
  MemberSlot& slot = *seat.slot;
  if (slot.is_taken.exchange(true)) return false;
  const Value value = setup_.incumbent.value();
  const Value bound = setup_.bound.value();
  Effort turn{std::min(most, effort.rest())};
  bool goes_on = true;
  try {
    if (!slot.search) slot.search = seat.make();
    goes_on = slot.search && slot.search->work(turn);
  } catch (const std::bad_alloc&) {
    if (seat.facts->gives != Gives::layouts) throw;
    slot.search.reset();  // It starts anew, since the search that took the memory is about to give it back.
    turn.spent = turn.allowed;
  }
  if (goes_on) {
    slot.is_taken = false;
  } else {
    const std::string why = slot.search ? slot.search->obstacle() : "";
    const bool has_failed = !slot.search || !why.empty();
    if (has_failed && seat.facts->gives == Gives::proof && --proofs_left_ == 0) lose_last_proof(why);
    slot.search.reset();
    slot.has_ended = true;
    ++turn.spent;
  }
  account(seat, turn.spent, value, bound);
  effort.add(turn);
  return turn.spent > 0;
}

void Portfolio::account(Seat& seat, std::uint64_t spent, Value value_before, Value bound_before) {
  const Value value = setup_.incumbent.value();
  const Value bound = setup_.bound.value();
  const bool has_found = value > value_before && setup_.incumbent.is_from_this_thread();
  const bool has_proved = bound < bound_before && setup_.bound.is_from_this_thread();
  seat.credit -= static_cast<double>(spent);
  seat.spent += spent;
  spent_ += spent;
  if (seat.facts->gives == Gives::layouts) fruitless_ = value > value_before ? 0 : fruitless_ + spent;
  if (value > value_before || bound < bound_before) improved_at_ = spent_;
  if (!has_found && !has_proved) return;
  ++seat.improvements;
  last_to_improve_ = seat.row;
  if (seat.facts->gives == Gives::layouts) last_heuristic_ = seat.row;
  if (own_log() != nullptr && has_found) own_log()->note_layout(seat.facts->name, value);
  if (own_log() != nullptr && has_proved) own_log()->note_bound(seat.facts->name, bound);
}

/// Only a main search shares work with other workers.
bool Portfolio::finish_shared_work(Effort& effort) {
  if (seats_.empty() || seats_[0].row != main_row_ || !seats_[0].slot->search) return false;
  const Value value = setup_.incumbent.value();
  const Value bound = setup_.bound.value();
  const std::uint64_t before = effort.spent;
  if (!seats_[0].slot->search->finish_shared_work(effort)) return false;
  account(seats_[0], effort.spent - before, value, bound);
  return true;
}

bool Portfolio::work(Effort& effort) {
  MemberLog* const log = setup_.control.log;
  if (current_ == nullptr || current_->credit <= 0 || current_->slot->has_ended || current_->is_over())
    current_ = next_due();
  if (current_ == nullptr) {
    effort.spent = std::max(effort.spent, effort.allowed);
    if (std::exchange(is_idle_, true) || log == nullptr) return false;
    if (own_log() != nullptr) {
      log->count_busy_workers(-1);
    } else {
      lose_last_proof(obstacle_);
      log->give_up(obstacle_);
    }
    return false;
  }
  if (log != nullptr && is_hopeless()) log->give_up(obstacle_);
  const bool is_main = current_->row == main_row_;
  if (!is_main && finish_shared_work(effort)) return true;
  const bool is_alone = std::ranges::count(seats_, 0.0, &Seat::rate) + 1 == std::ssize(seats_);
  if (run(*current_, effort, is_alone ? effort.allowed : static_cast<std::uint64_t>(current_->credit) + 1)) return true;
  // It is waiting for another worker. Only the main search keeps its credit meanwhile.
  if (Seat* other = is_main ? stand_in() : nullptr) run(*other, effort, turn_while_waiting);
  if (!is_main) current_->credit = 0;
  return true;
}

}  // namespace orthopack
