// Instances and results as JSON trees.
#pragma once

#include "base/typed_values.hpp"
#include "io/json.hpp"
#include "orthopack/result.hpp"

namespace orthopack {

/// Checks types and keys. The values are checked by validate(), once flags have had their say.
Instance read_instance(const Json& document);
Json instance_document(const Instance& instance);

/// Stock alone. The document states a unit that all entries share only once.
std::vector<Stock> read_stock_document(const Json& document);
Json stock_document(std::vector<Stock> stock);

/// Needs only `placements`.
Result read_result(const Json& document);
Json result_document(const Result& result);

Placement read_placement(const Json& entry);
Json placements_document(const Instance& instance, const std::vector<Placement>& placements);

UsedSheet read_used_sheet(const Json& entry);
Json sheets_document(const std::vector<UsedSheet>& sheets);

SearchOrder read_order(const Json& document);
Json order_document(const SearchOrder& order);

/// A list of ranges is one string of A:B, with spaces between.
std::vector<IndexRange> read_ranges(const Json& list);
std::string ranges_text(const std::vector<IndexRange>& ranges);

Part read_part(const Json& document);
Json part_document(const Part& part);

/// Throws Error if the document's `format` is newer than `known`.
void require_known_format(const Json& document, std::uint64_t known);

}  // namespace orthopack
