#include "methods/heuristics/fitting_beam.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace orthopack {
namespace {

/// Each run is wider than the last, in the other direction, and varies the guide anew.
class FittingBeamSearch final : public Search {
 public:
  using MakeBeam = decltype(&make_skyline_fitting);

  FittingBeamSearch(SharedBounds bounds, MakeBeam make, const FittingBeam::Guide& guide, std::uint64_t seed,
                    std::size_t most_bytes)
      : bounds_(bounds),
        make_(make),
        guide_(guide),
        random_(seed),
        most_width_(1 + most_bytes / FittingBeam::bytes_per_state(bounds.problem())),
        is_transposed_(random_.below(2) == 0) {}

  bool work(Effort& effort) override {
    while (effort.left() && !bounds_.settled()) {
      if (!beam_) begin_run(effort);
      if (!beam_->advance(effort)) continue;
      if (auto layout = beam_->layout())
        bounds_.offer(is_transposed_ ? transposed(std::move(*layout)) : std::move(*layout));
      beam_.reset();
    }
    return !bounds_.settled();
  }

 private:
  /// Of a layout that is an improvement.
  [[nodiscard]] Area least_area() const {
    const Problem& problem = bounds_.problem();
    const Wide area =
        problem.places_all()
            ? problem.piece_area()
            : Wide{std::max<Value>(bounds_.value(), 0)} * problem.kinds[0].area() / problem.kinds[0].value + 1;
    return static_cast<Area>(std::min<Wide>(area, problem.area() + 1));
  }

  void begin_run(Effort& effort) {
    constexpr double growth = 1.25;
    is_transposed_ = !is_transposed_;
    width_ = std::min(growth * width_, static_cast<double>(most_width_));
    FittingBeam::Run run{guide_, static_cast<std::size_t>(width_), least_area(), random_.below(std::size_t{1} << 31)};
    for (double* weight :
         {&run.guide.size, &run.guide.reach, &run.guide.upright, &run.guide.step, &run.guide.niche_width})
      *weight *= random_.factor(0.4);
    beam_ = make_(is_transposed_ ? transposed(bounds_.problem()) : bounds_.problem(), run);
    effort.spent +=
        20 + 4 * static_cast<std::uint64_t>(bounds_.problem().piece_count()) + bounds_.problem().kinds.size() / 4;
  }

  SharedBounds bounds_;
  MakeBeam make_;
  FittingBeam::Guide guide_;
  Random random_;
  std::size_t most_width_;
  bool is_transposed_;
  double width_ = 2;
  std::unique_ptr<FittingBeam> beam_;
};

bool has_few_enough_pieces(const Problem& problem) {
  return problem.piece_count() > 0 && problem.piece_count() <= FittingBeam::most_pieces;
}

}  // namespace

std::unique_ptr<Search> make_fitting_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes) {
  if (!has_few_enough_pieces(bounds.problem())) return nullptr;
  return std::make_unique<FittingBeamSearch>(bounds, make_skyline_fitting, FittingBeam::Guide{}, seed, most_bytes);
}

std::unique_ptr<Search> make_board_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes) {
  const Problem& problem = bounds.problem();
  if (!has_few_enough_pieces(problem)) return nullptr;
  if (!problem.places_all() && (problem.has_minimums() || !valued_by_area(problem))) return nullptr;
  const FittingBeam::Guide guide{.area = 2.3,
                                 .size = 0.7,
                                 .thickness = 3,
                                 .reach = 1.2,
                                 .upright = 0,
                                 .noise = 0.09,
                                 .waste = 2.9,
                                 .rows = 0.75,
                                 .columns = 0.4,
                                 .step = 9,
                                 .step_height = 0.9};
  return std::make_unique<FittingBeamSearch>(bounds, make_board_fitting, guide, seed, most_bytes);
}

}  // namespace orthopack
