#include "methods/heuristics/merging_beam.hpp"

#include <bit>
#include <cmath>

#include "base/random.hpp"

namespace orthopack {
namespace {

template <class Size>
Size turned_if(bool is_turned, Size size) {
  return is_turned ? Size{size[1], size[0]} : size;
}

std::size_t bucket_of(std::int32_t length) { return static_cast<std::uint32_t>(length) * 0x9e3779b1U >> 22; }

/// Good to 0.06, and a few times as fast as the library's.
float rough_log(float number) {
  return (static_cast<float>(std::bit_cast<std::int32_t>(number)) - 1.0649e9F) * 8.263e-8F;
}

}  // namespace

MergingBeam::MergingBeam(const Problem& problem, const Guide& guide, std::size_t width, std::uint64_t seed)
    : problem_(problem),
      guide_(guide),
      width_(width),
      seed_(seed),
      count_(static_cast<std::size_t>(problem.piece_count())) {
  for (const Kind& kind : problem.kinds) {
    pieces_.insert(pieces_.end(), static_cast<std::size_t>(kind.max_count),
                   {{static_cast<std::int32_t>(kind.width), static_cast<std::int32_t>(kind.height)},
                    kind.turns || kind.width == kind.height});
  }
  for (auto& heads : first_) heads.fill(none);
  levels_.resize(count_ + 1);
  const Size room{static_cast<std::int32_t>(problem.width), static_cast<std::int32_t>(problem.height)};
  levels_.back().states.push_back({0, 0, room, 0, 0, {-1, {}}});
  levels_.back().blocks = pieces_;
  history_.push_back({-1, {}});
}

MergingBeam::Block MergingBeam::merged(std::span<const Block> blocks, const Move& move) {
  const auto size = [&](std::size_t part) {
    return turned_if(move.shapes[part] % 2 == 1, blocks[move.shapes[part] / 2].size);
  };
  Block block{size(0), true};
  for (std::size_t part = 0; part < move.parts; ++part)
    block.turns = block.turns && blocks[move.shapes[part] / 2].turns;
  block.size[move.axis] += size(1)[move.axis];
  if (move.parts == 5) block.size[1] += size(3)[1];
  return block;
}

std::uint64_t MergingBeam::hash_of(const Block& block) {
  const Size size = turned_if(block.turns && block.size[0] > block.size[1], block.size);
  return splitmix_finalizer(std::bit_cast<std::uint64_t>(size) * 2 + (block.turns ? 1 : 0));
}

void MergingBeam::index_sides(std::span<const Block> blocks) {
  for (const Shape shape : shapes_)
    first_[0][bucket_of(sizes_[shape][0])] = first_[1][bucket_of(sizes_[shape][1])] = none;
  shapes_.clear();
  for (std::size_t number = 0; number < blocks.size(); ++number) {
    const Block& block = blocks[number];
    for (std::size_t turn = 0; turn < (block.turns && block.size[0] != block.size[1] ? 2U : 1U); ++turn) {
      const Shape shape = shapes_.emplace_back(2 * number + turn);
      sizes_[shape] = turned_if(turn == 1, block.size);
      for (const std::size_t axis : {0U, 1U})
        next_[axis][shape] = std::exchange(first_[axis][bucket_of(sizes_[shape][axis])], shape);
    }
  }
  work_ += 2 * shapes_.size();
}

template <class Visit>
void MergingBeam::for_each_with(std::size_t axis, std::int32_t length, Visit visit) const {
  for (Shape shape = first_[axis][bucket_of(length)]; shape != none; shape = next_[axis][shape]) {
    if (sizes_[shape][axis] == length) visit(shape);
  }
}

template <class Visit>
void MergingBeam::for_each_join(std::span<const Block> blocks, Size room, Visit visit) {
  for (const Shape one : shapes_) {
    for (const std::size_t axis : {0U, 1U}) {
      const std::int32_t shared = sizes_[one][1 - axis];
      for (Shape other = next_[1 - axis][one]; other != none; other = next_[1 - axis][other]) {
        const bool turns = blocks[one / 2].turns && blocks[other / 2].turns;
        // Two blocks that both turn would make the same block along the other axis.
        if (sizes_[other][1 - axis] != shared || one / 2 == other / 2 || (turns && axis == 1)) continue;
        const std::int32_t length = sizes_[one][axis] + sizes_[other][axis];
        work_ += 3;
        if ((length <= room[axis] && shared <= room[1 - axis]) ||
            (turns && length <= room[1 - axis] && shared <= room[axis]))
          visit(one, other, axis);
      }
    }
  }
}

/// As if the logarithms of sides were spread evenly, with a lean towards squares.
float MergingBeam::likelihood_of_join(Size one, Size other, std::size_t axis) const {
  const float shared = rough_log(static_cast<float>(one[1 - axis]));
  const auto oblongness = [&](float length) { return (length - shared) * (length - shared); };
  const float first = rough_log(static_cast<float>(one[axis]));
  const float second = rough_log(static_cast<float>(other[axis]));
  const float both = rough_log(static_cast<float>(one[axis] + other[axis]));
  return guide_.side * shared + guide_.balance * (first + second - 2 * both) +
         guide_.squareness * (oblongness(first) + oblongness(second) - oblongness(both));
}

void MergingBeam::offer(std::uint32_t parent, std::span<const Block> blocks, const Move& move, float gain) {
  const State& state = levels_[count_].states[parent];
  Level& level = levels_[count_ - blocks_lost(move)];
  if (state.rank + gain + noise <= level.least_rank) return;
  std::uint64_t change = 0;
  for (std::size_t part = 0; part < move.parts; ++part) change -= hash_of(blocks[move.shapes[part] / 2]);
  change += move.parts > 1 ? hash_of(merged(blocks, move)) : 0;
  // The same move gets the same noise in every state.
  gain += noise * static_cast<float>((change ^ seed_) * 0x9e3779b97f4a7c15U >> 48) / 65'536;
  const auto previous = static_cast<std::int32_t>(history_.size() - levels_[count_].states.size() + parent);
  level.candidates.push_back({state.rank + gain, state.likelihood + gain, parent, previous, state.hash + change, move});
  work_ += 10;
  if (level.candidates.size() > 12 * width_ + 32) keep_best_candidates(level);
}

/// A block that spans the container can always go to its edge, so no other move is needed.
bool MergingBeam::list_span(std::uint32_t parent, std::span<const Block> blocks) {
  const Size room = levels_[count_].states[parent].room;
  for (const Shape shape : shapes_) {
    for (std::uint8_t axis = 0; axis < 2; ++axis) {
      if (sizes_[shape][1 - axis] != room[1 - axis] || sizes_[shape][axis] > room[axis]) continue;
      offer(parent, blocks, {{shape}, 1, axis}, rough_log(static_cast<float>(room[1 - axis])) + 1);
      // Unless it could also lie the other way.
      if (!blocks[shape / 2].turns || room[1 - axis] >= room[axis]) return true;
    }
  }
  return false;
}

void MergingBeam::list_pinwheels(std::uint32_t parent, std::span<const Block> blocks) {
  const Size room = levels_[count_].states[parent].room;
  const auto close = [&](const Move& move) {
    float gain = guide_.pinwheel;
    for (std::size_t part = 0; part < 5; ++part) {
      for (std::size_t other = 0; other < part; ++other) {
        if (move.shapes[part] / 2 == move.shapes[other] / 2) return;
      }
      gain += rough_log(static_cast<float>(sizes_[move.shapes[part]][0]) *
                        static_cast<float>(sizes_[move.shapes[part]][1]));
    }
    const auto [size, turns] = merged(blocks, move);
    if ((size[0] <= room[0] && size[1] <= room[1]) || (turns && size[1] <= room[0] && size[0] <= room[1]))
      offer(parent, blocks, move, gain - 3 * rough_log(static_cast<float>(size[0]) * static_cast<float>(size[1])));
  };
  work_ += shapes_.size() * shapes_.size();
  // Many equal blocks close billions of pinwheels.
  const std::uint64_t most_work = work_ + 100'000;
  for (const Shape bottom : shapes_) {
    for (const Shape left : shapes_) {
      if (sizes_[left][0] >= sizes_[bottom][0] || work_ > most_work) continue;
      for_each_with(0, sizes_[bottom][0] - sizes_[left][0], [&](Shape middle) {
        if ((work_ += 3) > most_work) return;
        for_each_with(1, sizes_[bottom][1] + sizes_[middle][1], [&](Shape right) {
          if ((work_ += 4) > most_work) return;
          for_each_with(1, sizes_[left][1] - sizes_[middle][1], [&](Shape top) {
            ++work_;
            // Half a turn of the pinwheel swaps top and bottom.
            if (top > bottom && sizes_[top][0] == sizes_[right][0] + sizes_[middle][0])
              close({{bottom, right, top, left, middle}, 5, 0});
          });
        });
      });
    }
  }
}

void MergingBeam::list_moves(std::uint32_t parent) {
  const State& state = levels_[count_].states[parent];
  const auto blocks = std::span<const Block>(levels_[count_].blocks).subspan(state.first_block, count_);
  index_sides(blocks);
  if (list_span(parent, blocks)) return;
  if (guide_.pinwheels) list_pinwheels(parent, blocks);
  if (!guide_.joins) return;
  for_each_join(blocks, state.room, [&](Shape one, Shape other, std::size_t axis) {
    offer(parent, blocks, {{one, other}, 2, static_cast<std::uint8_t>(axis)},
          likelihood_of_join(sizes_[one], sizes_[other], axis));
  });
}

/// Equal states count once.
void MergingBeam::keep_best_candidates(Level& level) {
  std::vector<Candidate>& all = level.candidates;
  work_ += 8 * all.size();
  seen_.assign(std::bit_ceil(2 * all.size() + 1), 0);
  std::uint32_t kept = 0;
  for (const Candidate& candidate : all) {
    std::size_t at = candidate.hash & (seen_.size() - 1);
    while (seen_[at] != 0 && all[seen_[at] - 1].hash != candidate.hash) at = (at + 1) & (seen_.size() - 1);
    if (seen_[at] == 0) {
      all[kept] = candidate;
      seen_[at] = ++kept;
    } else if (Candidate& twin = all[seen_[at] - 1]; candidate.likelihood > twin.likelihood) {
      twin = candidate;
    }
  }
  const std::size_t most = 4 * width_;
  all.resize(kept);
  if (kept <= most) return;
  std::ranges::nth_element(all, all.begin() + static_cast<std::ptrdiff_t>(most), std::greater(), &Candidate::rank);
  level.least_rank = all[most].rank;
  all.resize(most);
  has_dropped_states_ = true;
}

void MergingBeam::make_state(const Candidate& candidate) {
  const Move& move = candidate.move;
  const Level& above = levels_[count_ + blocks_lost(move)];
  Level& level = levels_[count_];
  const auto before =
      std::span(above.blocks).subspan(above.states[candidate.parent].first_block, count_ + blocks_lost(move));
  State state{candidate.likelihood,
              candidate.likelihood,
              above.states[candidate.parent].room,
              static_cast<std::uint32_t>(level.blocks.size()),
              candidate.hash,
              {candidate.previous, move}};
  for (std::size_t number = 0; number < before.size(); ++number) {
    if (std::ranges::none_of(std::span(move.shapes).first(move.parts),
                             [&](Shape shape) { return shape / 2U == number; }))
      level.blocks.push_back(before[number]);
  }
  if (move.parts > 1) {
    level.blocks.push_back(merged(before, move));
  } else {
    state.room[move.axis] -= turned_if(move.shapes[0] % 2 == 1, before[move.shapes[0] / 2].size)[move.axis];
  }
  const auto blocks = std::span<const Block>(level.blocks).subspan(state.first_block);
  work_ += 10 + 2 * count_;
  const auto is_lost = [&, room = state.room](const Block& block) {
    return (block.size[0] > room[0] || block.size[1] > room[1]) &&
           (!block.turns || block.size[1] > room[0] || block.size[0] > room[1]);
  };
  if (move.parts == 1 && std::ranges::any_of(blocks, is_lost)) return level.blocks.resize(state.first_block);
  if (guide_.joins) {
    index_sides(blocks);
    std::array<float, most_pieces> odds;  // NOLINT(*-member-init)
    std::fill_n(odds.begin(), count_, 0);
    for_each_join(blocks, state.room, [&](Shape one, Shape other, std::size_t axis) {
      const float own = std::exp(likelihood_of_join(sizes_[one], sizes_[other], axis));
      odds[one / 2] += own;
      odds[other / 2] += own;
    });
    for (std::size_t number = 0; number < count_; ++number)
      state.rank += guide_.prospects * rough_log(1 + odds[number] / 2);
  }
  level.states.push_back(state);
}

void MergingBeam::keep_best_states() {
  std::vector<State>& states = levels_[count_].states;
  work_ += 6 * states.size();
  if (states.size() > width_) {
    std::ranges::nth_element(states, states.begin() + static_cast<std::ptrdiff_t>(width_), std::greater(),
                             &State::rank);
    states.resize(width_);
    has_dropped_states_ = true;
  }
  for (const State& state : states) history_.push_back(state.step);
  levels_[count_].candidates = std::vector<Candidate>();
  if (count_ + 4 < levels_.size()) levels_[count_ + 4] = {};
}

bool MergingBeam::advance(Effort& effort) {
  constexpr std::uint64_t work_per_effort = 24;
  for (; effort.left(); effort.spent += work_ / work_per_effort, work_ %= work_per_effort) {
    Level& level = levels_[count_];
    ++work_;
    if (!is_listing_ && candidates_tried_ < level.candidates.size()) {
      make_state(level.candidates[candidates_tried_++]);
      ++effort.nodes;
    } else if (!std::exchange(is_listing_, true)) {
      keep_best_states();
    } else if (count_ == 0) {
      return true;
    } else if (states_listed_ < level.states.size()) {
      list_moves(states_listed_++);
    } else {
      keep_best_candidates(levels_[--count_]);
      candidates_tried_ = states_listed_ = 0;
      is_listing_ = false;
    }
  }
  return false;
}

/// Makes the moves again, on blocks that know their pieces.
Layout MergingBeam::layout() const {
  std::vector<Move> moves;
  for (Step step = levels_[0].states[0].step; step.previous >= 0;
       step = history_[static_cast<std::size_t>(step.previous)])
    moves.push_back(step.move);
  std::vector<Block> blocks = pieces_;
  std::vector<Layout> contents;
  for (std::uint32_t kind = 0; kind < problem_.kinds.size(); ++kind)
    contents.insert(contents.end(), static_cast<std::size_t>(problem_.kinds[kind].max_count), {{kind, false, 0, 0}});
  Layout whole;
  Size corner{};
  for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
    const auto size = [&](std::size_t part) {
      return turned_if(move->shapes[part] % 2 == 1, blocks[move->shapes[part] / 2].size);
    };
    std::array<Size, 5> corners{move->parts == 1 ? corner : Size{}};
    corners[1][move->axis] = size(0)[move->axis];
    if (move->parts == 5)
      corners = {Size{}, corners[1], {size(3)[0], size(1)[1]}, {0, size(0)[1]}, {size(3)[0], size(0)[1]}};
    Layout content;
    for (std::size_t part = 0; part < move->parts; ++part) {
      for (Placed piece : contents[move->shapes[part] / 2]) {
        const Kind& kind = problem_.kinds[piece.kind];
        if (move->shapes[part] % 2 == 1)
          piece = {piece.kind, !piece.turned && kind.width != kind.height, piece.y, piece.x};
        content.push_back({piece.kind, piece.turned, piece.x + corners[part][0], piece.y + corners[part][1]});
      }
    }
    if (move->parts == 1) {
      corner[move->axis] += size(0)[move->axis];
      whole.insert(whole.end(), content.begin(), content.end());
    } else {
      blocks.push_back(merged(blocks, *move));
      contents.push_back(std::move(content));
    }
    std::vector<Shape> used(move->shapes.begin(), move->shapes.begin() + move->parts);
    std::ranges::sort(used, std::greater());
    for (const Shape shape : used) {
      blocks.erase(blocks.begin() + shape / 2);
      contents.erase(contents.begin() + shape / 2);
    }
  }
  return whole;
}

}  // namespace orthopack
