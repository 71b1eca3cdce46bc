#include "stock/sheet_search.hpp"

#include <cmath>

#include "blocked/rectangle_packer.hpp"
#include "blocked/table_relaxation.hpp"
#include "feasibility/guillotine_search.hpp"
#include "model/cut_plan.hpp"
#include "presolve/bounds.hpp"
#include "problems/knapsack/knapsack_space.hpp"

namespace orthopack {
namespace {

class GuillotineSheetSearch final : public SheetSearch {
 public:
  GuillotineSheetSearch(Problem problem, const SearchSettings& settings, BestLayout& incumbent)
      : search_(std::move(problem), settings, incumbent, {}), worker_(search_, {}) {}

  bool work(Effort& effort) override {
    for (; effort.left() && !search_.is_settled(); ++effort.spent) worker_.work(effort);
    return !search_.is_settled() && !worker_.has_stalled_without_proof();
  }
  [[nodiscard]] Value bound() const override { return search_.bound(); }

 private:
  GuillotineSearch search_;
  GuillotineSearch::Worker worker_;
};

class FreeSheetSearch final : public SheetSearch {
 public:
  FreeSheetSearch(const Problem& problem, const SearchSettings& settings, BestLayout& incumbent)
      : incumbent_(incumbent), space_(make_problem_space(problem, settings)), walker_(space_->walker(incumbent, {})) {
    is_done_ = space_->whole().empty();
    if (!is_done_) walker_->start(space_->whole());
  }

  bool work(Effort& effort) override {
    while (!is_done_ && effort.left()) {
      Counts counts;
      is_done_ = walker_->advance(effort.allowed - effort.spent, counts);
      effort.spent += 1 + counts.effort;
      effort.nodes += counts.nodes;
    }
    return !is_done_;
  }
  [[nodiscard]] Value bound() const override { return is_done_ ? incumbent_.value() : space_->bound(); }

 private:
  BestLayout& incumbent_;
  std::unique_ptr<Space> space_;
  std::unique_ptr<Walker> walker_;
  bool is_done_;
};

std::unique_ptr<SheetSearch> make_whole_sheet_search(const Problem& problem, SearchSettings settings,
                                                     BestLayout& incumbent) {
  settings.threads = 1;
  settings.give_up = {};
  if (settings.cut_rules) return std::make_unique<GuillotineSheetSearch>(problem, settings, incumbent);
  settings.transposed = problem.height < problem.width;
  settings.table_megabytes = std::clamp<std::size_t>(settings.memory_bytes >> 22, 1, 32);
  return std::make_unique<FreeSheetSearch>(problem, settings, incumbent);
}

/// Annealing, the table of boards, and the search without the blocked areas take turns. The last two give bounds, and
/// layouts for the first to mend.
class BlockedSheetSearch final : public SheetSearch {
 public:
  BlockedSheetSearch(Problem problem, const SheetRoom& room, const SearchSettings& settings, BestLayout& incumbent)
      : problem_(std::move(problem)),
        room_(room),
        settings_(settings),
        incumbent_(incumbent),
        random_(settings.seed),
        packer_(problem_, room, settings.cut_rules, settings.seed),
        tables_(problem_, room, settings.memory_bytes / 4 * 3),
        bound_(area_bound(problem_, room.usable_area)),
        found_whole_(incumbent.value()) {
    settings_.memory_bytes /= 8;
    scheduler_.add(0);
    scheduler_.set_ready(scheduler_.add(-2000), tables_.is_open());
    scheduler_.add(-5000);
  }

  bool work(Effort& effort) override {
    constexpr std::array<double, 3> weights{1, 4, 0.5};
    while (effort.left() && bound_ > incumbent_.value()) {
      const Scheduler::Task member = scheduler_.furthest_behind().value();
      Effort turn{std::min<std::uint64_t>(effort.allowed - effort.spent, 2000)};
      scheduler_.set_ready(member, member == 0   ? anneal(turn)
                                   : member == 1 ? fill_table(turn)
                                                 : search_whole_sheet(turn));
      scheduler_.charge(member, ++turn.spent, weights[member]);
      effort.spent += turn.spent;
      effort.nodes += turn.nodes;
    }
    return bound_ > incumbent_.value();
  }
  [[nodiscard]] Value bound() const override { return bound_; }

 private:
  void offer_packed() {
    if (packer_.meets_minimums() && packer_.value() > incumbent_.value())
      incumbent_.offer(packer_.value(), packer_.layout());
  }

  void begin_run(Layout start, double temperature) {
    packer_.load(std::move(start));
    offer_packed();
    moves_ = 0;
    first_temperature_ = temperature;
  }

  /// The best layout of the whole sheet, mirrored at random, less the pieces that lie on blocked areas.
  Layout clear_part_of_whole_sheet(Effort& effort) {
    Layout layout = found_whole_.best().solution;
    const std::size_t mirrors = random_.below(4);
    for (Placed& piece : layout) {
      const Sides end = outline_of(problem_, piece).end;
      if (mirrors % 2 == 1) piece.x = problem_.width - end[0];
      if (mirrors / 2 == 1) piece.y = problem_.height - end[1];
    }
    std::erase_if(layout, [&](const Placed& piece) {
      const Rectangle outline = outline_of(problem_, piece);
      return std::ranges::any_of(room_.blocked, [&](const Rectangle& area) { return area.overlaps(outline); });
    });
    effort.spent += layout.size() * (10 + room_.blocked.size() / 16);
    return layout;
  }

  bool anneal(Effort& effort) {
    constexpr std::size_t many_pieces = 200;
    constexpr std::size_t most_comparisons = 20'000'000;
    while (packer_.move(first_temperature_ * std::pow(0.1, moves_ / run_moves_), effort)) {
      offer_packed();
      const std::size_t pieces = packer_.layout().size();
      if (packer_.has_tiles_left() || ++moves_ < run_moves_) continue;
      run_moves_ = static_cast<double>(10 * (std::min(pieces, many_pieces) + 1)) * std::sqrt(++runs_);
      const std::size_t choice = random_.below(3);
      if (choice == 0 && pieces * room_.blocked.size() < most_comparisons) {
        begin_run(clear_part_of_whole_sheet(effort), 0.02);
      } else {
        begin_run(choice == 1 || room_.is_intricate() ? incumbent_.best().solution : Layout{},
                  pieces > many_pieces ? 0.01 : 0.15);
      }
    }
    return true;
  }

  bool fill_table(Effort& effort) {
    std::optional<Layout> layout = tables_.work(incumbent_.value(), effort);
    if (!layout) return true;
    // Sound only for through cuts, which are all that the tables know.
    if (settings_.cut_rules) bound_ = std::min(bound_, tables_.bound());
    if (!settings_.cut_rules || tally_cuts(problem_, *layout, *settings_.cut_rules))
      begin_run(std::move(*layout), 0.02);
    return tables_.is_open() && settings_.cut_rules;
  }

  bool search_whole_sheet(Effort& effort) {
    if (!whole_sheet_) whole_sheet_ = make_whole_sheet_search(problem_, settings_, found_whole_);
    const bool goes_on = whole_sheet_->work(effort);
    // Sound: a layout around blocked areas is also one without them.
    bound_ = std::min(bound_, std::max(whole_sheet_->bound(), found_whole_.value()));
    if (!goes_on) whole_sheet_.reset();
    return goes_on;
  }

  Problem problem_;
  const SheetRoom& room_;
  SearchSettings settings_;
  BestLayout& incumbent_;
  Random random_;
  Scheduler scheduler_;
  RectanglePacker packer_;
  double runs_ = 0;
  double run_moves_ = 20;
  double moves_ = 0;
  double first_temperature_ = 0.05;
  TableRelaxation tables_;
  Value bound_;
  BestLayout found_whole_;
  std::unique_ptr<SheetSearch> whole_sheet_;
};

}  // namespace

std::unique_ptr<SheetSearch> make_sheet_search(std::vector<Kind> kinds, const SheetRoom& room,
                                               const SearchSettings& settings, BestLayout& incumbent) {
  Problem problem{room.sides[0], room.sides[1], std::move(kinds)};
  if (room.is_whole()) return make_whole_sheet_search(problem, settings, incumbent);
  return std::make_unique<BlockedSheetSearch>(std::move(problem), room, settings, incumbent);
}

}  // namespace orthopack
