#include <limits>

#include "search/shared_work.hpp"
#include "sheet/shared_sheet.hpp"
#include "sheet/sheet_spaces.hpp"

namespace orthopack {
namespace {

class SharedSheetSpace final : public SharedWorkSpace {
 public:
  SharedSheetSpace(const Reduction& reduction, SearchSettings settings) : SharedWorkSpace(settings.threads) {
    settings.threads = threads();
    if (reduction.instance().blocked.empty()) {
      sheet_.emplace(reduction.problem(), nullptr, settings);
      return;
    }
    Problem problem = reduction.problem();
    room_.emplace(reduction.sheet_types()[0], least_sides(problem));
    for (Kind& kind : problem.kinds) {
      if (!room_->largest.holds(kind)) kind.max_count = kind.min_count;
    }
    value_on_offer_ = problem.piece_value();
    merged_.emplace(problem, Presolved::For::blocked_sheet);
    sheet_.emplace(merged_->problem(), &*room_, settings);
    if (merged_->impossible()) sheet_->bound.lower_to(no_value);
  }

  [[nodiscard]] std::string algorithm() const override { return sheet_->settings.cut_rules ? "guillotine" : "auto"; }
  [[nodiscard]] SearchOrder order() const override { return {room_ ? "stock-1" : "guillotine-1"}; }
  [[nodiscard]] Value bound() const override { return sheet_->bound.value(); }
  [[nodiscard]] std::optional<double> share_proved(Value /*incumbent*/) const override {
    return room_ ? 0 : sheet_->guillotine->exact().share_proved();
  }

  /// guillotine-1 stores the bound, and stock-1 the least value that must be left out.
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    if (!room_) return {static_cast<std::uint64_t>(bound() + 1)};
    return {static_cast<std::uint64_t>(bound() == no_value ? no_cost : value_on_offer_ - bound())};
  }

  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 1 || round[0] > static_cast<std::uint64_t>(room_ ? no_cost : std::numeric_limits<Value>::max()))
      return false;
    const auto stored = static_cast<Value>(round[0]);
    sheet_->bound.lower_to(room_ ? std::max(no_value, value_on_offer_ - stored) : stored - 1);
    return true;
  }

 private:
  [[nodiscard]] std::unique_ptr<Search> part(BestLayout& incumbent, WorkerRank rank) const override {
    return search_by([this, &incumbent, portfolio = std::shared_ptr(sheet_->portfolio(rank))](Effort& effort) {
      if (incumbent.value() > sheet_->found.value()) {
        auto [value, layout] = incumbent.best();
        sheet_->found.offer(value, merged_ ? Layout{} : std::move(layout));
      }
      sheet_->work(*portfolio, effort);
      // Asked first, so that the layout that settles it is passed on.
      const bool is_settled = sheet_->bounds.settled();
      if (sheet_->found.value() > incumbent.value()) {
        auto [value, layout] = sheet_->found.best();
        incumbent.offer(value, merged_ ? merged_->restore(std::move(layout)) : std::move(layout));
      }
      return !is_settled;
    });
  }

  std::optional<SheetRoom> room_;
  std::optional<Presolved> merged_;  ///< Leads from the sheet's kinds to the incumbent's, where they differ.
  Value value_on_offer_ = 0;         ///< Of all pieces that the room can hold singly.
  mutable std::optional<SharedSheet> sheet_;
};

}  // namespace

std::unique_ptr<Space> make_shared_sheet_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<SharedSheetSpace>(reduction, settings);
}

}  // namespace orthopack
