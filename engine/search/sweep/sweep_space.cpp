#include "search/sweep/sweep_space.hpp"

#include <charconv>
#include <cmath>

#include "model/words.hpp"
#include "search/bounds.hpp"
#include "search/heuristics/heuristics.hpp"
#include "search/sweep/prover.hpp"
#include "search/sweep/scout.hpp"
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
        patience_(simplified_.problem()),
        bound_(upper_bound(simplified_)) {
    if (settings.helpers && !patience_.proof_is_out_of_reach() && !is_symmetric(model_.problem)) {
      crosswise_.emplace(transposed(model_.problem), settings.rules);
    }
  }

  [[nodiscard]] Range whole() const override { return {{}, {model_.shapes.size() + 1}}; }
  [[nodiscard]] std::uint64_t default_grain() const override { return 4096; }
  [[nodiscard]] Value bound() const override { return bound_; }

  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, Seat seat) const override {
    const Standing standing(simplified_, incumbent, bound_);
    Rota rota(standing, patience_);
    if (settings_.helpers) {
      rota.add(make_annealer(standing, settings_.seed, seat), Rota::heuristic);
      if (seat.number == 0) {
        rota.add(make_block_patterns(standing), Rota::heuristic);
        if (model_.plain && !patience_.proof_is_out_of_reach())
          rota.add(std::make_unique<Scout>(standing, model_, transposed_), Rota::scout);
        rota.add(std::make_unique<Prover>(standing, model_, transposed_), Rota::bound);
      }
      if (crosswise_ && seat.number + 1 == seat.count) {
        rota.add(std::make_unique<Prover>(standing, *crosswise_, !transposed_), Rota::rival);
      }
    }
    constexpr std::size_t default_bytes_each = std::size_t{16} << 20;
    constexpr std::size_t default_bytes_in_all = std::size_t{256} << 20;
    const std::size_t bytes = settings_.table_megabytes > 0
                                  ? (settings_.table_megabytes << 20) / seat.count
                                  : std::min(default_bytes_each, default_bytes_in_all / seat.count);
    return std::make_unique<SweepWalker>(standing, model_, transposed_, bytes, std::move(rota));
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
  alignas(cache_line) mutable std::atomic<Value> bound_;
};

}  // namespace

std::unique_ptr<Space> make_sweep_space(const Problem& problem, const SweepSettings& settings) {
  return std::make_unique<SweepSpace>(problem, settings);
}

}  // namespace orthopack
