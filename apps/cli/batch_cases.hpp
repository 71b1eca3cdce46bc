#pragma once

#include <string>
#include <vector>

#include "cli/request.hpp"

namespace orthopack::cli {

/// One row of a batch.
struct BatchCase {
  std::string name;
  std::string path;
  std::size_t problem = 0;  ///< Of a collection, from 1.
};

/// The operands after the question, in order, with each folder's files and each collection's problems in their place.
/// A folder's hidden files and the batch's own are passed over. Throws Error if no case is left.
std::vector<BatchCase> batch_cases(const Request& request);

}  // namespace orthopack::cli
