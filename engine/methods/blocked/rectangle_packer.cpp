#include "methods/blocked/rectangle_packer.hpp"

#include <cmath>
#include <limits>

#include "model/cut_plan.hpp"

namespace orthopack {
namespace {

constexpr std::size_t comparisons_per_effort = 10;
/// On a sheet with more, a move refills only the surroundings of so many.
constexpr std::size_t window_pieces = 40;

}  // namespace

RectanglePacker::RectanglePacker(const Problem& problem, const SheetRoom& room, const std::optional<CutRules>& rules,
                                 std::uint64_t seed)
    : problem_(problem), room_(room), rules_(rules), random_(seed), spaces_(problem, room, rules) {
  for (const Kind& kind : problem.kinds) {
    const double density = (static_cast<double>(kind.value) + 1e-9) / static_cast<double>(kind.area());
    logs_.push_back({std::log(static_cast<double>(kind.area())), std::log(density)});
    best_density_ = std::max(best_density_, density);
  }
  constexpr double blocked_in_a_tile = 60;
  const double area =
      static_cast<double>(problem.area()) * blocked_in_a_tile / static_cast<double>(room.blocked.size() + 1);
  for (const AxisNumber axis : both_axes)
    tile_[axis] = std::max(static_cast<Length>(std::sqrt(area)), 2 * room.least[axis]);
  load({});
}

void RectanglePacker::load(Layout layout) {
  layout_ = std::move(layout);
  is_moving_ = false;
  tile_corner_ = {0, layout_.empty() && room_.is_intricate() ? 0 : room_.sides[1]};
  placed_.assign(problem_.kinds.size(), 0);
  value_ = 0;
  lacking_area_ = 0;
  for (const Kind& kind : problem_.kinds) lacking_area_ += Wide{kind.area()} * kind.min_count;
  for (const Placed& piece : layout_) count(piece.kind, 1);
  if (rules_ && !layout_.empty()) first_axis_ = tally_cuts(problem_, layout_, *rules_).value().first_axis;
}

void RectanglePacker::count(std::uint32_t kind, std::int64_t change) {
  const Kind& own = problem_.kinds[kind];
  lacking_area_ +=
      Wide{own.area()} * (std::min(placed_[kind], own.min_count) - std::min(placed_[kind] + change, own.min_count));
  placed_[kind] += change;
  value_ += change * own.value;
}

double RectanglePacker::gain() const {
  return static_cast<double>(value_) - 2 * best_density_ * static_cast<double>(lacking_area_);
}

Rectangle RectanglePacker::next_tile() {
  // Tiles overlap by half, so that their edges leave no seams.
  const Rectangle window = Rectangle::at(tile_corner_, {2 * tile_[0], 2 * tile_[1]});
  tile_corner_[0] += tile_[0];
  if (tile_corner_[0] >= room_.sides[0]) tile_corner_ = {0, tile_corner_[1] + tile_[1]};
  if (value_ == problem_.piece_value()) tile_corner_[1] = room_.sides[1];
  kept_ = layout_.size();
  removed_.clear();
  return window;
}

Rectangle RectanglePacker::ruin() {
  const Sides point{random_.between(0, room_.sides[0]), random_.between(0, room_.sides[1])};
  // Weighing the axes differently takes off rows and columns as well as patches.
  const double share = random_.fraction();
  const auto is_further = [&](const Placed& a, const Placed& b) {
    const auto distance = [&](const Placed& piece) {
      const auto [begin, end] = outline_of(problem_, piece);
      return share * static_cast<double>(std::abs(begin[0] + end[0] - 2 * point[0])) +
             (1 - share) * static_cast<double>(std::abs(begin[1] + end[1] - 2 * point[1]));
    };
    return distance(a) > distance(b);
  };
  Rectangle window{{}, room_.sides};
  auto near = layout_.begin();
  if (layout_.size() > window_pieces) {
    near = layout_.end() - window_pieces;
    std::nth_element(layout_.begin(), near, layout_.end(), is_further);
    window = {point, point};
    for (auto piece = near; piece != layout_.end(); ++piece) {
      const auto [begin, end] = outline_of(problem_, *piece);
      for (const AxisNumber axis : both_axes) {
        window.begin[axis] = std::min(window.begin[axis], begin[axis] - room_.least[axis]);
        window.end[axis] = std::max(window.end[axis], end[axis] + room_.least[axis]);
      }
    }
  }
  if (room_.is_intricate() && random_.below(4) == 0) {
    // Far from all pieces too, and at times large enough for any.
    const Length factor = Length{1} << random_.below(1 + random_.below(6));
    window = Rectangle::at({point[0] - factor * tile_[0], point[1] - factor * tile_[1]},
                           {2 * factor * tile_[0], 2 * factor * tile_[1]});
  }
  std::stable_sort(near, layout_.end(), is_further);
  kept_ = layout_.size() - std::min(layout_.size(), 1 + random_.below(1 + random_.below(12)));
  removed_.assign(layout_.begin() + static_cast<std::ptrdiff_t>(kept_), layout_.end());
  layout_.resize(kept_);
  for (const Placed& piece : removed_) count(piece.kind, -1);
  return window;
}

void RectanglePacker::order_kinds() {
  constexpr double required_first = 1000;
  const double noise = 2 * random_.fraction();
  const double density_power = 6 * random_.fraction();
  Sides longest{};
  for (const Rectangle& space : spaces_.all())
    longest = {std::max(longest[0], space.side(0)), std::max(longest[1], space.side(1))};
  const Problem largest{longest[0], longest[1], {}};
  order_.clear();
  for (std::uint32_t number = 0; number < placed_.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    if (placed_[number] == kind.max_count || !largest.fits(kind)) continue;
    order_.emplace_back(logs_[number][0] + noise * random_.fraction() +
                            (placed_[number] < kind.min_count ? required_first : density_power * logs_[number][1]),
                        number);
  }
  std::ranges::sort(order_);
}

bool RectanglePacker::insert(std::uint32_t number, Effort& effort) {
  const Kind& kind = problem_.kinds[number];
  const std::vector<Rectangle>& spaces = spaces_.all();
  effort.spent += 1 + spaces.size() / comparisons_per_effort;
  std::optional<std::pair<std::size_t, bool>> best;
  double least_cost = std::numeric_limits<double>::max();
  for (int turned = 0; turned <= (kind.turns ? 1 : 0); ++turned) {
    const Sides sides = sides_of(kind, turned == 1);
    for (std::size_t i = 0; i < spaces.size(); ++i) {
      const Rectangle& space = spaces[i];
      if (!space.holds(sides)) continue;
      // What is left when as many copies as fit lie side by side.
      const auto spare = [&](AxisNumber axis) {
        return kind.max_count - placed_[number] > 1 ? space.side(axis) % sides[axis] : space.side(axis) - sides[axis];
      };
      const double cost =
          fits_sides_ ? static_cast<double>(std::min(spare(0), spare(1))) +
                            0.01 * static_cast<double>(space.side(0) + space.side(1))
                      : static_cast<double>(space.begin[1]) + 0.01 * static_cast<double>(space.begin[0] + spare(0));
      if (best && (cost >= least_cost || random_.fraction() < 0.1)) continue;
      best.emplace(i, turned == 1);
      least_cost = cost;
    }
  }
  if (!best) return false;
  const auto [position, turned] = *best;
  const Rectangle space = spaces[position];
  const Sides sides = sides_of(kind, turned);
  const AxisNumber along = spaces_.row_axis(position);
  // Many small copies go in whole rows, since each insertion looks at all spaces.
  const bool is_small = space.area() / kind.area() > std::ssize(removed_) + static_cast<Area>(window_pieces);
  const std::int64_t wanted = (placed_[number] < kind.min_count ? kind.min_count : kind.max_count) - placed_[number];
  const std::int64_t copies = is_small ? std::min(wanted, space.side(along) / sides[along]) : 1;
  Sides row = sides;
  row[along] *= copies;
  Sides corner{};
  for (const AxisNumber axis : both_axes)
    corner[axis] = is_mirrored_[axis] ? space.end[axis] - row[axis] : space.begin[axis];
  spaces_.fill(position, Rectangle::at(corner, row), copies > 1, random_);
  effort.spent += 4 + copies / 4 + 4 * spaces.size() / comparisons_per_effort;
  for (std::int64_t copy = 0; copy < copies; ++copy, corner[along] += sides[along])
    layout_.push_back({number, turned, corner[0], corner[1]});
  count(number, copies);
  return true;
}

bool RectanglePacker::move(double temperature, Effort& effort) {
  if (!std::exchange(is_moving_, true)) {
    gain_before_ = gain();
    const Rectangle window = has_tiles_left() ? next_tile() : ruin();
    if (rules_ && (rules_->stages == CutRules::any_stages || (layout_.empty() && removed_.empty())))
      first_axis_ = rules_->may_start[0] && rules_->may_start[1] ? random_.below(2) : rules_->may_start[0] ? 0 : 1;
    effort.spent += 10 + placed_.size() + layout_.size() +
                    spaces_.list(layout_, window, first_axis_, random_) / comparisons_per_effort;
    order_kinds();
    fits_sides_ = random_.below(3) > 0;
    for (bool& is_mirrored : is_mirrored_) is_mirrored = random_.below(8) == 0;
  }
  while (!order_.empty() && !spaces_.all().empty()) {
    if (!effort.left()) return false;
    const std::uint32_t number = order_.back().second;
    const Kind& kind = problem_.kinds[number];
    const bool is_required = placed_[number] < kind.min_count;
    const bool goes_on = insert(number, effort) && placed_[number] < kind.max_count;
    if (!goes_on) {
      order_.pop_back();
    } else if (order_.size() > 1 && (is_required ? placed_[number] == kind.min_count : random_.below(8) == 0)) {
      std::rotate(order_.begin() + static_cast<std::ptrdiff_t>(is_required ? 0 : order_.size() - 2), order_.end() - 1,
                  order_.end());
    }
  }
  is_moving_ = false;
  ++effort.nodes;
  const double mean_value = static_cast<double>(value_) / static_cast<double>(layout_.size() + 1);
  if (gain() >= gain_before_ + temperature * mean_value * std::log(1 - random_.fraction())) return true;
  for (; layout_.size() > kept_; layout_.pop_back()) count(layout_.back().kind, -1);
  for (const Placed& piece : removed_) count(layout_.emplace_back(piece).kind, 1);
  return true;
}

Layout RectanglePacker::refine(const Layout& start, int moves, Effort& effort) {
  constexpr double temperature = 0.05;
  load(start);
  Layout best = start;
  Effort unlimited{std::numeric_limits<std::uint64_t>::max()};
  for (Value best_value = value_; moves > 0;) {
    move(temperature, unlimited);
    if (has_tiles_left()) continue;
    --moves;
    if (value_ <= best_value) continue;
    best_value = value_;
    best = layout_;
  }
  effort.spent += unlimited.spent;
  return best;
}

}  // namespace orthopack
