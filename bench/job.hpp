#pragma once

#include "driver/internals.hpp"
#include "io/json.hpp"

namespace orthopack::bench {

/// One thing to measure, as the harness describes it in JSON.
struct Job {
  Command command;
  Instance instance;
  Options options;
  Internals internals;
};

Job read_job(const Json& document);

}  // namespace orthopack::bench
