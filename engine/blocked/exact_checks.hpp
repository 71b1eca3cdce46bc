// Complete searches for whether all pieces fit around blocked areas. Both need all of the room's clear rectangles, keep
// references to the problem and the room, and suit about a dozen pieces.
#pragma once

#include "blocked/sheet_room.hpp"
#include "feasibility/set_check.hpp"

namespace orthopack {

/// For free layouts.
std::unique_ptr<SetCheck> make_envelope_search(const Problem& problem, const SheetRoom& room);

/// For through cuts. If it needs more bytes, it calls `give_up` and stays open.
std::unique_ptr<SetCheck> make_subset_search(const Problem& problem, const SheetRoom& room, const CutRules& rules,
                                             std::size_t most_bytes, std::function<void()> give_up);

}  // namespace orthopack
