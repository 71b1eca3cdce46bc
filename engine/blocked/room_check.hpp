#pragma once

#include "blocked/sheet_room.hpp"
#include "feasibility/set_check.hpp"

namespace orthopack {

/// Whether the pieces all fit a sheet that may have blocked areas. Keeps a reference to the room.
std::unique_ptr<SetCheck> make_room_check(std::vector<Kind> kinds, const SheetRoom& room,
                                          const SearchSettings& settings);

}  // namespace orthopack
