// Complete searches for whether all pieces fit around blocked areas. Both keep a reference to the room and suit about a
// dozen pieces. They are null unless all of the room's clear rectangles are known.
#pragma once

#include "methods/blocked/sheet_room.hpp"
#include "search/shared_bounds.hpp"

namespace orthopack {

/// For free layouts.
std::unique_ptr<Search> make_column_search(SharedBounds bounds, const SheetRoom& room);

/// For through cuts. It ends without a proof if it needs more bytes.
std::unique_ptr<Search> make_subset_search(SharedBounds bounds, const SheetRoom& room, const CutRules& rules,
                                           std::size_t most_bytes);

}  // namespace orthopack
