// The two questions about one sheet, for the searches that pose them. They have through cuts if the settings have rules
// for those. A room has the sides of the problem's container, and must outlive the search.
#pragma once

#include "methods/blocked/sheet_room.hpp"
#include "search/set_check.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// The search for the most value on one sheet, on one thread.
class SheetSearch : public Search {
 public:
  /// The best layout so far. Offering it a value with no layout makes the search look only for better ones.
  [[nodiscard]] virtual BestLayout& found() = 0;
  /// No layout is worth more than both this and the one found. It is no_value if none meets the minimum counts.
  [[nodiscard]] virtual Value bound() const = 0;
};

/// It ends once it has a proof, or has long stalled without hope of one.
std::unique_ptr<SheetSearch> make_sheet_search(const Problem& problem, const SearchSettings& settings,
                                               const SheetRoom* room = nullptr);

/// Whether all pieces fit, on one thread.
std::unique_ptr<SetCheck> make_set_check(const Problem& problem, const SearchSettings& settings,
                                         const SheetRoom* room = nullptr);

/// A layout of all pieces, if such a check finds one within `most`. The effort is charged with it, and with its set-up.
std::optional<Layout> try_to_fit(const Problem& problem, const SearchSettings& settings, std::uint64_t most,
                                 Effort& effort, const SheetRoom* room = nullptr);

}  // namespace orthopack
