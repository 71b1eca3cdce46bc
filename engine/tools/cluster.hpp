// For the MPI program, which walks the ranges of a run in its own way.
#pragma once

#include "driver/answer.hpp"
#include "driver/run.hpp"
#include "formats/write/result_text.hpp"
#include "io/documents.hpp"
#include "parallel/cgroups.hpp"
#include "parallel/cores.hpp"
#include "tools/settings.hpp"
