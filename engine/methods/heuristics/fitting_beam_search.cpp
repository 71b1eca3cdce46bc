#include <cmath>

#include "methods/heuristics/fitting_beam.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace orthopack {
namespace {

/// Each run is wider than the last, in the other direction, and has a guide of its own.
class FittingBeamSearch final : public Search {
 public:
  FittingBeamSearch(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes)
      : bounds_(bounds), random_(seed), most_bytes_(most_bytes), is_transposed_(random_.below(2) == 0) {}

  bool work(Effort& effort) override {
    while (effort.left() && !bounds_.settled()) {
      if (!beam_) begin_run(effort);
      if (!beam_->advance(effort)) continue;
      if (beam_->has_layout()) bounds_.offer(is_transposed_ ? transposed(beam_->layout()) : beam_->layout());
      beam_.reset();
    }
    return !bounds_.settled();
  }

 private:
  void begin_run(Effort& effort) {
    constexpr double growth = 1.3;
    is_transposed_ = !is_transposed_;
    beam_.emplace(is_transposed_ ? transposed(bounds_.problem()) : bounds_.problem());
    FittingBeam::Guide guide;
    for (double* weight : {&guide.size, &guide.length, &guide.step, &guide.niche_width}) {
      const double up = random_.fraction();
      *weight *= std::exp(up - random_.fraction());
    }
    width_ = std::min(growth * width_, static_cast<double>(1 + most_bytes_ / beam_->bytes_per_state()));
    beam_->start(guide, static_cast<std::size_t>(width_), random_);
    effort.spent += 20 + 4 * static_cast<std::uint64_t>(bounds_.problem().piece_count());
  }

  SharedBounds bounds_;
  Random random_;
  std::size_t most_bytes_;
  bool is_transposed_;
  double width_ = 1;
  std::optional<FittingBeam> beam_;
};

}  // namespace

std::unique_ptr<Search> make_fitting_beam(SharedBounds bounds, std::uint64_t seed, std::size_t most_bytes) {
  if (bounds.problem().piece_count() > FittingBeam::most_pieces) return nullptr;
  return std::make_unique<FittingBeamSearch>(bounds, seed, most_bytes);
}

}  // namespace orthopack
