#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/merging_beam.hpp"

namespace orthopack {
namespace {

/// Layouts of joins alone, or of pinwheels alone, are found much sooner without the other kind of step. So three series
/// of widening runs take turns.
class MergingBeamSearch final : public Search {
 public:
  MergingBeamSearch(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes)
      : bounds_(bounds),
        random_(seed),
        most_width_(1 + most_bytes / MergingBeam::bytes_per_state(bounds.problem().piece_count())) {}

  bool work(Effort& effort) override {
    while (effort.left() && !series_.empty() && !bounds_.settled()) {
      if (!beam_) begin_run(effort);
      const std::uint64_t before = effort.spent;
      const bool has_ended = beam_->advance(effort);
      series_.front().spent += effort.spent - before;
      if (!has_ended) continue;
      if (beam_->has_layout()) bounds_.offer(beam_->layout());
      if (!beam_->has_dropped_states()) series_.erase(series_.begin());
      beam_.reset();
    }
    return !series_.empty() && !bounds_.settled();
  }

 private:
  struct Series {
    bool joins;
    bool pinwheels;
    std::size_t width = 2;
    std::uint64_t spent = 0;
  };

  void begin_run(Effort& effort) {
    std::ranges::stable_sort(series_, {}, [](const Series& series) { return series.spent * (series.joins ? 1 : 4); });
    Series& series = series_.front();
    series.width = std::min(series.width + (series.width + 1) / 2, most_width_);
    MergingBeam::Guide guide{.joins = series.joins, .pinwheels = series.pinwheels};
    for (float* weight : {&guide.side, &guide.balance, &guide.squareness, &guide.pinwheel, &guide.prospects})
      *weight *= static_cast<float>(random_.factor(0.5));
    beam_.emplace(bounds_.problem(), guide, series.width, random_.below(std::size_t{1} << 31));
    effort.spent += 40;
  }

  SharedBounds bounds_;
  Random random_;
  std::size_t most_width_;
  std::vector<Series> series_{{false, true}, {true, false}, {true, true}};  ///< The first has the current run.
  std::optional<MergingBeam> beam_;
};

}  // namespace

std::unique_ptr<Search> make_merging_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes) {
  const Problem& problem = bounds.problem();
  if (problem.piece_area() != problem.area() || problem.piece_count() > MergingBeam::most_pieces) return nullptr;
  if (std::max(problem.width, problem.height) > MergingBeam::longest_side) return nullptr;
  return std::make_unique<MergingBeamSearch>(bounds, seed, most_bytes);
}

}  // namespace orthopack
