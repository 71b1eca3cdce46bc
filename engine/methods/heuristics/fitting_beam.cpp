#include "methods/heuristics/fitting_beam.hpp"

#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

namespace orthopack {
namespace {

bool has(const std::uint64_t* set, std::size_t member) { return (set[member / 64] >> member % 64 & 1) != 0; }

/// Calls `visit` for the members of both sets, in order, until it returns true. Returns whether it did.
template <class Visit>
bool any_member(const std::uint64_t* set, std::span<const std::uint64_t> among, Visit visit) {
  for (std::size_t word = 0; word < among.size(); ++word) {
    for (std::uint64_t bits = set[word] & among[word]; bits != 0; bits &= bits - 1) {
      if (visit(64 * word + static_cast<std::size_t>(std::countr_zero(bits)))) return true;
    }
  }
  return false;
}

}  // namespace

FittingBeam::FittingBeam(Problem problem)
    : problem_(std::move(problem)),
      scales_{SideSums::Scale(problem_.width), SideSums::Scale(problem_.height)},
      budget_(static_cast<Area>(std::max<Wide>(problem_.area() - problem_.piece_area(), -1))) {
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    const std::array sides{static_cast<std::int32_t>(kind.width), static_cast<std::int32_t>(kind.height)};
    const std::int32_t shorter = std::min(sides[0], sides[1]);
    for (auto left = static_cast<std::int32_t>(kind.max_count); left-- > 0;) {
      pieces_.push_back(
          {number, left, sides, kind.turns ? std::array{shorter, shorter} : sides, kind.turns, left + 1 == kind.max_count});
    }
  }
  std::ranges::stable_sort(pieces_, {}, [&](const Piece& piece) { return problem_.kinds[piece.kind].area(); });
  set_words_ = pieces_.size() / 64 + 1;
  state_words_ = set_words_ + scales_[0].words() + scales_[1].words();
  first_copies_.resize(set_words_);
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece)
    first_copies_[piece / 64] |= std::uint64_t{pieces_[piece].is_first_copy} << piece % 64;
  for (const std::size_t axis : {0U, 1U}) {
    shortest_[axis].resize(pieces_.size());
    std::iota(shortest_[axis].begin(), shortest_[axis].end(), 0);
    std::ranges::stable_sort(shortest_[axis], {}, [&](std::size_t piece) { return pieces_[piece].least[axis]; });
  }
  mean_area_ = static_cast<double>(problem_.area()) / static_cast<double>(std::max<std::size_t>(1, pieces_.size()));
}

std::size_t FittingBeam::bytes_per_state() const { return 1000 + 32 * state_words_ + sizeof(Step) * pieces_.size(); }

void FittingBeam::start(const Guide& guide, std::size_t width, Random& random) {
  guide_ = guide;
  width_ = width;
  const auto count = static_cast<double>(pieces_.size());
  const auto [across, up] = std::pair(static_cast<double>(problem_.width), static_cast<double>(problem_.height));
  for (Piece& piece : pieces_) {
    const double reach = piece.turns ? std::max(piece.sides[0], piece.sides[1]) / std::min(across, up)
                                     : std::max(piece.sides[0] / across, piece.sides[1] / up);
    const double size = static_cast<double>(problem_.kinds[piece.kind].area()) / mean_area_;
    piece.prize = guide.size * std::pow(size, guide.power) + guide.length * reach * reach * count;
    piece.prize *= 1 + 2.5 * guide.noise * (random.fraction() - random.fraction());
  }
  waste_cost_ = 1 / (static_cast<double>(budget_) / count + guide.least_unit * mean_area_);
  const double mean_height = std::sqrt(mean_area_);
  rise_cost_ = guide.step_height / mean_height;
  highest_rise_ = static_cast<std::int32_t>(std::min(up, mean_height));

  history_.clear();
  depth_ = candidates_tried_ = states_listed_ = 0;
  candidates_.clear();
  dearest_ = std::numeric_limits<float>::max();
  skyline_.reset(problem_.width, problem_.height);
  next_ = {{State{.ledges = 3}}, {skyline_.ledges().begin(), skyline_.ledges().end()}, std::vector<std::uint64_t>(state_words_), {}};
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece) next_.words[piece / 64] |= std::uint64_t{1} << piece % 64;
  add_up_sides(next_.states[0]);
  if (budget_ < 0) next_.states.clear();
  level_ = std::exchange(next_, {});
}

SideSums FittingBeam::sums(Level& level, const State& state, std::size_t axis) const {
  return {&level.words[state.first_word + set_words_ + axis * scales_[0].words()], scales_[axis]};
}

double FittingBeam::step_cost(std::int32_t rise) const {
  return rise == 0 ? 0 : guide_.step + rise_cost_ * std::min(std::abs(rise), highest_rise_);
}

bool FittingBeam::fits(const Piece& piece, std::int32_t width, std::int32_t height) const {
  return (piece.sides[0] <= width && piece.sides[1] <= height) ||
         (piece.turns && piece.sides[1] <= width && piece.sides[0] <= height);
}

bool FittingBeam::takes_a_piece(const std::uint64_t* open, std::int32_t width, std::int32_t height) const {
  for (const std::size_t piece : shortest_[0]) {
    if (pieces_[piece].least[0] > width) break;
    if (has(open, piece) && fits(pieces_[piece], width, height)) return true;
  }
  return false;
}

bool FittingBeam::loses_a_piece(const std::uint64_t* open) const {
  // The last room is the one above all ledges, which holds most pieces.
  const Room widest = rooms_.back();
  const auto is_lost = [&](std::size_t piece) {
    return has(open, piece) &&
           std::ranges::none_of(rooms_, [&](const Room& room) { return fits(pieces_[piece], room.width, room.height); });
  };
  for (auto piece = shortest_[1].rbegin(); piece != shortest_[1].rend() && pieces_[*piece].least[1] > widest.height; ++piece) {
    if (is_lost(*piece)) return true;
  }
  return false;
}

void FittingBeam::add_up_sides(const State& state) {
  const std::uint64_t* open = &next_.words[state.first_word];
  for (const std::size_t axis : {0U, 1U}) {
    const SideSums::Scale& scale = scales_[axis];
    SideSums own = sums(next_, state, axis);
    own.clear();
    for (const std::size_t number : shortest_[axis]) {
      if (!has(open, number)) continue;
      const Piece& piece = pieces_[number];
      if (own.is_full_from(scale.steps(piece.least[axis]))) break;
      own.add(scale.steps(piece.sides[axis]), scale.steps(piece.sides[piece.turns ? 1 - axis : axis]));
      work_ += 2 + scale.words();
    }
  }
}

bool FittingBeam::is_new(const State& state) {
  std::uint64_t hash = state.pieces_hash;
  for (const Ledge ledge : skyline_.ledges()) hash = std::rotl(hash ^ std::bit_cast<std::uint64_t>(ledge), 23) * 0xff51afd7ed558ccdU;
  hash = splitmix_finalizer(hash);
  return std::exchange(seen_[hash & (seen_.size() - 1)], hash) != hash;
}

/// Sets the cost of the state, whose skyline is the current one. False if it cannot be completed.
bool FittingBeam::judge(State& state) {
  const std::span<const Ledge> ledges = skyline_.ledges();
  const auto top = static_cast<std::int32_t>(problem_.height);
  const std::uint64_t* open = &next_.words[state.first_word];
  rooms_.clear();
  Room widest{};
  double outline = 0;
  for (std::size_t at = 1; at + 1 < ledges.size(); ++at) {
    const std::int32_t y = ledges[at].y;
    if (at > 1) outline += step_cost(y - ledges[at - 1].y);
    std::size_t first = at;
    std::size_t end = at + 1;
    while (ledges[first - 1].y < y) --first;
    while (end + 1 < ledges.size() && ledges[end].y <= y) ++end;
    const std::int32_t length = ledges[end].x - ledges[first].x;
    if (first == 1 && end + 1 == ledges.size()) widest = {length, top - y, 0};
    rooms_.push_back({length, top - y, std::min(ledges[first - 1].y, ledges[end].y) - y});
  }
  rooms_.push_back(widest);
  if (loses_a_piece(open)) return false;
  add_up_sides(state);
  const SideSums widths = sums(next_, state, 0);
  const SideSums heights = sums(next_, state, 1);
  std::array<Area, 2> lost{};
  for (std::size_t at = 1; at + 1 < ledges.size(); ++at) {
    const Room& room = rooms_[at - 1];
    lost[0] += Area{widths.gap(room.width)} * room.depth;
    lost[1] += Area{heights.gap(room.height)} * skyline_.width_of(at);
  }
  if (state.waste + std::max(lost[0], lost[1]) > budget_) return false;
  state.cost = waste_cost_ * (static_cast<double>(state.waste) + guide_.rows * static_cast<double>(lost[0]) +
                              guide_.columns * static_cast<double>(lost[1])) +
               outline - state.prize;
  return true;
}

/// Their costs are guessed from the parent's sums, without making them.
void FittingBeam::list_candidates(std::uint32_t parent) {
  const State& state = level_.states[parent];
  const std::span<const Ledge> ledges = std::span(level_.ledges).subspan(state.first_ledge, state.ledges);
  std::size_t niche = 0;
  double least = std::numeric_limits<double>::max();
  for (std::size_t at = 1; at + 1 < ledges.size(); ++at) {
    const double rank = ledges[at].y + guide_.niche_width * (ledges[at + 1].x - ledges[at].x);
    if (ledges[at].y < std::min(ledges[at - 1].y, ledges[at + 1].y) && rank < least) std::tie(niche, least) = std::pair(at, rank);
  }
  if (niche == 0) return;
  const std::int32_t room = ledges[niche + 1].x - ledges[niche].x;
  const std::int32_t floor = ledges[niche].y;
  const std::int32_t headroom = static_cast<std::int32_t>(problem_.height) - floor;
  const std::array walls{ledges[niche - 1].y - floor, ledges[niche + 1].y - floor};
  const std::array is_inner{niche > 1, niche + 2 < ledges.size()};
  const auto wall_change = [&](std::size_t end, std::int32_t height) {
    return is_inner[end] ? step_cost(walls[end] - height) - step_cost(walls[end]) : 0;
  };
  const std::size_t taller = walls[1] > walls[0] ? 1 : 0;
  const SideSums widths = sums(level_, state, 0);
  const SideSums heights = sums(level_, state, 1);
  const std::int32_t narrowest = pieces_[*std::ranges::find_if(shortest_[0], [&](std::size_t piece) {return has(&level_.words[state.first_word], piece);})].least[0];
  const double base = state.cost - waste_cost_ * guide_.rows * widths.gap(room) * std::min(walls[0], walls[1]);
  const std::int32_t gap_above = heights.gap(headroom);
  any_member(&level_.words[state.first_word], first_copies_, [&](std::size_t number) {
    const Piece& piece = pieces_[number];
    for (std::size_t side = 0; side < (piece.turns ? 2U : 1U); ++side) {
      const std::int32_t width = piece.sides[side];
      const std::int32_t height = piece.sides[1 - side];
      work_ += 1;
      if (width > room || height > headroom) continue;
      const Area above = Area{heights.gap(headroom - height) - gap_above} * width;
      if (state.waste + above > budget_) continue;
      const std::int32_t gap_beside = widths.gap(room - width);
      for (const std::size_t end : {taller, 1 - taller}) {
        const Area beside = Area{gap_beside} * std::min(height, walls[1 - end]);
        double cost = base - piece.prize + wall_change(end, height) + (end == taller ? 0 : guide_.lower_wall) +
                      waste_cost_ * (guide_.columns * static_cast<double>(above) + (room - width < narrowest ? 1 : guide_.rows) * static_cast<double>(beside));
        cost += room - width < narrowest ? wall_change(1 - end, height) : step_cost(height);
        work_ += 3;
        if (cost < dearest_ && state.waste + beside <= budget_) {
          candidates_.push_back({static_cast<float>(cost), parent, static_cast<std::uint16_t>(number),
                                 static_cast<std::uint16_t>(niche), side == 1, end == 1});
        }
        if (width == room || (!is_inner[0] && !is_inner[1])) break;
      }
    }
    return false;
  });
}

void FittingBeam::keep_best_candidates() {
  const std::size_t most = 3 * quota();
  if (candidates_.size() <= most) return;
  work_ += 3 * candidates_.size();
  std::ranges::nth_element(candidates_, candidates_.begin() + static_cast<std::ptrdiff_t>(most), {}, &Candidate::cost);
  dearest_ = candidates_[most].cost;
  candidates_.resize(most);
}

void FittingBeam::make_child(const Candidate& candidate) {
  State state = level_.states[candidate.parent];
  const Piece& piece = pieces_[candidate.piece];
  skyline_.assign(std::span(level_.ledges).subspan(state.first_ledge, state.ledges));
  const Ledge corner = skyline_.place(candidate.ledge, piece.sides[candidate.turned ? 1 : 0],
                                      piece.sides[candidate.turned ? 0 : 1], candidate.at_right);
  const std::uint64_t* before = &level_.words[state.first_word];
  state.first_word = static_cast<std::uint32_t>(next_.states.size() * state_words_);
  if (next_.words.size() < state.first_word + state_words_) next_.words.resize(2 * (state.first_word + state_words_));
  std::uint64_t* open = &next_.words[state.first_word];
  std::copy_n(before, set_words_, open);
  std::size_t copy = candidate.piece + static_cast<std::size_t>(piece.copies_after);
  while (!has(open, copy)) --copy;
  open[copy / 64] ^= std::uint64_t{1} << copy % 64;
  state.pieces_hash += scrambled(candidate.piece);
  state.prize += piece.prize;
  work_ += 20 + 6 * state.ledges;

  const bool is_last = depth_ + 1 == pieces_.size();
  for (std::size_t at = 1; !is_last && at + 1 < skyline_.ledges().size(); ++at) {
    const auto headroom = static_cast<std::int32_t>(problem_.height) - skyline_.ledges()[at].y;
    if (skyline_.depth_of(at) <= 0 || takes_a_piece(open, skyline_.width_of(at), headroom)) continue;
    if ((state.waste += skyline_.waste(at)) > budget_) return;
    at = at > 2 ? at - 3 : 0;
  }
  if (!is_last && (!is_new(state) || !judge(state))) return;
  state.first_ledge = static_cast<std::uint32_t>(next_.ledges.size());
  state.ledges = static_cast<std::uint32_t>(skyline_.ledges().size());
  next_.ledges.insert(next_.ledges.end(), skyline_.ledges().begin(), skyline_.ledges().end());
  next_.steps.push_back({state.last_step, candidate.piece, candidate.turned, corner});
  state.last_step = static_cast<std::int32_t>(next_.states.size());
  next_.states.push_back(state);
}

void FittingBeam::keep_best_children() {
  std::vector<State>& states = next_.states;
  work_ += 6 * states.size();
  if (states.size() > width_) {
    std::ranges::nth_element(states, states.begin() + static_cast<std::ptrdiff_t>(width_), {}, &State::cost);
    states.resize(width_);
  }
  for (State& state : states) {
    history_.push_back(next_.steps[static_cast<std::size_t>(state.last_step)]);
    state.last_step = static_cast<std::int32_t>(history_.size()) - 1;
  }
  std::swap(level_, next_);
  next_.states.clear();
  next_.ledges.clear();
  next_.steps.clear();
  candidates_.clear();
  dearest_ = std::numeric_limits<float>::max();
  candidates_tried_ = states_listed_ = 0;
  ++depth_;
}

bool FittingBeam::advance(Effort& effort) {
  constexpr std::uint64_t work_per_effort = 16;
  for (; effort.left(); effort.spent += work_ / work_per_effort, work_ %= work_per_effort) {
    if (level_.states.empty() || depth_ == pieces_.size()) return true;
    if (states_listed_ < level_.states.size()) {
      list_candidates(states_listed_++);
      const bool is_last = states_listed_ == level_.states.size();
      if (is_last || candidates_.size() > 6 * quota()) keep_best_candidates();
      if (is_last) {
        std::ranges::sort(candidates_, {}, &Candidate::cost);
        work_ += 12 * candidates_.size();
        seen_.assign(std::bit_ceil(4 * std::min(quota(), candidates_.size() + 1)), 0);
      }
    } else if (candidates_tried_ < candidates_.size() && next_.states.size() < quota()) {
      make_child(candidates_[candidates_tried_++]);
      ++effort.nodes;
    } else {
      keep_best_children();
    }
  }
  return false;
}

Layout FittingBeam::layout() const {
  Layout layout;
  for (std::int32_t at = level_.states[0].last_step; at >= 0;) {
    const Step& step = history_[static_cast<std::size_t>(at)];
    layout.push_back({pieces_[step.piece].kind, step.turned, step.corner.x, step.corner.y});
    at = step.previous;
  }
  return layout;
}

}  // namespace orthopack
