// The files in which the literature's benchmarks are published.
#pragma once

#include "formats/read_options.hpp"

namespace orthopack {

class Json;

/// Whether the text starts like a benchmark file, with the number of items and the container on lines of their own.
bool is_research_text(std::string_view text);
/// Finds the layout, unless the options state it.
Reading read_research(std::string_view text, const ReadOptions& options);

/// The blocks of a floorplan, in the layouts of the MCNC and GSRC benchmarks.
bool is_floorplan(std::string_view text);
Reading read_floorplan(std::string_view text, const ReadOptions& options);

bool is_or_datasets(const Json& document);
Reading read_or_datasets(const Json& document, const ReadOptions& options);

}  // namespace orthopack
