// Members that search the same sheet under more rules, for its layouts, or under fewer, for its bounds.
#pragma once

#include "sheet/sheet_search.hpp"

namespace orthopack {

/// Gives a sheet with free cuts the layouts of its search with through cuts, until that cannot beat the incumbent.
std::unique_ptr<Search> make_guillotine_layouts(SharedBounds bounds, const SearchSettings& settings);

/// Gives a sheet with through cuts the bounds of its search with free cuts. Sound: a guillotine layout is a free one.
std::unique_ptr<Search> make_free_bound(SharedBounds bounds, const SheetRoom* room, const SearchSettings& settings);

/// Gives a sheet with blocked areas the bounds of its search without them, whose best layout goes to `found`. Sound: a
/// layout around blocked areas is also one without them.
std::unique_ptr<Search> make_unblocked_bound(SharedBounds bounds, const SearchSettings& settings, BestLayout& found);

}  // namespace orthopack
