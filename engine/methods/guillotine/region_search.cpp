#include "methods/guillotine/region_search.hpp"

#include <cmath>

#include "model/cut_plan.hpp"
#include "model/cut_strips.hpp"
#include "presolve/bounds.hpp"

namespace orthopack::guillotine {
namespace {

// A search gives way to a dive after a pass of up to five times this effort, or after so much in all.
constexpr std::uint64_t hard_pass_effort = 150'000;
constexpr std::uint64_t most_search_effort = 10'000'000;
/// A walk ends after so many refills in a row that gain nothing.
constexpr int fruitless_refills = 3;

}  // namespace

void RegionSearch::suggest(Layout layout) {
  const Value value = value_of(problem_, layout);
  if (value <= best_value_) return;
  best_value_ = value;
  best_ = std::move(layout);
}

/// Two walks in three start from an empty sheet, and the third from the best layout. A dive seldom beats the best
/// before smaller refills have mended its end.
void RegionSearch::begin_refill(Effort& effort) {
  if (refills_left_-- == 0) {
    layout_ = walks_++ % 3 < 2 && !problem_.has_minimums() ? Layout{} : best_;
    value_ = value_of(problem_, layout_);
    refills_left_ = fruitless_refills;
  }
  constexpr double fewest = 10;
  const double most = std::max(fewest, 1.1 * static_cast<double>(layout_.size()));
  choose_region(static_cast<std::size_t>(fewest * std::pow(most / fewest, random_.fraction())));
  jitter_ = 0.01 * random_.fraction();
  shortfall_ = 0.03 * std::exp(2 * random_.fraction() - 1);
  patience_ = thoroughness_ * std::pow(5, random_.fraction());
  begin_search(true, effort);
}

/// From the sheet downwards, it moves the strips that stay to the low end of their board, and goes on in the rest.
void RegionSearch::choose_region(std::size_t most_pieces) {
  AxisNumber axis = tally_cuts(problem_, layout_, rules_).value().first_axis;
  region_rules_ = rules_;
  outside_.clear();
  inside_ = layout_;
  corner_ = {0, 0};
  Layout chosen;
  for (int stage = 0; inside_.size() > most_pieces; ++stage, axis = across(axis)) {
    region_rules_ = CutRules::starting_on(axis, rules_.stages - stage);
    std::vector<Strip> strips = strips_of(problem_, inside_, axis);
    random_.shuffle(strips);
    const Placed* drawn = &inside_[random_.below(inside_.size())];
    std::iter_swap(strips.begin(), std::ranges::find_if(strips, [&](const Strip& strip) {
                     return drawn >= &strip.pieces.front() && drawn <= &strip.pieces.back();
                   }));
    chosen.clear();
    for (const Strip& strip : strips) {
      if (chosen.empty() || chosen.size() + strip.pieces.size() <= most_pieces) {
        chosen.insert(chosen.end(), strip.pieces.begin(), strip.pieces.end());
        continue;
      }
      Sides low = corner_of(strip.pieces.front());
      for (const Placed& piece : strip.pieces) low = {std::min(low[0], piece.x), std::min(low[1], piece.y)};
      for (const Placed& piece : strip.pieces)
        outside_.push_back({piece.kind, piece.turned, piece.x - low[0] + corner_[0], piece.y - low[1] + corner_[1]});
      corner_[axis] += strip.end - strip.begin;
    }
    inside_.swap(chosen);
  }
}

void RegionSearch::begin_search(bool must_improve, Effort& effort) {
  effort.spent += 100 + 20 * (layout_.size() + problem_.kinds.size());
  Problem region{problem_.width - corner_[0], problem_.height - corner_[1], problem_.kinds};
  for (const Placed& piece : outside_) {
    Kind& kind = region.kinds[piece.kind];
    --kind.max_count;
    kind.min_count = std::max<std::int64_t>(0, kind.min_count - 1);
  }
  const auto most = static_cast<double>(std::ranges::max(region.kinds, {}, &Kind::value).value + 1);
  for (Kind& kind : region.kinds)
    kind.value =
        std::llround(1e8 * static_cast<double>(kind.value) / most * (1 + jitter_ * (2 * random_.fraction() - 1)));
  jittered_value_ = must_improve ? value_of(region, inside_) : no_value;
  region_.emplace(region);
  found_.reset();
  strip_.reset();
  is_too_hard_ = false;
  spent_ = 0;
  Goal goal{[this] { return jittered_value_; },
            [this](Layout layout) {
              jittered_value_ = value_of(region_->problem(), layout);
              found_ = std::move(layout);
            }};
  const auto on_complete_pass = [this](const BlockPass& pass) {
    choose_strip(pass);
    is_too_hard_ = static_cast<double>(pass.effort()) > patience_ * hard_pass_effort;
  };
  search_.emplace(region_->problem(), upper_bound(*region_), std::move(goal),
                  ExactSearch::Settings{.rules = region_rules_,
                                        .most_bytes = most_bytes_,
                                        .most_points = 300'000,
                                        .trials = {3, std::max(4, static_cast<int>(20 * thoroughness_)), std::nullopt},
                                        .on_complete_pass = on_complete_pass});
  worker_.emplace(*search_);
}

/// By the weight that the strip and the rest of the board promise. Pieces that are worth more than they weigh get a
/// bonus, since the bound counts on all of them being placed.
void RegionSearch::choose_strip(const BlockPass& pass) {
  constexpr std::size_t blocks_per_cell = 8;
  const BlockModel& model = pass.model();
  const Staging staging = pass.plan().staging;
  const WeightTable& inside = pass.plan().tables->inside.back();
  const double bonus = 0.06 * random_.fraction();
  double noise = 0.02 * random_.fraction() * inside.at(model.corner());
  noise *= random_.fraction();
  std::tuple<double, const Block*, AxisNumber> best{std::numeric_limits<double>::lowest(), nullptr, 0};
  for (const std::unique_ptr<Cell>& cell : pass.store().cells()) {
    for (const AxisNumber axis : both_axes) {
      if (!staging.joins(staging.top, axis)) continue;
      GridPoint rest = model.corner();
      rest[axis] = model.grids[axis].minus(rest[axis], cell->point[axis]);
      for (const Block& block : std::span(cell->blocks).first(std::min(cell->blocks.size(), blocks_per_cell))) {
        const double promise = block.weight + bonus * (pass.scale().as_weight(block.value) - block.weight) +
                               (1 - shortfall_) * inside.at(rest) + noise * random_.fraction();
        if (promise > std::get<0>(best)) best = {promise, &block, axis};
      }
    }
  }
  if (const auto& [promise, block, axis] = best; block != nullptr) strip_ = {layout_of(model, *block), axis};
}

void RegionSearch::fix(const Layout& pieces) {
  for (const Placed& piece : region_->restore(pieces))
    outside_.push_back({piece.kind, piece.turned, piece.x + corner_[0], piece.y + corner_[1]});
}

void RegionSearch::dive(Effort& effort) {
  if (outside_.empty()) thoroughness_ = std::min(1.0, 1.2 * thoroughness_);
  const AxisNumber axis = strip_->axis;
  const std::size_t fixed_before = outside_.size();
  fix(strip_->pieces);
  for (const Placed& piece : std::span(outside_).subspan(fixed_before))
    corner_[axis] =
        std::max(corner_[axis], corner_of(piece)[axis] + sides_of(problem_.kinds[piece.kind], piece.turned)[axis]);
  region_rules_ = CutRules::starting_on(axis, region_rules_.stages);
  begin_search(false, effort);
}

bool RegionSearch::accept_refill() {
  fix(*found_);
  const Value value = value_of(problem_, outside_);
  const double temperature = 0.02 * static_cast<double>(value_) / static_cast<double>(outside_.size() + 1);
  if (static_cast<double>(value_ - value) > -temperature * std::log(1 - random_.fraction())) return false;
  // A search with more stages than pieces ignores their limit, so its strips may run the other way.
  if (!tally_cuts(problem_, outside_, rules_)) return false;
  layout_.swap(outside_);
  if (value > std::exchange(value_, value)) refills_left_ = fruitless_refills;
  if (value <= best_value_) return false;
  suggest(layout_);
  return true;
}

bool RegionSearch::work(Effort& effort) {
  if (!search_) begin_refill(effort);
  const std::uint64_t before = effort.spent;
  worker_->work(effort);
  spent_ += effort.spent - before;
  const ExactSearch::State state = search_->state();
  if (state == ExactSearch::State::open && !is_too_hard_ && spent_ < most_search_effort) return false;
  // Presolving tiny pieces takes milliseconds, and no search follows whose effort would hide that.
  if (state == ExactSearch::State::too_large) effort.spent += hard_pass_effort;
  worker_.reset();
  search_.reset();
  if (state == ExactSearch::State::proved || !strip_) return found_ && accept_refill();
  dive(effort);
  return false;
}

}  // namespace orthopack::guillotine
