#pragma once

#include <utility>

#include "orthopack/result.hpp"

namespace orthopack {

/// A result's width and height. A side that the command finds is the one that the result states, or else the least that
/// holds its layout, or else absent.
std::pair<std::optional<Decimal>, std::optional<Decimal>> container_of(const Instance& instance, const Result& result);

}  // namespace orthopack
