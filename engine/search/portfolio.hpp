#pragma once

#include <optional>

#include "search/member.hpp"
#include "search/member_log.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// Where a member's search lives. Workers share those of the members that run on any worker.
struct MemberSlot {
  std::unique_ptr<Search> search;
  std::atomic<bool> is_taken = false;  ///< It stays so once the search has ended.
  std::atomic<bool> has_ended = false;
};

/// One worker's turns among the members of a table, by deficit round robin: all members earn credit in proportion to
/// their shares, and the first to hold a quantum spends it.
class Portfolio final : public Search {
 public:
  struct Setup {
    MemberControl control;
    unsigned traits;
    WorkerRank rank;
    /// These two are only watched, to see who improves them.
    const BestLayout& incumbent;
    const ProvedBound& bound;
    std::span<MemberSlot> shared_slots{};  ///< By row.
  };

  template <class Job>
  Portfolio(const MemberTable<Job>& table, Job given, const Setup& setup) : setup_(setup), own_slots_(table.size()) {
    auto job = std::make_shared<Job>(std::move(given));
    seats_.reserve(table.size());
    for (const Member<Job>& member : table) {
      const auto row = static_cast<std::size_t>(&member - table.data());
      if (!admit(member.facts, row, !member.is_worth_running || member.is_worth_running(*job))) continue;
      seats_.push_back(
          {.facts = &member.facts,
           .row = row,
           .slot = member.facts.runs_on == RunsOn::any_worker ? &setup.shared_slots[row] : &own_slots_[row],
           .is_over = [&member, &job = *job] { return member.is_over && member.is_over(job); },
           .share = [&member, &job = *job](const Standing& standing) { return member.share(job, standing); },
           .make = [&member, &job = *job] { return member.make(job); },
           .credit = member.head_start ? member.head_start(*job) : 0});
    }
    job_ = std::move(job);
    begin();
  }
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;
  ~Portfolio() override;

  /// One turn, which may end before the effort does. If no member is left to take it, it returns false and
  /// spends all, so that limits on work still end its caller.
  bool work(Effort& effort) override;
  bool finish_shared_work(Effort& effort) override;
  /// Empty while some complete search is left.
  [[nodiscard]] std::string obstacle() const override { return obstacle_; }

  /// Whether no proof can come any more, and the other members have long been fruitless.
  [[nodiscard]] bool is_hopeless() const;
  /// The row of the member that last improved the layout or the bound.
  [[nodiscard]] std::optional<std::size_t> last_to_improve() const { return last_to_improve_; }

 private:
  struct Seat {
    const MemberFacts* facts;
    std::size_t row;
    MemberSlot* slot;
    std::function<bool()> is_over;
    std::function<double(const Standing&)> share;
    std::function<std::unique_ptr<Search>()> make;
    double credit;
    double rate = 0;  ///< Its share when the last turn was given, or 0 if it was passed over.
    std::uint64_t spent = 0;
    std::uint64_t improvements = 0;
  };

  /// Returns whether the member runs on this worker.
  bool admit(const MemberFacts& facts, std::size_t row, bool is_worth_running);
  void begin();
  /// Lets the members earn until one holds a quantum. Null if none is left.
  Seat* next_due();
  /// Of the members beside the main search, the one that would be due first.
  Seat* stand_in();
  /// Returns whether it spent anything.
  bool run(Seat& seat, Effort& effort, std::uint64_t most);
  void account(Seat& seat, std::uint64_t spent, Value value_before, Value bound_before);
  void lose_last_proof(const std::string& why);
  /// The log, unless the job is nested.
  [[nodiscard]] MemberLog* own_log() const { return setup_.control.is_nested ? nullptr : setup_.control.log; }

  Setup setup_;
  std::shared_ptr<void> job_;
  std::vector<MemberSlot> own_slots_;
  std::vector<Seat> seats_;
  Seat* current_ = nullptr;
  std::optional<std::size_t> main_row_;
  bool has_main_search_ = false;
  bool is_idle_ = false;
  int proofs_left_ = 0;  ///< The complete searches that have not failed, on any worker.
  std::string obstacle_;

  double clock_ = 0;
  std::uint64_t spent_ = 0;
  std::uint64_t improved_at_ = 0;
  std::uint64_t fruitless_ = 0;
  std::optional<std::size_t> last_to_improve_;
  std::optional<std::size_t> last_heuristic_;  ///< The last of them to improve the layout.
};

}  // namespace orthopack
