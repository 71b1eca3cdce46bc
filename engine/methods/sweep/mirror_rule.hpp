// The mirror rule, which chooses between a layout and its mirror image. x_step.cpp bounds it on the way down.
//
// Call x positions that overfill no column a schedule. Take a set of shapes that wastes B, and of its schedules one
// with the least waste f left of the middle M. Give each piece rows of unit height, adjacent or not, to keep over its
// whole width. Push all pieces right along those rows: each moves by its float, as in the critical path method. Let E
// be the area that passes M. Right of M, B - f - E is then wasted. The mirror image of that is a schedule too, so this
// is at least f:
//
//   2f + E <= B, however the rows are given. That is the float rule.
//
// The same holds for layouts with their real rows. Moving area left keeps f least, so the schedule can be taken to obey
// no slack and tall first as well.
//
// The older orders have the half rule instead. A layout or its mirror image has at least half of its value in the left
// half, each value spread evenly over its piece, and pushing left only adds to that. For areas it says 2f <= B. With
// other values it cuts nothing on the way down.
#pragma once

#include <vector>

#include "methods/sweep/model.hpp"

namespace orthopack {

/// Whether a leaf, given in order of x, obeys the model's mirror rule in full. No bound on the way down cuts one that
/// does, whatever the tables, while it is worth the target.
bool obeys_mirror_rule(const SweepModel& model, const std::vector<Started>& pieces);

}  // namespace orthopack
