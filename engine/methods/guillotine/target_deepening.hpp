#pragma once

#include "methods/guillotine/block_pass.hpp"
#include "methods/guillotine/bundle.hpp"
#include "methods/guillotine/relaxation.hpp"
#include "methods/guillotine/slack_series.hpp"
#include "methods/guillotine/tightening.hpp"

namespace orthopack::guillotine {

/// How many weights are tried. With only one, there is also only one pass, and no beam.
struct TrialLimits {
  int least = 1;  ///< Before the first pass.
  int most = 60;
  /// The effort of trials and passes after which beam passes take turns with them. Absent for never.
  std::optional<double> first_beam = 4e6;
};

/// Plans the passes for one staging. Their target starts at the Lagrangian bound and falls until it reaches the
/// incumbent. In between, better weights and tables get effort in keeping with that of the passes, and so do beam
/// searches for a better incumbent.
class TargetDeepening {
 public:
  TargetDeepening(const BlockModel& model, const WeightScale& scale, const Goal& goal, Staging staging,
                  TrialLimits limits);

  /// No layout of this staging is worth more.
  [[nodiscard]] Value bound() const { return bound_; }
  [[nodiscard]] Value lagrangian_bound() const { return lagrangian_bound_; }
  [[nodiscard]] bool lacks_memory() const { return memory_failures_ > 1; }

  [[nodiscard]] int beams() const { return beams_; }

  /// Works on the tables, until they are ready for a pass.
  std::optional<BlockPass::Plan> prepare(Effort& effort);
  void conclude(const BlockPass& pass);

 private:
  [[nodiscard]] bool wants_better_weights() const;
  void try_weights(Effort& effort);
  void offer_pattern(Layout layout) const;
  [[nodiscard]] BlockPass::Plan next_pass() const;
  [[nodiscard]] bool is_beam_due() const;
  BlockPass::Plan next_beam();
  void conclude_beam(const BlockPass& pass);

  const BlockModel& model_;
  const WeightScale& scale_;
  const Goal& goal_;
  Staging staging_;
  TrialLimits limits_;
  Value bound_ = std::numeric_limits<Value>::max();
  int memory_failures_ = 0;

  Bundle bundle_;
  std::unique_ptr<Relaxation> trial_;
  bool is_trying_ = false;
  int trials_ = 0;
  std::uint64_t trial_effort_ = 0;
  std::unique_ptr<Relaxation> best_;  ///< Until it gives up its tables.
  Value lagrangian_bound_ = std::numeric_limits<Value>::max();

  /// Passes with the relaxation's tables go on beside those with tightened ones, since only they can teach better.
  struct Series {
    std::shared_ptr<const BoundTables> tables;
    SlackSeries slacks;
  };
  Series relaxed_;
  Series tight_;
  std::optional<Tightening> tightening_;
  std::uint64_t pass_effort_ = 0;

  int beams_ = 0;
  int fruitless_beams_ = 0;
  double beam_blocks_ = 0;
  std::uint64_t beam_effort_ = 0;
  Value value_before_beam_ = no_value;
};

}  // namespace orthopack::guillotine
