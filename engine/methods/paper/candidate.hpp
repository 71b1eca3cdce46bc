#pragma once

#include <optional>
#include <vector>

#include "methods/paper/numbering.hpp"
#include "methods/paper/trees.hpp"

namespace orthopack {

struct AxisEncoding {
  Graph graph;
  Tree tree;
  Code code;
};

/// A point of A2's space in all its forms. Node i is layout[i - 1] and piece members[i - 1].
struct Candidate {
  BigInt index;
  std::vector<std::size_t> members;
  Layout layout;
  AxisEncoding x;
  AxisEncoding y;
};

/// Takes a legal layout of at least one piece. Nothing if it must be compacted first.
std::optional<Candidate> encode(const A2Numbering& numbering, const Layout& layout);

/// The layout may be illegal. Throws Error if the index is outside the space.
Candidate decode(const A2Numbering& numbering, const BigInt& index);

}  // namespace orthopack
