// For the commands that go beyond the public API: they look at the search, check its parts, or write for a terminal.
#pragma once

// Where the function split() is declared first, clang takes SplitEvent::split to shadow it.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#include "parallel/worker.hpp"
#pragma GCC diagnostic pop

#include "driver/answer.hpp"
#include "driver/engines.hpp"
#include "driver/merger.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "formats/research/packingsolver.hpp"
#include "formats/write/lengths.hpp"
#include "formats/write/result_text.hpp"
#include "formats/write/saw_steps.hpp"
#include "formats/write/stock_file.hpp"
#include "formats/write/writers.hpp"
#include "io/documents.hpp"
#include "io/fingerprint.hpp"
#include "methods/paper/candidate.hpp"
#include "model/compact.hpp"
#include "model/cut_plan.hpp"
#include "model/instance_fields.hpp"
#include "model/rounding.hpp"
#include "model/validate.hpp"
#include "parallel/stop.hpp"
#include "parallel/team.hpp"
#include "tools/settings.hpp"
#include "verify/container.hpp"
