#include "sheet/sheet_search.hpp"

#include "sheet/feasibility_check.hpp"
#include "sheet/shared_sheet.hpp"
#include "sheet/sheet_spaces.hpp"

namespace orthopack {
namespace {

/// The settings' memory is for all threads, and this search has one of them.
SearchSettings for_one_thread(SearchSettings settings) {
  settings.members = settings.members.nested();
  settings.memory_bytes /= std::exchange(settings.threads, 1);
  return settings;
}

bool is_plain(const SearchSettings& settings, const SheetRoom* room) {
  return !settings.cut_rules && (room == nullptr || room->is_whole());
}

class SharedSheetSearch final : public SheetSearch, public SetCheck {
 public:
  SharedSheetSearch(Problem problem, const SearchSettings& settings, const SheetRoom* room)
      : sheet_(std::move(problem), room == nullptr || room->is_whole() ? nullptr : room, for_one_thread(settings)) {}

  bool work(Effort& effort) override {
    if (sheet_.bounds.settled()) return false;
    if (!portfolio_) portfolio_ = sheet_.portfolio({});
    return sheet_.work(*portfolio_, effort) && !sheet_.bounds.settled() && !portfolio_->is_hopeless();
  }

  Verdict decide(Effort& effort) override {
    work(effort);
    if (sheet_.bounds.settled()) return sheet_.found.value() == no_value ? Verdict::refuted : Verdict::fits;
    effort.spent = std::max(effort.spent, effort.allowed);
    return Verdict::open;
  }

  [[nodiscard]] BestLayout& found() override { return sheet_.found; }
  [[nodiscard]] Value bound() const override { return sheet_.bound.value(); }
  [[nodiscard]] Layout layout() const override { return sheet_.found.best().solution; }

 private:
  SharedSheet sheet_;
  std::unique_ptr<Portfolio> portfolio_;
};

class KnapsackSearch final : public SheetSearch {
 public:
  KnapsackSearch(const Problem& problem, SearchSettings settings) {
    settings.transposed = problem.height < problem.width;
    settings.table_megabytes = std::clamp<std::size_t>(settings.memory_bytes >> 22, 1, 32);
    space_ = make_knapsack_space(problem, settings);
    walker_ = space_->walker(found_, {});
    walker_->start(space_->whole());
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

  [[nodiscard]] BestLayout& found() override { return found_; }
  [[nodiscard]] Value bound() const override { return is_done_ ? found_.value() : space_->bound(); }

 private:
  BestLayout found_;
  std::unique_ptr<Space> space_;
  std::unique_ptr<Walker> walker_;
  bool is_done_ = false;
};

}  // namespace

std::unique_ptr<SheetSearch> make_sheet_search(const Problem& problem, const SearchSettings& settings,
                                               const SheetRoom* room) {
  if (is_plain(settings, room)) return std::make_unique<KnapsackSearch>(problem, for_one_thread(settings));
  return std::make_unique<SharedSheetSearch>(problem, settings, room);
}

std::unique_ptr<SetCheck> make_set_check(const Problem& problem, const SearchSettings& settings,
                                         const SheetRoom* room) {
  if (is_plain(settings, room)) return std::make_unique<FeasibilityCheck>(problem, settings);
  Problem required = problem;
  for (Kind& kind : required.kinds) std::tie(kind.min_count, kind.value) = std::pair(kind.max_count, 1);
  return std::make_unique<SharedSheetSearch>(std::move(required), settings, room);
}

std::optional<Layout> try_to_fit(const Problem& problem, const SearchSettings& settings, std::uint64_t most,
                                 Effort& effort, const SheetRoom* room) {
  const auto check = make_set_check(problem, settings, room);
  Effort turn{most};
  const bool fits = check->decide(turn) == SetCheck::Verdict::fits;
  effort.spent += turn.spent + SetCheck::set_up_effort(problem.kinds.size());
  return fits ? std::optional(check->layout()) : std::nullopt;
}

}  // namespace orthopack
