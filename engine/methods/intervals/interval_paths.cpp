#include "methods/intervals/interval_search.hpp"
#include "methods/intervals/profile.hpp"

namespace orthopack {
namespace {

void list_paths(const IntervalModel& model, Profiles& profiles, std::size_t length, Index& path,
                std::vector<Index>& paths) {
  const std::size_t depth = path.size();
  if (depth == length) return paths.push_back(path);
  for (auto choice = next_choice(model, depth, profiles.domains(depth), 0); choice;
       choice = next_choice(model, depth, profiles.domains(depth), choice->digit + 1)) {
    if (!confine(model, profiles.child_of(depth), model.steps[depth].piece, choice->domain)) continue;
    path.push_back(choice->digit);
    list_paths(model, profiles, length, path, paths);
    path.pop_back();
  }
}

}  // namespace

std::vector<Index> short_paths(const IntervalModel& model, std::size_t wanted) {
  Profiles profiles(model);
  std::vector<Index> most;
  if (!fill_root(model, profiles[0])) return most;
  for (std::size_t length = 1; length <= model.steps.size() && most.size() < wanted; ++length) {
    Index path;
    std::vector<Index> paths;
    list_paths(model, profiles, length, path, paths);
    if (paths.size() > most.size()) most = std::move(paths);
  }
  return most;
}

}  // namespace orthopack
