#include "search/sweep/sweep_space.hpp"

#include <charconv>
#include <cmath>

#include "model/words.hpp"
#include "parallel/team.hpp"
#include "search/bounds.hpp"
#include "search/heuristics/heuristics.hpp"
#include "search/sweep/prover.hpp"
#include "search/sweep/scout.hpp"
#include "search/sweep/short_paths.hpp"
#include "search/sweep/sweep_walker.hpp"

namespace orthopack {
namespace {

bool sweeps_along_height(const Problem& problem) { return problem.height < problem.width; }

bool is_symmetric(const Problem& problem) {
  return std::all_of(problem.kinds.begin(), problem.kinds.end(),
                     [](const Kind& kind) { return kind.turns || kind.width == kind.height; });
}

class SweepSpace final : public Space {
 public:
  SweepSpace(const Problem& problem, const SweepSettings& settings)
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
  [[nodiscard]] std::uint64_t default_grain() const override { return 4096; }
  [[nodiscard]] Value bound() const override { return bound_; }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, Seat seat) const override {
    const Standing standing(simplified_, incumbent, bound_);
    const std::size_t bytes = table_bytes(seat);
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
      if (leads && crosswise_ && seat.number + 1 == seat.count) {
        rota.add(std::make_unique<Prover>(standing, *crosswise_, !transposed_, bytes / 4), Rota::rival);
      }
    }
    return std::make_unique<SweepWalker>(standing, model_, transposed_, bytes, seat, std::move(rota));
  }

  [[nodiscard]] std::string format(const Index& index) const override {
    std::vector<std::string> digits;
    for (const std::uint64_t digit : normal(index)) digits.push_back(std::to_string(digit));
    return digits.empty() ? "0" : joined(digits, ".");
  }

  [[nodiscard]] Index parse(std::string_view text) const override {
    Index index;
    for (const std::string_view digit : split(text, '.')) {
      const auto [end, fault] = std::from_chars(digit.data(), digit.data() + digit.size(), index.emplace_back());
      if (fault != std::errc() || end != digit.data() + digit.size()) {
        throw Error(in_quotes(text) + " is not an index of the sweep; join its choices by dots, as in 3.0.12");
      }
    }
    return std::min(normal(index), whole().end);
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
  /// For one worker's proof. Its helpers' tables take up to three quarters as much again.
  [[nodiscard]] std::size_t table_bytes(Seat seat) const {
    constexpr std::size_t default_megabytes_per_core = 28;
    // Threads beyond the cores get less, but enough not to spend their time rebuilding entries.
    const std::size_t cores = std::min(seat.count, available_cores());
    const std::size_t megabytes =
        settings_.table_megabytes > 0
            ? settings_.table_megabytes
            : std::max<std::size_t>(default_megabytes_per_core * cores, std::min(6 * seat.count, 384U));
    return (megabytes << 20) / seat.count * 4 / 7;
  }

  /// No layout lies between a path and that path with a 0 after it, so both are written alike.
  static Index normal(Index index) {
    while (!index.empty() && index.back() == 0) index.pop_back();
    return index;
  }

  SweepSettings settings_;
  Simplified simplified_;
  bool transposed_;
  SweepModel model_;
  std::optional<SweepModel> crosswise_;
  mutable Patience patience_;
  mutable std::atomic<std::uint64_t> next_errand_ = 0;
  alignas(cache_line) mutable std::atomic<Value> bound_;
};

}  // namespace

std::unique_ptr<Space> make_sweep_space(const Problem& problem, const SweepSettings& settings) {
  return std::make_unique<SweepSpace>(problem, settings);
}

}  // namespace orthopack
