#include <cmath>

#include "base/random.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/skyline_beam.hpp"

namespace orthopack {
namespace {

/// Every run varies the guide of the best one so far. Half of them keep the first moves of the best layout, and spend a
/// wider beam on the rest.
class BeamSearch final : public Search {
 public:
  BeamSearch(SharedBounds bounds, std::uint64_t seed) : bounds_(bounds), random_(seed) {}

  bool work(Effort& effort) override {
    constexpr double most_pieces = 5000;
    const Problem& problem = bounds_.problem();
    if (problem.kinds.empty() || problem.kinds.size() > SkylineBeam::most_kinds || problem.has_minimums()) return false;
    if (beams_.empty()) {
      beams_.emplace_back(problem);
      if (pieces() > most_pieces) return false;
      beams_.emplace_back(transposed(problem));
      effort.spent += 1000 + 20 * problem.kinds.size();
      best_fresh_.settings.is_transposed = problem.width > problem.height;
      begin_run(effort);
    }
    while (effort.left() && !bounds_.settled()) {
      if (!beam().advance(effort)) continue;
      end_run();
      if (pieces() > most_pieces) return false;
      begin_run(effort);
    }
    return true;
  }

 private:
  struct Settings {
    SkylineBeam::Guide guide;
    bool is_transposed = false;
  };
  struct Outcome {
    Settings settings;
    Value value = 0;
  };

  SkylineBeam& beam() { return beams_[settings_.is_transposed ? 1 : 0]; }
  /// Of a layout. Tiny pieces of little value can make them far more than the first guess.
  [[nodiscard]] double pieces() const {
    return std::max(beams_[0].typical_pieces(), static_cast<double>(best_moves_.size()));
  }

  void vary_guide() {
    SkylineBeam::Guide& guide = settings_.guide;
    for (double* weight :
         {&guide.gain, &guide.lateness, &guide.area, &guide.step, &guide.step_height, &guide.highest_step})
      *weight *= random_.factor(1.2);
    guide.tries_both_ends = random_.below(3) == 0;
  }

  void begin_run(Effort& effort) {
    constexpr std::size_t first_fresh_runs = 6;
    constexpr double most_bytes = 16e6;
    settings_ = best_fresh_.settings;
    if (++runs_ > 1) vary_guide();
    const auto kinds = static_cast<double>(bounds_.problem().kinds.size());
    double width = std::pow(static_cast<double>(runs_), 0.7) * std::min(4.0, 2000 / pieces());
    kept_moves_ = 0;
    if (runs_ > first_fresh_runs && random_.below(2) == 0) {
      const double redone = std::pow(0.1, random_.fraction());
      kept_moves_ = static_cast<std::size_t>((1 - redone) * static_cast<double>(best_moves_.size()));
      width /= redone;
    }
    if (kept_moves_ > 0) {
      settings_.is_transposed = best_.settings.is_transposed;
    } else if (runs_ == 2 || (runs_ > 2 && random_.below(5) == 0)) {
      settings_.is_transposed = !settings_.is_transposed;
    }
    width = std::clamp(width, 1.0, most_bytes / (1000 + 4 * kinds + 16 * pieces()));
    beam().start(settings_.guide, static_cast<std::size_t>(width), std::span(best_moves_).first(kept_moves_),
                 kept_moves_ > 0 ? best_.value : best_fresh_.value);
    effort.spent += 10 + 4 * kept_moves_;
  }

  void end_run() {
    const Outcome outcome{settings_, beam().value()};
    // Ties must not count here: the guide would drift without end once nothing better exists.
    if (kept_moves_ == 0 && outcome.value > best_fresh_.value) best_fresh_ = outcome;
    if (outcome.value < best_.value) return;
    best_ = outcome;
    best_moves_ = beam().moves();
    if (outcome.value <= bounds_.value()) return;
    Layout layout = beam().layout_of(best_moves_);
    bounds_.offer(settings_.is_transposed ? transposed(std::move(layout)) : std::move(layout));
  }

  SharedBounds bounds_;
  Random random_;
  std::vector<SkylineBeam> beams_;  ///< Of the problem, and of its transpose.
  std::size_t runs_ = 0;
  Settings settings_;
  std::size_t kept_moves_ = 0;
  Outcome best_fresh_;  ///< Of the runs from an empty container.
  Outcome best_;
  std::vector<SkylineBeam::Move> best_moves_;
};

}  // namespace

std::unique_ptr<Search> make_beam_search(SharedBounds bounds, std::uint64_t seed) {
  return std::make_unique<BeamSearch>(bounds, seed);
}

}  // namespace orthopack
