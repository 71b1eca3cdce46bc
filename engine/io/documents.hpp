// Instances and results as JSON trees.
#pragma once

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

/// As the flags write them: A:B and K/N. A list of them is one string, with spaces between.
IndexRange read_range(std::string_view text);
Shard read_shard(std::string_view text);
std::vector<IndexRange> read_ranges(const Json& list);
std::string ranges_text(const std::vector<IndexRange>& ranges);
std::string shard_text(const Shard& shard);

Part read_part(const Json& document);
Json part_document(const Part& part);

/// Throws Error if the document's `format` is newer than `known`.
void require_known_format(const Json& document, std::uint64_t known);

}  // namespace orthopack
