#include "problems/sheets/sheet_space.hpp"

#include "model/costs.hpp"
#include "problems/sheets/assignment.hpp"
#include "problems/sheets/guillotine_sheets.hpp"
#include "problems/sheets/ruin_and_recreate.hpp"
#include "search/paths.hpp"
#include "search/scheduler.hpp"

namespace orthopack {
namespace {

constexpr std::uint64_t proof_round = 1;
constexpr std::uint64_t last_sheet_round = 2;

/// The heuristic's effort for each unit that the proof gets. More pieces make a proof less likely.
double sheet_heuristic_share(std::size_t pieces) {
  constexpr double pieces_per_share = 5;
  constexpr double shares_withheld = 3.5;
  constexpr double least = 0.5;
  constexpr double most = 12;
  return std::clamp(static_cast<double>(pieces) / pieces_per_share - shares_withheld, least, most);
}

/// Some milliseconds for a dozen pieces, and about a tenth of a second at most.
std::uint64_t last_sheet_effort(std::size_t piece_count) {
  constexpr std::uint64_t per_piece_cubed = 200;
  constexpr std::uint64_t most_per_piece = 40'000;
  constexpr std::uint64_t most_pieces_counted = 40;
  const auto pieces = std::min<std::uint64_t>(piece_count, most_pieces_counted);
  return pieces * std::min(per_piece_cubed * pieces * pieces, most_per_piece);
}

/// The verdicts on sets of pieces that one worker keeps.
std::size_t sets_to_remember(const SearchSettings& settings, WorkerRank rank) {
  constexpr std::size_t usual_in_all = std::size_t{1} << 20;
  constexpr std::size_t per_megabyte = 16'384;
  if (settings.table_megabytes > 0) return settings.table_megabytes * per_megabyte / rank.count;
  return std::max(usual_in_all / rank.count, per_megabyte / 2);
}

class SheetWalker final : public Walker {
 public:
  SheetWalker(const Problem& problem, const SheetModel& model, BestLayout& incumbent, const SearchSettings& settings,
              WorkerRank rank)
      : problem_(problem),
        model_(model),
        incumbent_(incumbent),
        rank_(rank),
        assignment_(model, settings, sets_to_remember(settings, rank)) {
    if (!settings.side_searches) return;
    const std::uint64_t seed = settings.seed * 4099 + rank.number;
    if (settings.cut_rules) {
      heuristic_ = std::make_unique<GuillotineSheets>(problem, *settings.cut_rules, incumbent, seed);
    } else {
      heuristic_ = std::make_unique<RuinAndRecreate>(problem, incumbent, seed);
    }
  }

  void start(const Range& range) override {
    proving_ = range.begin.front() == proof_round;
    const Index end = without_prefix(range.end, 1);
    assignment_.restart({without_prefix(range.begin, 1), end.empty() ? Index{1} : end});
    spent_in_range_ = 0;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    Effort effort{allowed};
    const bool done = model_.pieces.empty() || (proving_ ? prove(effort) : empty_last_sheet(effort));
    counts += {effort.nodes, 0, effort.spent};
    spent_in_range_ += effort.spent;
    return done;
  }

  [[nodiscard]] Index position() const override {
    if (!proving_) return {last_sheet_round};
    std::vector<PathLevel> levels;
    assignment_.append_levels(levels);
    return with_prefix({proof_round}, position_of(levels, assignment_.cursor()));
  }

  std::optional<Index> split(std::uint64_t grain) override {
    if (!proving_ || spent_in_range_ < grain || assignment_.cursor().seeking()) return std::nullopt;
    std::vector<PathLevel> levels;
    assignment_.append_levels(levels);
    levels.pop_back();
    const auto cut = cut_off_tail(levels, assignment_.cursor(), rank_);
    return cut ? std::optional(with_prefix({proof_round}, *cut)) : std::nullopt;
  }

 private:
  [[nodiscard]] std::int64_t count() const {
    return std::min(sheet_count(incumbent_.value()), std::ssize(model_.pieces) + 1);
  }

  bool prove(Effort& effort) {
    if (count() <= model_.least_sheets) return true;
    if (heuristic_ && (scheduler_.due() || incumbent_.value() == no_value)) {
      heuristic_->work(effort);
      // The turns that the first plan takes are free.
      scheduler_.forgive_debt(heuristic_task_);
      scheduler_.charge(heuristic_task_, effort.spent);
      return false;
    }
    const WalkEvent event = assignment_.run(static_cast<std::size_t>(count() - 1), effort);
    if (event == WalkEvent::found) {
      Layout layout = assignment_.layout();
      const Value score = sheets_score(problem_, layout);
      incumbent_.offer(score, std::move(layout));
    }
    scheduler_.earn(heuristic_task_, sheet_heuristic_share(model_.pieces.size()), effort.spent);
    return event == WalkEvent::ended;
  }

  bool empty_last_sheet(Effort& effort) {
    if (!heuristic_ || count() == 1) return true;
    heuristic_->aim_at_last_sheet();
    heuristic_->work(effort);
    return spent_in_range_ >= last_sheet_effort(model_.pieces.size());
  }

  const Problem& problem_;
  const SheetModel& model_;
  BestLayout& incumbent_;
  WorkerRank rank_;
  Assignment assignment_;
  std::unique_ptr<SheetHeuristic> heuristic_;
  Scheduler scheduler_;
  Scheduler::Task heuristic_task_ = scheduler_.add(1);  ///< It has the first turn.
  bool proving_ = true;
  std::uint64_t spent_in_range_ = 0;
};

class SheetSpace final : public PathSpace {
 public:
  SheetSpace(const Problem& problem, const SearchSettings& settings)
      : problem_(problem), settings_(settings), model_(problem) {
    settings_.give_up = [this, give_up = settings.give_up] {
      has_undecided_set_ = true;
      if (give_up) give_up();
    };
  }

  [[nodiscard]] std::string algorithm() const override {
    if (settings_.cut_rules) return "guillotine";
    return settings_.intervals ? "auto" : "sweep";
  }
  [[nodiscard]] SearchOrder order() const override {
    return {settings_.cut_rules ? "guillotine-sheets-1" : "sheets-1"};
  }
  [[nodiscard]] Range whole() const override {
    const std::uint64_t round = proved_ == 0 ? proof_round : last_sheet_round;
    return {{round}, {round + 1}};
  }
  [[nodiscard]] Value bound() const override {
    return model_.presolved.impossible() ? no_value : sheets_score(problem_, std::max(proved_, model_.least_sheets), 0);
  }
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<SheetWalker>(problem_, model_, incumbent, settings_, rank);
  }

  [[nodiscard]] std::string obstacle() const override {
    return has_undecided_set_
               ? "A proof is out of reach, since the pieces of one sheet are too many to decide in this memory"
               : "";
  }

  bool next_round(Value incumbent) override {
    if (proved_ > 0 || incumbent == no_value) return false;
    proved_ = sheet_count(incumbent);
    return proved_ > 0;
  }
  [[nodiscard]] std::vector<std::uint64_t> round() const override { return {static_cast<std::uint64_t>(proved_)}; }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > model_.pieces.size()) return false;
    proved_ = static_cast<std::int64_t>(round[0]);
    return true;
  }

  /// As if all choices of a level had as much below them.
  [[nodiscard]] double share_before(const Index& index) const override {
    if (index >= whole().end) return 1;
    double before = 0;
    double weight = 1;
    std::uint64_t in_use = 0;
    for (const std::uint64_t digit : without_prefix(index, 1)) {
      weight /= static_cast<double>(in_use + 1);
      before += weight * static_cast<double>(digit);
      in_use = std::max(in_use, digit + 1);
    }
    return before;
  }

 private:
  Problem problem_;
  SearchSettings settings_;
  SheetModel model_;
  std::atomic<bool> has_undecided_set_ = false;
  std::int64_t proved_ = 0;  ///< The count that the first round has proved.
};

}  // namespace

std::unique_ptr<Space> make_sheet_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<SheetSpace>(reduction.problem(), settings);
}

}  // namespace orthopack
