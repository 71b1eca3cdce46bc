// The verifier. It works on the instance as the user gave it, and shares no logic with the reduction or any search. So
// it has its own branch for each question: a fault in a question's record cannot excuse a wrong layout.
#pragma once

#include <optional>
#include <string>

#include "orthopack/result.hpp"

namespace orthopack {

/// As verify(), for an instance that has been validated for the result's command. A guillotine result must list its
/// cuts.
std::optional<std::string> first_fault(const Instance& instance, const Result& result);

}  // namespace orthopack
