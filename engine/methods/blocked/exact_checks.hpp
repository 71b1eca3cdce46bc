// Complete searches for whether all pieces fit around blocked areas. Both need all of the room's clear rectangles, keep
// references to the problem and the room, and suit about a dozen pieces.
#pragma once

#include "methods/blocked/sheet_room.hpp"
#include "search/set_check.hpp"

namespace orthopack {

/// For free layouts.
std::unique_ptr<SetCheck> make_envelope_search(const Problem& problem, const SheetRoom& room);

/// For through cuts. It ends without a proof if it needs more bytes.
std::unique_ptr<Search> make_subset_search(SharedBounds bounds, const SheetRoom& room, const CutRules& rules,
                                           std::size_t most_bytes);

}  // namespace orthopack
