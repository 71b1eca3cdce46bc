#include "problems/knapsack/knapsack_space.hpp"

#include <cmath>

#include "base/messages.hpp"
#include "feasibility/feasibility_check.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/sweep/destructive_bound.hpp"
#include "methods/sweep/restricted_sweep.hpp"
#include "methods/sweep/short_paths.hpp"
#include "presolve/bounds.hpp"
#include "problems/knapsack/knapsack_walker.hpp"
#include "problems/knapsack/subset_checks.hpp"
#include "search/paths.hpp"

namespace orthopack {
namespace {

bool sweeps_along_height(const Problem& problem) { return problem.height < problem.width; }

class SweepSpace final : public PathSpace {
 public:
  SweepSpace(const Problem& problem, const SearchSettings& settings)
      : settings_(settings),
        simplified_(problem),
        transposed_(settings.transposed ? *settings.transposed : sweeps_along_height(simplified_.problem())),
        model_(transposed_ ? transposed(simplified_.problem()) : simplified_.problem(), settings.rules),
        patience_(simplified_.problem(), settings.sharers),
        bound_(upper_bound(simplified_)) {
    if (settings.helpers && !settings.is_part && !patience_.proof_is_out_of_reach() && !is_symmetric(model_.problem)) {
      crosswise_.emplace(transposed(model_.problem), settings.rules);
    }
  }

  [[nodiscard]] Range whole() const override { return model_.whole(); }
  [[nodiscard]] std::string algorithm() const override { return "sweep"; }
  [[nodiscard]] Value bound() const override { return bound_; }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, Seat seat) const override {
    const Standing standing(simplified_, incumbent, bound_);
    const std::size_t bytes = settings_.table_bytes(seat);
    Rota rota(standing, patience_);
    if (settings_.helpers) {
      rota.add(make_annealer(standing, settings_.seed, seat), Rota::heuristic);
      // These sweep the whole space, which every shard would repeat.
      const bool leads = seat.process == 0 && !settings_.is_part;
      if (model_.plain && !settings_.is_part && patience_.repays_scouts(settings_.time_limit)) {
        rota.add(std::make_unique<Scout>(standing, model_, transposed_, next_errand_, seat, bytes / 4), Rota::scout);
      }
      if (seat.number == 0) rota.add(make_block_patterns(standing), Rota::heuristic);
      if (leads && seat.number == 0) {
        rota.add(std::make_unique<Prover>(standing, model_, transposed_, bytes / 4), Rota::bound);
      }
      if (leads && seat.number == 0) add_trials(rota, standing);
      if (leads && crosswise_ && seat.number + 1 == seat.count) {
        rota.add(std::make_unique<Prover>(standing, *crosswise_, !transposed_, bytes / 4), Rota::rival);
      }
    }
    return std::make_unique<SweepWalker>(standing, model_, transposed_, bytes, seat, std::move(rota));
  }

  [[nodiscard]] SearchOrder order() const override {
    std::vector<std::string> items;
    for (const Shape& shape : model_.shapes) {
      const Placed origin = simplified_.origin(shape.kind, shape.turned);
      items.push_back(std::to_string(origin.kind) + (origin.turned ? "t" : ""));
    }
    return {"sweep-1", transposed_ ? "y" : "x", size_text(model_.problem.width, model_.problem.height),
            joined(items, " ")};
  }

  [[nodiscard]] std::vector<Index> cuts(std::size_t slices) const override {
    std::vector<Index> all = short_paths(model_, slices);
    std::transform(all.begin(), all.end(), all.begin(), normal);
    return all;
  }

  /// A guess from the first column: its shapes come in order, so early ones have far more below them.
  [[nodiscard]] double share_before(const Index& index) const override {
    const auto shapes = static_cast<double>(model_.shapes.size() + 1);
    double before = 0;
    double weight = 1;
    double first = 0;
    for (std::size_t depth = 0; depth < std::min<std::size_t>(index.size(), 5); ++depth) {
      const double digit = std::clamp(static_cast<double>(index[depth]), first, shapes);
      const auto from = [&](double shape) { return std::pow((shapes - shape) / (shapes - first), depth < 2 ? 3 : 2); };
      before += weight * (1 - from(digit));
      if (digit + 1 >= shapes || static_cast<double>(index[depth]) < first) break;
      weight *= from(digit) - from(digit + 1);
      first = digit;
    }
    return before;
  }

 private:
  void add_trials(Rota& rota, Standing standing) const {
    const Problem& problem = simplified_.problem();
    if (problem.piece_count() > most_pieces_to_prove) return;
    SearchSettings own = settings_;
    own.transposed.reset();
    own.intervals = true;
    if (problem.has_minimums()) rota.add(make_required_trial(standing, own), Rota::rival);
    // Where much must be left out, the sweep is faster, since its sets share their work.
    if (problem.piece_area() <= problem.area()) rota.add(make_subset_trials(standing, own), Rota::rival);
  }

  SearchSettings settings_;
  Simplified simplified_;
  bool transposed_;
  SweepModel model_;
  std::optional<SweepModel> crosswise_;
  mutable Patience patience_;
  mutable std::atomic<std::uint64_t> next_errand_ = 0;
  alignas(cache_line) mutable std::atomic<Value> bound_;
};

}  // namespace

std::unique_ptr<Space> make_sweep_space(const Problem& problem, const SearchSettings& settings) {
  return std::make_unique<SweepSpace>(problem, settings);
}

}  // namespace orthopack
