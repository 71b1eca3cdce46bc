#include "blocked/room_check.hpp"

#include "blocked/exact_checks.hpp"
#include "blocked/rectangle_packer.hpp"
#include "feasibility/feasibility_check.hpp"
#include "feasibility/guillotine_search.hpp"
#include "search/scheduler.hpp"

namespace orthopack {
namespace {

/// A heuristic, a complete search, and checks with fewer rules take turns.
class BlockedCheck final : public SetCheck {
 public:
  BlockedCheck(Problem problem, const SheetRoom& room, const SearchSettings& settings)
      : problem_(with_all_required(std::move(problem))),
        room_(room),
        settings_(settings),
        packer_(problem_, room, settings.cut_rules, settings.seed) {
    const auto fits = [&](const Kind& kind) { return kind.max_count == 0 || room.largest.holds(kind); };
    if (problem_.piece_area() > room.usable_area || !std::ranges::all_of(problem_.kinds, fits))
      verdict_ = Verdict::refuted;
    scheduler_.set_ready(scheduler_.add(0), settings.side_searches);
    is_undecidable_ = !room.clear.is_complete || problem_.piece_count() > most_pieces_to_prove;
    scheduler_.set_ready(scheduler_.add(-200), !is_undecidable_);
    scheduler_.set_ready(scheduler_.add(-1000), settings.side_searches);
    scheduler_.set_ready(scheduler_.add(0), settings.side_searches && settings.cut_rules && !is_undecidable_);
  }

  Verdict decide(Effort& effort) override {
    while (verdict_ == Verdict::open && effort.left()) {
      const auto member = static_cast<Member>(scheduler_.furthest_behind().value_or(heuristic));
      Effort turn{std::min<std::uint64_t>(effort.allowed - effort.spent, 200 + spent_ / 8)};
      member == heuristic ? anneal(turn) : search(member, turn);
      scheduler_.charge(member, ++turn.spent);
      spent_ += turn.spent;
      effort.spent += turn.spent;
      effort.nodes += turn.nodes;
    }
    if (is_undecidable_ && settings_.give_up && has_long_stalled(spent_, 0)) settings_.give_up();
    return verdict_;
  }

  [[nodiscard]] Layout layout() const override { return layout_; }

 private:
  enum Member : Scheduler::Task { heuristic, complete, unblocked, free_cuts };

  void anneal(Effort& effort) {
    while (packer_.move(1, effort)) {
      if (packer_.meets_minimums()) {
        layout_ = packer_.layout();
        verdict_ = Verdict::fits;
        return;
      }
      if (packer_.has_tiles_left() || ++moves_ < runs_ * problem_.piece_count() * 10) continue;
      packer_.load({});
      moves_ = 0;
      ++runs_;
    }
  }

  [[nodiscard]] std::unique_ptr<SetCheck> make_member(Member member) {
    if (member == free_cuts || (member == complete && !settings_.cut_rules))
      return make_envelope_search(problem_, room_);
    if (member == complete) {
      return make_subset_search(problem_, room_, *settings_.cut_rules, settings_.memory_bytes / 8,
                                [this] { is_undecidable_ = true; });
    }
    SearchSettings own = settings_;
    own.give_up = {};
    return make_set_check(problem_, own);
  }

  void search(Member member, Effort& effort) {
    std::unique_ptr<SetCheck>& check = checks_[member - complete];
    if (!check) {
      check = make_member(member);
      effort.spent += set_up_effort(problem_.kinds.size());
    }
    const Verdict verdict = check->decide(effort);
    // Sound: a layout around blocked areas is also one without them, and a guillotine layout is a free one.
    if (member == complete || verdict == Verdict::refuted) verdict_ = verdict;
    if (verdict_ == Verdict::fits) layout_ = check->layout();
    if (verdict != Verdict::open) scheduler_.set_ready(member, false);
  }

  Problem problem_;
  const SheetRoom& room_;
  SearchSettings settings_;
  RectanglePacker packer_;
  std::int64_t moves_ = 0;
  std::int64_t runs_ = 1;
  std::array<std::unique_ptr<SetCheck>, 3> checks_;
  Scheduler scheduler_;
  std::uint64_t spent_ = 0;
  bool is_undecidable_;
  Verdict verdict_ = Verdict::open;
  Layout layout_;
};

}  // namespace

std::unique_ptr<SetCheck> make_room_check(std::vector<Kind> kinds, const SheetRoom& room,
                                          const SearchSettings& settings) {
  Problem problem{room.sides[0], room.sides[1], std::move(kinds)};
  if (room.is_whole()) return make_set_check(problem, settings);
  return std::make_unique<BlockedCheck>(std::move(problem), room, settings);
}

}  // namespace orthopack
