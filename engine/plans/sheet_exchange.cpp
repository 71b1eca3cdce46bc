#include <cmath>

#include "methods/cut_trees/tree_fitter.hpp"
#include "model/cut_plan.hpp"
#include "model/sub_problem.hpp"
#include "plans/plan_searches.hpp"

namespace orthopack {
namespace {

/// After Gardeyn and Wauters: the sheets in use always cost less than the best plan's, and moves either shift pieces or
/// change the types of a few sheets, until no piece is left over. Floating point only steers it.
class SheetExchange final : public Search {
 public:
  SheetExchange(SharedPlans& plans, std::uint64_t seed)
      : plans_(plans),
        stock_(plans.stock()),
        rules_(stock_.rules().value_or(CutRules{})),
        random_(seed),
        kept_(stock_) {
    for (std::uint32_t type = 0; type < stock_.types().size(); ++type) {
      if (stock_.room(type).is_whole() && stock_.types()[type].count > 0) whole_types_.push_back(type);
    }
  }

  bool work(Effort& effort) override {
    if (whole_types_.empty()) return false;
    while (effort.left()) {
      if (moves_left_ <= 0 || kept_.sheet_cost + cost_ >= plans_.best_cost()) {
        end_run(effort);
        begin_run(effort);
        continue;
      }
      --moves_left_;
      if (may_resize_ && random_.fraction() < resizing_share_) {
        try_other_types(effort);
      } else if (fitter_->step(effort)) {
        moves_left_ = 0;
      }
    }
    return true;
  }

 private:
  static constexpr std::uint32_t none = -1;
  static constexpr std::int64_t most_pieces = 1000;

  /// Sheets, and their new types.
  using Change = std::vector<std::pair<std::size_t, std::uint32_t>>;

  [[nodiscard]] Cost cost_of(std::uint32_t type) const { return type == none ? 0 : stock_.types()[type].cost; }
  [[nodiscard]] Area area_of(std::uint32_t type) const { return type == none ? 0 : stock_.room(type).usable_area; }
  [[nodiscard]] Sides sides_of_type(std::uint32_t type) const {
    return type == none ? Sides{} : stock_.room(type).sides;
  }

  /// Afterwards the change holds the old types, so a second call undoes it.
  void apply(Change& change) {
    for (auto& [sheet, type] : change) {
      cost_ += cost_of(type) - cost_of(types_[sheet]);
      area_ += area_of(type) - area_of(types_[sheet]);
      if (type != none) --sheets_left_[type];
      if (types_[sheet] != none) ++sheets_left_[types_[sheet]];
      std::swap(type, types_[sheet]);
    }
  }

  /// One that keeps within the stock and the best cost, and leaves area enough. Empty if none is found.
  Change any_change(int tries, Effort& effort) {
    Change change;
    for (; tries > 0; --tries) {
      ++effort.spent;
      change.clear();
      for (std::size_t count = 1 + random_.below(2 + random_.below(3)); count > 0; --count) {
        const std::size_t sheet = random_.below(types_.size());
        const std::size_t choice = random_.below(std::min<std::size_t>(whole_types_.size(), 6) + 1);
        const std::uint32_t type = choice == 0 ? none : whole_types_[random_.below(whole_types_.size())];
        if (type != types_[sheet] && std::ranges::count(change, sheet, &Change::value_type::first) == 0)
          change.emplace_back(sheet, type);
      }
      apply(change);
      const auto is_in_stock = [&](const auto& entry) {
        return types_[entry.first] == none || sheets_left_[types_[entry.first]] >= 0;
      };
      const bool is_good = kept_.sheet_cost + cost_ < plans_.best_cost() && area_ >= piece_area_ &&
                           std::ranges::all_of(change, is_in_stock);
      apply(change);
      if (is_good && !change.empty()) return change;
    }
    return {};
  }

  void try_other_types(Effort& effort) {
    Change change = any_change(20, effort);
    std::vector<TreePacker::Resize> resizes;
    for (const auto& [sheet, type] : change) resizes.push_back({sheet, sides_of_type(type)});
    if (!change.empty() && fitter_->try_resizing(resizes, effort)) apply(change);
  }

  /// With no plan yet, or one that leaves pieces out.
  void add_largest_sheets() {
    std::vector<std::uint32_t> largest = whole_types_;
    std::ranges::stable_sort(largest, std::greater(), [&](std::uint32_t type) { return area_of(type); });
    for (const std::uint32_t type : largest) {
      while (sheets_left_[type] > 0 && area_ < 2 * piece_area_ + area_of(type) &&
             std::ssize(types_) < kept_.pieces_left)
        add_sheet(type);
    }
  }

  void add_sheet(std::uint32_t type) {
    types_.push_back(none);
    Change change{{types_.size() - 1, type}};
    apply(change);
  }

  /// Of a few changes, the one that leaves the most area. Returns false if there is none.
  bool make_cheaper(Effort& effort) {
    Change best;
    Wide most_area = 0;
    for (std::size_t candidates = 1 + random_.below(8); candidates > 0; --candidates) {
      Change change = any_change(100, effort);
      apply(change);
      const Wide area = area_;
      apply(change);
      if (!change.empty() && area > most_area) std::tie(most_area, best) = std::pair(area, change);
    }
    apply(best);
    return !best.empty();
  }

  void begin_run(Effort& effort) {
    const std::int64_t all = stock_.problem().piece_count();
    const auto wanted = static_cast<std::int64_t>(
        15 * std::pow(static_cast<double>(std::min<std::int64_t>(2 * all, 400)) / 15, random_.fraction()));
    OpenedPlan plan = open_sheets(stock_, plans_.best(effort), wanted, false, random_);
    effort.spent += 100 + stock_.kinds().size() + stock_.types().size() + 10 * plan.kept.plan.size();
    kept_ = std::move(plan.kept);
    if (kept_.pieces_left == 0 || kept_.pieces_left > most_pieces) return;
    std::map<std::uint32_t, std::int64_t> counts;
    for (std::uint32_t kind = 0; kind < stock_.kinds().size(); ++kind) {
      if (kept_.copies_left[kind] > 0) counts.emplace_hint(counts.end(), kind, kept_.copies_left[kind]);
    }
    piece_area_ = opened_.emplace(stock_.problem(), sides_of(stock_.problem()), counts).problem().piece_area();
    sheets_left_ = kept_.sheets_left;
    types_.clear();
    cost_ = 0;
    area_ = 0;
    Layout layout;
    for (const SharedPattern& pattern : plan.opened) {
      const auto sheet = static_cast<std::uint32_t>(types_.size());
      add_sheet(pattern->type);
      if (stock_.rules() || tally_cuts(stock_.problem(), pattern->pieces, rules_))
        append_sheet(layout, pattern->pieces, sheet);
    }
    const bool lacks_pieces = stock_.may_leave_out() || plans_.best_cost() == no_cost;
    if (lacks_pieces) add_largest_sheets();
    types_.insert(types_.end(), 2, none);
    if (!lacks_pieces && !make_cheaper(effort)) return;
    std::vector<Sides> rooms;
    rooms.reserve(types_.size());
    for (const std::uint32_t type : types_) rooms.push_back(sides_of_type(type));
    fitter_.emplace(opened_->problem(), rules_, random_.below(1U << 30));
    fitter_->start(opened_->inward(std::move(layout)), rooms, effort);
    may_resize_ = stock_.types().size() > 1 && fitter_->packer().board_count() == types_.size();
    resizing_share_ = 0.3 * random_.fraction();
    moves_left_ =
        static_cast<std::int64_t>(static_cast<double>(kept_.pieces_left) * 30 * std::pow(30, random_.fraction()));
  }

  void end_run(Effort& effort) {
    moves_left_ = 0;
    if (!fitter_) return;
    for (Layout& pieces : by_sheet(opened_->outward(fitter_->packer().layout(types_)))) {
      const std::uint32_t type = pieces.front().sheet_type;
      const auto pattern = std::make_shared<const Pattern>(type, std::move(pieces));
      plans_.store().add_pattern(pattern);
      kept_.add(pattern, 1);
    }
    fitter_.reset();
    plans_.offer(kept_, effort);
  }

  SharedPlans& plans_;
  const StockProblem& stock_;
  CutRules rules_;
  Random random_;
  std::vector<std::uint32_t> whole_types_;  ///< With no blocked area.

  // Of the current run.
  PartialPlan kept_;
  std::optional<SubProblem> opened_;
  Wide piece_area_ = 0;
  std::vector<std::uint32_t> types_;  ///< By sheet.
  std::vector<std::int64_t> sheets_left_;
  Cost cost_ = 0;
  Wide area_ = 0;
  std::optional<TreeFitter> fitter_;
  bool may_resize_ = false;
  double resizing_share_ = 0;
  std::int64_t moves_left_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_sheet_exchange(SharedPlans& plans, std::uint64_t seed) {
  return std::make_unique<SheetExchange>(plans, seed);
}

}  // namespace orthopack
