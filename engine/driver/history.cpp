#include "driver/history.hpp"

#include "base/limits.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack {

void extend_history(std::vector<Milestone>& history, const Milestone& row) {
  if (history.empty() ? !row.objective && !row.bound
                      : row.objective == history.back().objective && row.bound == history.back().bound)
    return;
  if (history.size() >= limits::history_rows) {
    std::vector<Milestone> kept{history.front()};
    for (std::size_t i = 1; i < history.size(); ++i) {
      const bool reaches_best = history[i].objective == row.objective && history[i - 1].objective != row.objective;
      if (i % 2 == 0 || reaches_best) kept.push_back(history[i]);
    }
    history = std::move(kept);
  }
  history.push_back(row);
}

void stamp(Result& result, double seconds) {
  result.stats.seconds = seconds;
  result.version = version();
  extend_history(result.history, {seconds, result.objective, result.bound});
}

}  // namespace orthopack
