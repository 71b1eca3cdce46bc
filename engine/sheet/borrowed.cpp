#include "sheet/borrowed.hpp"

#include "sheet/sheet_search.hpp"

namespace orthopack {
namespace {

/// Beside the search that it serves, it has one thread and little memory.
SearchSettings borrowed_settings(SharedBounds bounds, const SearchSettings& settings,
                                 const std::optional<CutRules>& rules) {
  // With less than a quarter, the guillotine search has too coarse a grid to choose pieces for 1,000 by 1,000 units.
  const std::size_t parts = rules && !bounds.problem().places_all() ? 4 : 8;
  return {.members = settings.members.optional(),
          .seed = settings.seed * 65'537 + settings.sharer,
          .cut_rules = rules,
          .memory_bytes = settings.memory_bytes / parts,
          .borrows = settings.borrows && rules.has_value() == settings.cut_rules.has_value()};
}

std::unique_ptr<Search> make_relaxation(SharedBounds bounds, const SheetRoom* room, const SearchSettings& settings,
                                        BestLayout* found) {
  const Problem& problem = bounds.problem();
  if (problem.places_all()) {
    return search_by([=, check = std::shared_ptr(make_set_check(problem, settings, room))](Effort& effort) {
      const SetCheck::Verdict verdict = check->decide(effort);
      if (verdict == SetCheck::Verdict::refuted) bounds.lower_bound_to(no_value);
      if (verdict == SetCheck::Verdict::fits && found != nullptr) found->offer(0, check->layout());
      return verdict == SetCheck::Verdict::open;
    });
  }
  return search_by([=, search = std::shared_ptr(make_sheet_search(problem, settings, room))](Effort& effort) {
    BestLayout& own = search->found();
    own.offer(bounds.value(), {});
    const Value before = own.value();
    const bool goes_on = search->work(effort);
    bounds.lower_bound_to(std::max(search->bound(), own.value()));
    if (own.value() > before && found != nullptr) found->offer(own.value(), own.best().solution);
    return goes_on && own.value() < bounds.bound();
  });
}

}  // namespace

std::unique_ptr<Search> make_guillotine_layouts(SharedBounds bounds, const SearchSettings& settings) {
  const std::shared_ptr search = make_sheet_search(bounds.problem(), borrowed_settings(bounds, settings, CutRules{}));
  return search_by([=](Effort& effort) {
    if (bounds.settled()) return false;
    search->found().offer(bounds.value(), {});
    search->work(effort);
    effort.spent = std::max(effort.spent, effort.allowed);
    if (search->found().value() > bounds.value()) bounds.offer(search->found().best().solution);
    return search->bound() > bounds.value();
  });
}

std::unique_ptr<Search> make_free_bound(SharedBounds bounds, const SheetRoom* room, const SearchSettings& settings) {
  return make_relaxation(bounds, room, borrowed_settings(bounds, settings, std::nullopt), nullptr);
}

std::unique_ptr<Search> make_unblocked_bound(SharedBounds bounds, const SearchSettings& settings, BestLayout& found) {
  return make_relaxation(bounds, nullptr, borrowed_settings(bounds, settings, settings.cut_rules), &found);
}

}  // namespace orthopack
