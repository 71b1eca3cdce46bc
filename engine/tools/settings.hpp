// For the command, the Python module and the manuals: the tables of options, and the text and files around them.
// It is quick to compile, and holds nothing of the search.
#pragma once

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "base/names.hpp"
#include "base/option_values.hpp"
#include "base/search_options.hpp"
#include "formats/read/load_option_table.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "model/generate.hpp"
