#include "methods/heuristics/fitting_beam.hpp"

#include <cmath>
#include <utility>

namespace orthopack {

std::size_t FittingBeam::bytes_per_state(const Problem& problem) {
  const std::size_t words = SideSums::Scale(problem.width).words() + SideSums::Scale(problem.height).words();
  // Twice, since vectors grow by doubling.
  return 2 * (500 + 16 * words + (sizeof(Step) + 1) * static_cast<std::size_t>(problem.piece_count()));
}

FittingBeam::FittingBeam(Problem problem, const Run& run, std::vector<Ledge> empty_container)
    : problem_(std::move(problem)),
      guide_(run.guide),
      budget_(problem_.area() - run.least_area),
      width_(run.width),
      scales_{SideSums::Scale(problem_.width), SideSums::Scale(problem_.height)} {
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    const Size sides{static_cast<std::int32_t>(kind.width), static_cast<std::int32_t>(kind.height)};
    const std::int32_t shorter = std::min(sides[0], sides[1]);
    for (auto left = static_cast<std::int32_t>(kind.max_count); left-- > 0;)
      pieces_.push_back({number, left, sides, kind.turns ? Size{shorter, shorter} : sides, kind.turns});
  }
  std::ranges::stable_sort(pieces_, {}, [&](const Piece& piece) { return problem_.kinds[piece.kind].area(); });
  for (const std::size_t axis : {0U, 1U}) {
    shortest_[axis].resize(pieces_.size());
    std::iota(shortest_[axis].begin(), shortest_[axis].end(), 0);
    std::ranges::stable_sort(shortest_[axis], {}, [&](std::size_t piece) { return pieces_[piece].least[axis]; });
  }
  set_prizes(run.seed);

  first_copies_.resize(pieces_.size() / 64 + 1);
  state_words_ = first_copies_.size() + scales_[0].words() + scales_[1].words();
  const State root{.points = static_cast<std::uint32_t>(empty_container.size())};
  next_ = {{root}, std::move(empty_container), std::vector<std::uint64_t>(state_words_)};
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
    const bool is_first_copy = piece == 0 || pieces_[piece - 1].copies_after == 0;
    first_copies_[piece / 64] |= std::uint64_t{is_first_copy} << piece % 64;
    next_.words[piece / 64] |= std::uint64_t{1} << piece % 64;
  }
  add_up_sides(root);
  if (budget_ >= 0 && !pieces_.empty()) std::swap(level_, next_);
}

void FittingBeam::set_prizes(std::uint64_t seed) {
  Random random(seed);
  const auto count = static_cast<double>(pieces_.size());
  const double mean_area = static_cast<double>(problem_.piece_area()) / count;
  const auto [across, up] = std::pair(static_cast<double>(problem_.width), static_cast<double>(problem_.height));
  mean_side_ = std::sqrt(mean_area);
  waste_cost_ = guide_.waste / (static_cast<double>(budget_) / count + guide_.least_part * mean_area);
  for (Piece& piece : pieces_) {
    const auto [width, height] = piece.sides;
    const double reach =
        piece.turns ? std::max(width, height) / std::min(across, up) : std::max(width / across, height / up);
    const double size = static_cast<double>(problem_.kinds[piece.kind].area()) / mean_area;
    piece.prize = (guide_.area + guide_.size * std::sqrt(size)) * size + guide_.reach * reach * reach * count +
                  guide_.thickness * std::min(width, height) / mean_side_;
    const double luck = random.fraction();
    piece.prize *= 1 + 2.5 * guide_.noise * (luck - random.fraction());
    piece.prize += piece.turns ? 0 : guide_.upright * (height - width) / mean_side_;
  }
}

std::int32_t FittingBeam::least_side(const State& state, std::size_t axis) const {
  const auto is_open = [&](std::size_t piece) { return has(&level_.words[state.first_word], piece); };
  return pieces_[*std::ranges::find_if(shortest_[axis], is_open)].least[axis];
}

bool FittingBeam::takes_a_piece(const State& child, std::int32_t width, std::int32_t height) const {
  const std::size_t axis = width <= height ? 0 : 1;
  for (const std::size_t piece : shortest_[axis]) {
    if (pieces_[piece].least[axis] > std::min(width, height)) break;
    if (has(&next_.words[child.first_word], piece) && pieces_[piece].fits(width, height)) return true;
  }
  return false;
}

void FittingBeam::add_up_sides(const State& child) {
  const std::uint64_t* open = &next_.words[child.first_word];
  for (const std::size_t axis : {0U, 1U}) {
    const SideSums::Scale& scale = scales_[axis];
    SideSums own = sums(next_, child, axis);
    own.clear();
    for (const std::size_t number : shortest_[axis]) {
      if (!has(open, number)) continue;
      const Piece& piece = pieces_[number];
      if (own.is_full_from(scale.steps(piece.least[axis]))) break;
      own.add(scale.steps(piece.sides[axis]), scale.steps(piece.sides[piece.turns ? 1 - axis : axis]));
      work_ += 2 + scale.words();
    }
  }
  work_ += pieces_.size() / 8;
}

bool FittingBeam::is_new(const State& child, std::span<const Ledge> points) {
  std::uint64_t hash = child.pieces_hash;
  for (const Ledge point : points)
    hash = std::rotl(hash ^ std::bit_cast<std::uint64_t>(point), 23) * 0xff51afd7ed558ccdU;
  hash = splitmix_finalizer(hash);
  return std::exchange(seen_[hash & (seen_.size() - 1)], hash) != hash;
}

void FittingBeam::keep_best_candidates() {
  const std::size_t most = most_candidates();
  if (candidates_.size() <= most) return;
  work_ += 3 * candidates_.size();
  std::ranges::nth_element(candidates_, candidates_.begin() + static_cast<std::ptrdiff_t>(most), {}, &Candidate::cost);
  dearest_ = candidates_[most].cost;
  candidates_.resize(most);
}

void FittingBeam::make_child(const Candidate& candidate) {
  State child = level_.states[candidate.parent];
  const Piece& piece = pieces_[candidate.piece];
  const std::uint64_t* before = &level_.words[child.first_word];
  child.first_word = static_cast<std::uint32_t>(next_.states.size() * state_words_);
  if (next_.words.size() < child.first_word + state_words_) next_.words.resize(2 * (child.first_word + state_words_));
  std::uint64_t* open = &next_.words[child.first_word];
  std::copy_n(before, first_copies_.size(), open);
  std::size_t copy = candidate.piece + static_cast<std::size_t>(piece.copies_after);
  while (!has(open, copy)) --copy;
  open[copy / 64] ^= std::uint64_t{1} << copy % 64;
  child.pieces_hash += scrambled(candidate.piece);
  child.prize += piece.prize;
  work_ += 20 + 6 * std::uint64_t{child.points};

  const auto [corner, points] = place(candidate, child);
  const Step step{child.last_step, candidate.piece, candidate.turned, corner};
  if (depth_ + 1 == pieces_.size() || (points.empty() && child.waste <= budget_)) {
    best_step_ = static_cast<std::int32_t>(history_.size());
    budget_ = child.waste - 1;
    return history_.push_back(step);
  }
  const auto cost = child.waste <= budget_ && is_new(child, points) ? cost_of(child) : std::nullopt;
  if (!cost) return;
  child.cost = *cost - child.prize;
  child.first_point = static_cast<std::uint32_t>(next_.points.size());
  child.points = static_cast<std::uint32_t>(points.size());
  child.last_step = static_cast<std::int32_t>(history_.size());
  history_.push_back(step);
  next_.points.insert(next_.points.end(), points.begin(), points.end());
  next_.states.push_back(child);
}

void FittingBeam::end_level() {
  std::swap(level_, next_);
  next_.states.clear();
  next_.points.clear();
  candidates_.clear();
  dearest_ = std::numeric_limits<float>::max();
  candidates_tried_ = states_listed_ = 0;
  ++depth_;
}

bool FittingBeam::advance(Effort& effort) {
  constexpr std::uint64_t work_per_effort = 20;
  for (; effort.left(); effort.spent += work_ / work_per_effort, work_ %= work_per_effort) {
    if (level_.states.empty()) return true;
    if (states_listed_ < level_.states.size()) {
      list_candidates(states_listed_++);
      const bool is_last = states_listed_ == level_.states.size();
      if (is_last || candidates_.size() > 2 * most_candidates()) keep_best_candidates();
      if (is_last) {
        std::ranges::sort(candidates_, {}, &Candidate::cost);
        work_ += 12 * candidates_.size();
        seen_.assign(std::bit_ceil(4 * std::min(2 * width_, candidates_.size() + 1)), 0);
      }
    } else if (candidates_tried_ < candidates_.size() && next_.states.size() < width_) {
      make_child(candidates_[candidates_tried_++]);
      ++effort.nodes;
    } else {
      end_level();
    }
  }
  return false;
}

std::optional<Layout> FittingBeam::layout() const {
  if (best_step_ < 0) return std::nullopt;
  Layout layout;
  for (std::int32_t at = best_step_; at >= 0;) {
    const Step& step = history_[static_cast<std::size_t>(at)];
    layout.push_back({pieces_[step.piece].kind, step.turned, step.corner.x, step.corner.y});
    at = step.previous;
  }
  return layout;
}

}  // namespace orthopack
