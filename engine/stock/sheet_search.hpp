#pragma once

#include "blocked/sheet_room.hpp"
#include "feasibility/settings.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// The search of `solve` for one sheet, on one thread.
class SheetSearch {
 public:
  virtual ~SheetSearch() = default;

  /// Returns false once it can do no more: it has a proof, or has long stalled without hope of one.
  virtual bool work(Effort& effort) = 0;
  /// No layout is worth more than both this and the incumbent. It is no_value if none meets the minimum counts.
  [[nodiscard]] virtual Value bound() const = 0;
};

/// It offers its layouts to the incumbent, by value. Every kind must fit the sheet's sides, and have copies. With
/// blocked areas it is not complete. Keeps references to the room and the incumbent.
std::unique_ptr<SheetSearch> make_sheet_search(std::vector<Kind> kinds, const SheetRoom& room,
                                               const SearchSettings& settings, BestLayout& incumbent);

}  // namespace orthopack
