#include "methods/heuristics/skyline_beam.hpp"

#include <bit>
#include <cmath>
#include <unordered_set>

#include "base/random.hpp"
#include "presolve/bounds.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack {
namespace {

/// A candidate's rank is only a quick estimate, so more are made than the beam holds.
constexpr std::size_t candidates_per_node = 2;

}  // namespace

SkylineBeam::SkylineBeam(Problem problem) : problem_(std::move(problem)) {
  Problem dense{problem_.width, problem_.height, {}};
  const DensestFill fill(problem_);
  price_ = fill.price;
  typical_pieces_ = static_cast<double>(fill.taken.piece_count());
  for (Kind& kind : problem_.kinds) {
    kind.max_count = std::min<std::int64_t>(kind.max_count, std::numeric_limits<std::uint16_t>::max());
    if (static_cast<double>(kind.value) >= 0.999 * price_ * static_cast<double>(kind.area()))
      dense.kinds.push_back(kind);
  }
  const auto dense_pieces = static_cast<double>(dense.piece_count());
  for (const Kind& kind : dense.kinds) {
    const double share = static_cast<double>(kind.max_count) / dense_pieces;
    mean_width_ += share * static_cast<double>(kind.width + kind.placed_width(kind.turns)) / 2;
    mean_height_ += share * static_cast<double>(kind.height + kind.placed_height(kind.turns)) / 2;
    mean_area_ += share * static_cast<double>(kind.area());
  }
  bound_ = static_cast<double>(problem_.area());
  Random random(1);
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    const double surplus = static_cast<double>(kind.value) / price_ - static_cast<double>(kind.area());
    bound_ += std::max(surplus, 0.0) * static_cast<double>(kind.max_count);
    hashes_.push_back(random.below(std::numeric_limits<std::size_t>::max()));
    for (const bool turned : {false, true}) {
      if (problem_.fits(kind, turned))
        shapes_.push_back({static_cast<std::int32_t>(kind.placed_width(turned)),
                           static_cast<std::int32_t>(kind.placed_height(turned)), number, turned, surplus});
    }
  }
  std::ranges::stable_sort(shapes_, {}, &Shape::width);
  list_waste_at_top(std::move(dense));
}

void SkylineBeam::list_waste_at_top(Problem dense) {
  constexpr int table_bits = 12;
  headroom_shift_ =
      std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(problem_.height))) - table_bits);
  dense.height >>= headroom_shift_;
  for (Kind& kind : dense.kinds) {
    kind.width = std::max<Length>(1, kind.width >> headroom_shift_);
    kind.height = std::max<Length>(1, kind.height >> headroom_shift_);
  }
  waste_at_top_.assign(dense.height + 1, 0);
  const auto sums = normal_patterns(dense, true, dense.height, waste_at_top_.size());
  for (Length headroom = 0; sums && headroom <= dense.height; ++headroom)
    waste_at_top_[headroom] =
        static_cast<float>((headroom - *(std::ranges::upper_bound(*sums, headroom) - 1)) << headroom_shift_);
}

double SkylineBeam::step_cost(std::int32_t rise) const {
  const double height = std::min<double>(std::abs(rise), guide_.highest_step * mean_height_);
  return rise == 0 ? 0 : guide_.step * mean_area_ + guide_.step_height * mean_width_ * height;
}

double SkylineBeam::rank_of(const Node& node) const {
  return gain_weight_ * node.gain + guide_.area * node.area - node.loss - node.outline_cost;
}

void SkylineBeam::start(const Guide& guide, std::size_t width, std::span<const Move> first_moves, Value least_value) {
  guide_ = guide;
  width_ = width;
  least_value_ = least_value;
  first_moves_.assign(first_moves.begin(), first_moves.end());
  Node root = replay(first_moves, level_.copies_left, nullptr);
  root.ledges = static_cast<std::uint32_t>(skyline_.ledges().size());
  level_.ledges.assign(skyline_.ledges().begin(), skyline_.ledges().end());
  level_.nodes.assign(root.niche == 0 ? 0 : 1, root);
  history_.clear();
  best_step_.reset();
  best_value_ = root.value;
  begin_level();
}

bool SkylineBeam::advance(Effort& effort) {
  while (effort.left() && !level_.nodes.empty()) {
    if (nodes_listed_ < level_.nodes.size()) {
      list_candidates(nodes_listed_++, effort);
      if (nodes_listed_ == level_.nodes.size() || candidates_.size() > 2 * candidates_per_node * width_)
        keep_best_candidates(effort);
    } else if (children_made_ < candidates_.size()) {
      make_child(candidates_[children_made_++], effort);
    } else {
      keep_best_children(effort);
      begin_level();
    }
  }
  return level_.nodes.empty();
}

void SkylineBeam::begin_level() {
  double filled = 0;
  for (const Node& node : level_.nodes)
    filled += node.area / static_cast<double>(problem_.area()) / static_cast<double>(level_.nodes.size());
  gain_weight_ = std::lerp(std::min(guide_.gain, 1.0), 1.0, std::pow(filled, guide_.lateness));
  rewards_.clear();
  for (const Shape& shape : shapes_)
    rewards_.push_back(std::min(gain_weight_ * shape.surplus, shape.surplus) +
                       guide_.area * shape.width * shape.height);
  candidates_.clear();
  children_.clear();
  children_ledges_.clear();
  least_rank_ = std::numeric_limits<double>::lowest();
  nodes_listed_ = 0;
  children_made_ = 0;
}

void SkylineBeam::list_candidates(std::uint32_t parent, Effort& effort) {
  const Node& node = level_.nodes[parent];
  const std::span<const std::uint16_t> copies_left = copies_left_of(parent);
  const Ledge* niche = &level_.ledges[node.first_ledge + node.niche];
  const std::int32_t width = niche[1].x - niche->x;
  const auto headroom = static_cast<std::int32_t>(problem_.height - niche->y);
  const std::array walls{niche[-1].y - niche->y, niche[1].y - niche->y};
  // A step against the container's wall costs nothing.
  const std::array<double, 2> has_step{node.niche > 1 ? 1.0 : 0.0, node.niche + 2 < node.ledges ? 1.0 : 0.0};
  const auto offer = [&](double rank, Move move) {
    if (rank > least_rank_) candidates_.push_back({rank, parent, move});
  };
  const std::int32_t depth = std::min(walls[0], walls[1]);
  offer(rank_of(node) - static_cast<double>(width) * depth + step_cost(depth), {});
  for (const int end : {0, 1}) {
    if (!guide_.tries_both_ends && (end == 1) != (walls[1] > walls[0])) continue;
    const std::int32_t far_wall = walls[1 - end];
    const double rank = rank_of(node) + has_step[end] * step_cost(walls[end]);
    std::uint16_t number = 0;
    for (; number < shapes_.size() && shapes_[number].width <= width; ++number) {
      const Shape& shape = shapes_[number];
      if (copies_left[shape.kind] == 0 || shape.height > headroom) continue;
      const std::int32_t gap = width - shape.width;
      double cost = has_step[end] * step_cost(walls[end] - shape.height) +
                    (waste_at_top(headroom - shape.height) - waste_at_top(headroom)) * shape.width;
      if (gap < shapes_.front().width) {
        cost += static_cast<double>(gap) * std::min(shape.height, far_wall) +
                has_step[1 - end] * (step_cost(far_wall - shape.height) - step_cost(far_wall));
      } else {
        cost += step_cost(shape.height);
      }
      offer(rank + rewards_[number] - cost, {number, end == 1});
    }
    effort.spent += 2 + number / 6;
  }
}

void SkylineBeam::keep_best_candidates(Effort& effort) {
  const std::size_t most = candidates_per_node * width_;
  if (candidates_.size() <= most) return;
  effort.spent += candidates_.size() / 2;
  const auto first_dropped = candidates_.begin() + static_cast<std::ptrdiff_t>(most);
  std::ranges::nth_element(candidates_, first_dropped, std::greater(), &Candidate::rank);
  least_rank_ = first_dropped->rank;
  candidates_.resize(most);
}

/// Makes the move on the skyline at hand.
void SkylineBeam::make(Move move, Node& node, std::span<const std::uint16_t> copies_left, Layout* layout) {
  std::optional<std::uint32_t> taken;
  if (move.shape == Move::no_shape) {
    node.loss += static_cast<double>(skyline_.waste(node.niche));
  } else {
    const Shape& shape = shapes_[move.shape];
    const Ledge corner = skyline_.place(node.niche, shape.width, shape.height, move.at_right);
    if (layout != nullptr) layout->push_back({shape.kind, shape.turned, corner.x, corner.y});
    taken = shape.kind;
    node.pieces_hash += hashes_[shape.kind];
    node.value += problem_.kinds[shape.kind].value;
    node.area += static_cast<double>(shape.width) * shape.height;
    (shape.surplus > 0 ? node.gain : node.loss) += std::abs(shape.surplus);
  }
  const auto takes_a_piece = [&](std::size_t niche) {
    const Length headroom = problem_.height - skyline_.ledges()[niche].y;
    for (const Shape& shape : shapes_) {
      if (shape.width > skyline_.width_of(niche)) break;
      if (copies_left[shape.kind] > (shape.kind == taken ? 1 : 0) && shape.height <= headroom) return true;
    }
    return false;
  };
  // A niche that takes no piece is wasted at once. That may join ledges, so the scan begins again.
  node.niche = 0;
  for (std::uint32_t ledge = 1; ledge + 1 < skyline_.ledges().size(); ++ledge) {
    if (skyline_.depth_of(ledge) <= 0) continue;
    if (!takes_a_piece(ledge)) {
      node.loss += static_cast<double>(skyline_.waste(ledge));
      node.niche = ledge = 0;
    } else if (node.niche == 0 || skyline_.width_of(ledge) < skyline_.width_of(node.niche)) {
      node.niche = ledge;
    }
  }
}

void SkylineBeam::make_child(const Candidate& candidate, Effort& effort) {
  Node child = level_.nodes[candidate.parent];
  skyline_.assign(std::span(level_.ledges).subspan(child.first_ledge, child.ledges));
  make(candidate.move, child, copies_left_of(candidate.parent), nullptr);
  const std::span<const Ledge> ledges = skyline_.ledges();
  effort.spent += 5 + ledges.size() / 4 + shapes_.size() / 64;
  const Step step{child.last_step, candidate.move};
  if (child.value > best_value_) {
    best_value_ = child.value;
    best_step_ = step;
  }
  if (child.niche == 0 || (bound_ - child.loss) * price_ + 0.5 < static_cast<double>(least_value_)) return;
  child.outline_cost = 0;
  for (std::size_t ledge = 1; ledge + 1 < ledges.size(); ++ledge) {
    child.outline_cost += waste_at_top(ledges[0].y - ledges[ledge].y) * skyline_.width_of(ledge);
    if (ledge > 1) child.outline_cost += step_cost(ledges[ledge].y - ledges[ledge - 1].y);
  }
  child.first_ledge = static_cast<std::uint32_t>(children_ledges_.size());
  child.ledges = static_cast<std::uint32_t>(ledges.size());
  children_ledges_.insert(children_ledges_.end(), ledges.begin(), ledges.end());
  children_.push_back({child, {rank_of(child), candidate.parent, candidate.move}});
}

/// Of the children with the same pieces only one stays, which keeps the beam diverse.
void SkylineBeam::keep_best_children(Effort& effort) {
  const std::size_t kinds = problem_.kinds.size();
  effort.spent += 2 + shapes_.size() / 32 + children_.size() * (3 + kinds / 512);
  std::ranges::sort(children_, std::greater(), [](const Child& child) { return child.origin.rank; });
  std::unordered_set<std::uint64_t> seen(children_.size());
  next_.nodes.clear();
  next_.copies_left.clear();
  for (auto& [node, origin] : children_) {
    if (next_.nodes.size() == width_) break;
    if (!seen.insert(node.pieces_hash).second) continue;
    history_.push_back({node.last_step, origin.move});
    node.last_step = static_cast<std::int32_t>(history_.size()) - 1;
    const std::span<const std::uint16_t> copies_left = copies_left_of(origin.parent);
    next_.copies_left.insert(next_.copies_left.end(), copies_left.begin(), copies_left.end());
    if (origin.move.shape != Move::no_shape)
      --next_.copies_left[next_.nodes.size() * kinds + shapes_[origin.move.shape].kind];
    next_.nodes.push_back(node);
  }
  next_.ledges.swap(children_ledges_);
  std::swap(level_, next_);
}

SkylineBeam::Node SkylineBeam::replay(std::span<const Move> moves, std::vector<std::uint16_t>& copies_left,
                                      Layout* layout) {
  copies_left.clear();
  for (const Kind& kind : problem_.kinds) copies_left.push_back(static_cast<std::uint16_t>(kind.max_count));
  skyline_.reset(problem_.width, problem_.height);
  Node node;
  for (const Move move : moves) {
    make(move, node, copies_left, layout);
    if (move.shape != Move::no_shape) --copies_left[shapes_[move.shape].kind];
  }
  return node;
}

std::vector<SkylineBeam::Move> SkylineBeam::moves() const {
  std::vector<Move> moves;
  for (std::optional<Step> step = best_step_; step;
       step = step->previous < 0 ? std::nullopt : std::optional(history_[step->previous])) {
    moves.push_back(step->move);
  }
  moves.insert(moves.end(), first_moves_.rbegin(), first_moves_.rend());
  std::ranges::reverse(moves);
  return moves;
}

Layout SkylineBeam::layout_of(std::span<const Move> moves) {
  Layout layout;
  std::vector<std::uint16_t> copies_left;
  replay(moves, copies_left, &layout);
  return layout;
}

}  // namespace orthopack
