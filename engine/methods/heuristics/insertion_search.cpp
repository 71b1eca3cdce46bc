#include <cmath>

#include "base/random.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/sequence_pair.hpp"

namespace orthopack {
namespace {

/// Floating point only steers this search. What it offers is valued exactly.
class InsertionSearch final : public Search {
 public:
  InsertionSearch(SharedBounds bounds, std::uint64_t seed)
      : bounds_(bounds), problem_(bounds.problem()), random_(seed), pair_(problem_.width, problem_.height) {}

  bool work(Effort& effort) override {
    // A move takes time quadratic in the placed pieces, and linear in the kinds.
    constexpr std::size_t most_pieces = 100;
    constexpr std::size_t most_kinds = 500;
    if (problem_.kinds.size() > most_kinds || problem_.has_minimums()) return false;
    while (effort.left() && !bounds_.settled()) {
      if (moves_ >= run_moves_) begin_run();
      if (++moves_ % 100 == 0) reweigh();
      move(most_pieces, effort);
      if (pair_.members().size() >= most_pieces) return false;
    }
    return true;
  }

 private:
  struct Stock {
    std::int64_t left;
    double extra_weight;  ///< It grows while a dense piece is left out, so that others make way.
    double log_area;
    double log_density;
  };

  void begin_run() {
    const auto pieces = static_cast<double>(std::max<std::size_t>(pair_.members().size(), 10));
    run_moves_ = static_cast<std::uint64_t>(pieces * std::min(50 * std::pow(3, runs_++), 1500.0));
    moves_ = 0;
    mean_value_ = static_cast<double>(bounds_.bound()) / pieces;
    value_ = 0;
    pair_.assign({});
    stock_.clear();
    for (const Kind& kind : problem_.kinds) {
      const double log_area = std::log(static_cast<double>(kind.area()));
      stock_.push_back({kind.max_count, 0, log_area, std::log(static_cast<double>(kind.value)) - log_area});
    }
  }

  void reweigh() {
    const double dense = std::log(0.7 * static_cast<double>(bounds_.bound()) / static_cast<double>(problem_.area()));
    for (std::size_t kind = 0; kind < stock_.size(); ++kind) {
      Stock& stock = stock_[kind];
      stock.extra_weight *= 0.98;
      if (stock.left > 0 && stock.log_density > dense)
        stock.extra_weight += 0.015 * static_cast<double>(problem_.kinds[kind].value);
    }
  }

  /// The change is that of the stock, so positive for a piece that is taken out.
  void book(std::uint32_t kind, std::int64_t change) {
    stock_[kind].left += change;
    value_ -= change * problem_.kinds[kind].value;
    loss_ +=
        static_cast<double>(change) * (static_cast<double>(problem_.kinds[kind].value) + stock_[kind].extra_weight);
    changes_.emplace_back(kind, change);
  }

  /// Mostly takes out pieces that are close in both orders, and so in the layout.
  void ruin() {
    const std::vector<SequencePair::Member>& members = pair_.members();
    if (members.empty()) return;
    const auto centre = static_cast<std::int32_t>(random_.below(members.size()));
    const std::int32_t second = members[centre].second;
    const bool stays_close = random_.fraction() < 0.8;
    for (std::size_t count = std::min(1 + random_.below(6), members.size()); count > 0; --count) {
      std::pair<double, std::size_t> closest{1e9, random_.below(members.size())};
      for (std::int32_t first = 0; stays_close && first < std::ssize(members); ++first) {
        const int distance = 1 + std::abs(first - centre) + std::abs(members[first].second - second);
        if (0.3 * distance < closest.first) closest = std::min(closest, {distance * (0.3 + random_.fraction()), first});
      }
      book(members[closest.second].kind, 1);
      pair_.erase(closest.second);
    }
  }

  /// Returns whether a slot takes the kind.
  bool insert(std::uint32_t number, const std::vector<SequencePair::Slot>& slots, std::size_t rule) {
    const Kind& kind = problem_.kinds[number];
    const SequencePair::Slot* best = nullptr;
    bool best_turned = false;
    double least_cost = std::numeric_limits<double>::max();
    for (int turned = 0; turned <= (kind.turns ? 1 : 0); ++turned) {
      const Length width = kind.placed_width(turned == 1);
      const Length height = kind.placed_height(turned == 1);
      for (const SequencePair::Slot& slot : slots) {
        if (slot.width < width || slot.height < height) continue;
        const auto [closer, further] = std::minmax({slot.width - width, slot.height - height});
        const Area rest = Area{slot.width} * slot.height - kind.area();
        const Area offcut = std::min((slot.width - width) * height, (slot.height - height) * width);
        const auto cost = static_cast<double>(1 + (rule == 0   ? rest
                                                   : rule == 1 ? 100 * closer + further
                                                               : offcut + rest / 20));
        if (cost >= least_cost) continue;
        const double noisy = cost * (1 + 0.3 * random_.fraction());
        if (noisy < least_cost) std::tie(least_cost, best, best_turned) = std::tuple(noisy, &slot, turned == 1);
      }
    }
    if (best == nullptr) return false;
    pair_.insert(*best, {number, best_turned, static_cast<std::int32_t>(kind.placed_width(best_turned)),
                         static_cast<std::int32_t>(kind.placed_height(best_turned))});
    book(number, -1);
    return true;
  }

  void recreate(std::size_t most_pieces, Effort& effort) {
    const double noise = 5 * random_.fraction();
    const double density_power = 1.5 * random_.fraction();
    const std::size_t rule = random_.below(3);
    order_.clear();
    for (std::uint32_t kind = 0; kind < stock_.size(); ++kind) {
      const Stock& stock = stock_[kind];
      if (stock.left > 0)
        order_.emplace_back(stock.log_area + density_power * stock.log_density + noise * random_.fraction(), kind);
    }
    std::sort(order_.begin(), order_.end());
    effort.spent += 4 + order_.size();
    while (!order_.empty() && pair_.members().size() < most_pieces) {
      std::array<Length, 2> least{problem_.width, problem_.height};
      for (const auto& [key, number] : order_) {
        const Kind& kind = problem_.kinds[number];
        least = {std::min({least[0], kind.width, kind.placed_width(kind.turns)}),
                 std::min({least[1], kind.height, kind.placed_height(kind.turns)})};
      }
      const auto& slots = pair_.slots(static_cast<std::int32_t>(least[0]), static_cast<std::int32_t>(least[1]));
      effort.spent += 4 + pair_.members().size() * pair_.members().size() / 40 + slots.size();
      while (!order_.empty() && !insert(order_.back().second, slots, rule)) order_.pop_back();
      if (!order_.empty() && stock_[order_.back().second].left == 0) order_.pop_back();
    }
  }

  void move(std::size_t most_pieces, Effort& effort) {
    saved_ = pair_.members();
    changes_.clear();
    loss_ = 0;
    ruin();
    recreate(most_pieces, effort);
    if (value_ > bounds_.value()) bounds_.offer(pair_.layout());
    const double progress = static_cast<double>(moves_) / static_cast<double>(run_moves_);
    const double temperature = 0.04 * mean_value_ * std::pow(0.3, progress);
    if (loss_ <= -temperature * std::log(1 - random_.fraction())) return;
    pair_.assign(saved_);
    for (std::size_t i = 0, made = changes_.size(); i < made; ++i) book(changes_[i].first, -changes_[i].second);
  }

  SharedBounds bounds_;
  const Problem& problem_;
  Random random_;
  SequencePair pair_;
  std::vector<Stock> stock_;  ///< By kind.
  Value value_ = 0;

  int runs_ = 0;
  std::uint64_t run_moves_ = 0;
  std::uint64_t moves_ = 0;
  double mean_value_ = 0;

  // Of the current move.
  std::vector<SequencePair::Member> saved_;
  std::vector<std::pair<std::uint32_t, std::int64_t>> changes_;
  std::vector<std::pair<double, std::uint32_t>> order_;  ///< The last is inserted first.
  double loss_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_insertion_search(SharedBounds bounds, std::uint64_t seed) {
  return std::make_unique<InsertionSearch>(bounds, seed);
}

}  // namespace orthopack
