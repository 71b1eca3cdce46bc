#pragma once

#include "sheet/shared_sheet.hpp"

namespace orthopack {

/// Anneals a layout around blocked areas, in ever longer runs. They start from an empty sheet, from the incumbent, from
/// the job's suggestion, or from what the blocked areas leave of the best layout that ignores them.
std::unique_ptr<Search> make_blocked_heuristic(SheetJob& job);

}  // namespace orthopack
