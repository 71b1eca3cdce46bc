#pragma once

#include <string>
#include <string_view>

#include "model/formulation.hpp"

namespace orthopack {

/// CRC-64/XZ, in hexadecimal.
std::string checksum(std::string_view text);

/// Tells apart the problems that checkpoints and shards belong to. It covers the question and every field of the
/// instance but its labels. A field that is added later counts by itself, once it differs from its default.
std::string fingerprint(const Formulation& formulation, const Instance& instance);

/// A stored fingerprint may lack a material that makes no difference.
bool has_fingerprint(const Formulation& formulation, const Instance& instance, const std::string& stored);

/// Whether the two differ at most in labels, and in such a material.
bool is_same_problem(const Formulation& formulation, const Instance& a, const Instance& b);

}  // namespace orthopack
