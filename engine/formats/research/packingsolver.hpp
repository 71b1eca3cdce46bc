// PackingSolver keeps a job in several files: NAME_items.csv, and beside it NAME_bins.csv, NAME_defects.csv and
// NAME_parameters.csv.
#pragma once

#include <array>

#include "formats/read_options.hpp"

namespace orthopack {

struct JobFile {
  std::string path;
  std::string bytes;
};

struct JobFiles {
  std::optional<JobFile> bins;
  std::optional<JobFile> defects;
  std::optional<JobFile> parameters;
};

/// Those that lie beside the items, or beside the bins if their path is given. Empty for each that is not there.
std::array<std::string, 3> packingsolver_paths(const std::string& items_path, const std::string& bins_path);
JobFiles find_packingsolver_files(const std::string& items_path, const std::string& bins_path);

/// Adds them to the items' reading. Throws Error at what cannot be honoured.
void add_packingsolver_files(const JobFiles& files, const ReadOptions& options, Reading& reading);

}  // namespace orthopack
