// Instances and results as JSON trees.
#pragma once

#include "io/json.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// Checks types and keys. The values are checked by validate(), once flags have had their say.
Instance read_instance(const Json& document);
Json instance_document(const Instance& instance);

/// Needs only `placements`.
Result read_result(const Json& document);
Json result_document(const Result& result);

Placement read_placement(const Json& entry);
Json placements_document(const Instance& instance, const std::vector<Placement>& placements);

/// Throws Error if the document's `format` is newer than `known`.
void require_known_format(const Json& document, std::uint64_t known);

}  // namespace orthopack
