#pragma once

#include <string>

#include "model/cut_plan.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// The cuts of a legal free layout, by the instance's rules, which it must have.
CutList cuts_for(const Instance& instance, const Result& result);

/// Fills in what follows from the placements: the sides and cuts that are not stated, the utilization and what was left
/// out.
void describe_layout(Result& result);

/// Gives the result the least container that the instance allows around its placements.
void enclose(const Instance& instance, Result& result);

/// Throws Error, with the fault, unless the placements are a layout for the command. A box may be smaller than its
/// square or its powers of two, which follow from it.
void require_legal_start(Command command, const Instance& instance, const std::vector<Placement>& placements,
                         const std::vector<UsedSheet>& used);

/// Every result passes here before a caller sees it. A fault is a bug, so it throws std::logic_error.
void require_verified(const Result& result);
/// The same for an incumbent that is to be stored.
void require_verified(Command command, const Instance& instance, const std::vector<Placement>& placements,
                      const std::vector<UsedSheet>& used);

bool carries_instance(const Result& result);

/// The stated instance, unless the result was made for a rounding of that. Its layout then holds the pieces as given
/// too.
const Instance& instance_to_judge_by(const Instance& stated, const Result& result);

/// A result from elsewhere, with its layout described. Throws Error if it lacks its instance or its layout is illegal.
Result ready_to_show(Result result);

/// All of them, for a plan whose placements and cuts are in the order of its sheets.
std::vector<Offcut> offcuts_of(const Result& result);

/// Keeps a result readable, by dropping the smallest that are past the limit.
void limit_offcuts(std::vector<Offcut>& offcuts);

/// Gives a search's result its instance, describes its layout, lists its offcuts and verifies it.
void finish_result(const Instance& instance, Result& result);

}  // namespace orthopack
