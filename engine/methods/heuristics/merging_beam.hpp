#pragma once

#include <span>

#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Beam search for a layout with no waste, from the bottom up. A state is a list of blocks, at first the pieces. A step
/// merges two that have an equal side, or five that close a pinwheel, or takes one that spans the container off it.
///
/// Sides are also equal by chance. So states are ranked by the logarithm of how much likelier their blocks are to have
/// been cut from each other than to be unrelated. Floating point only steers this search.
class MergingBeam {
 public:
  struct Guide {
    bool joins = true;
    bool pinwheels = true;
    float side = 0.85F;        ///< The weight of the length of a join's shared side,
    float balance = 0.4F;      ///< of its two parts being alike,
    float squareness = 0.15F;  ///< and of their block being less oblong than they are.
    float pinwheel = 12;       ///< The prize for a pinwheel, beside its likelihood.
    float prospects = 0.8F;    ///< The weight of the joins that a state still offers.
  };

  static constexpr std::int64_t most_pieces = 127;
  static constexpr Length longest_side = 1'000'000'000;  ///< So that two add up in 32 bits.

  /// The pieces must have just the container's area.
  MergingBeam(const Problem& problem, const Guide& guide, std::size_t width, std::uint64_t seed);

  /// What a run takes for each state of its width.
  static std::size_t bytes_per_state(std::int64_t pieces) { return 1500 + 180 * static_cast<std::size_t>(pieces); }

  /// Returns true once the run has ended.
  bool advance(Effort& effort);
  [[nodiscard]] bool has_layout() const { return count_ == 0 && !levels_[0].states.empty(); }
  [[nodiscard]] Layout layout() const;
  /// Whether the width has cost the run a state. If not, a wider one would end alike.
  [[nodiscard]] bool has_dropped_states() const { return has_dropped_states_; }

 private:
  using Size = std::array<std::int32_t, 2>;
  struct Block {
    Size size;
    bool turns;
  };
  /// A block's number, doubled, and one more if it is turned.
  using Shape = std::uint8_t;
  struct Move {
    std::array<Shape, 5> shapes;  ///< Of a pinwheel: anticlockwise from the lower left, and then the middle.
    std::uint8_t parts;           ///< 1 for a block that spans the container.
    std::uint8_t axis;            ///< Along which a join, or the container, changes in size.
  };
  struct Step {
    std::int32_t previous;
    Move move;
  };
  struct State {
    float likelihood;  ///< A logarithm.
    float rank;        ///< That, and its prospects.
    Size room;
    std::uint32_t first_block;
    std::uint64_t hash;
    Step step;
  };
  struct Candidate {
    float rank;
    float likelihood;
    std::uint32_t parent;
    std::int32_t previous;
    std::uint64_t hash;
    Move move;
  };
  /// All its states have the same number of blocks.
  struct Level {
    std::vector<Candidate> candidates;
    float least_rank = -1e30F;
    std::vector<State> states;
    std::vector<Block> blocks;
  };
  static constexpr std::size_t buckets = 1024;
  static constexpr Shape none = 255;
  static constexpr float noise = 0.3F;

  static std::size_t blocks_lost(const Move& move) { return move.parts == 1 ? 1 : move.parts - 1U; }
  static Block merged(std::span<const Block> blocks, const Move& move);
  static std::uint64_t hash_of(const Block& block);

  void index_sides(std::span<const Block> blocks);
  template <class Visit>
  void for_each_with(std::size_t axis, std::int32_t length, Visit visit) const;
  template <class Visit>
  void for_each_join(std::span<const Block> blocks, Size room, Visit visit);
  [[nodiscard]] float likelihood_of_join(Size one, Size other, std::size_t axis) const;

  void offer(std::uint32_t parent, std::span<const Block> blocks, const Move& move, float gain);
  bool list_span(std::uint32_t parent, std::span<const Block> blocks);
  void list_pinwheels(std::uint32_t parent, std::span<const Block> blocks);
  void list_moves(std::uint32_t parent);
  void keep_best_candidates(Level& level);
  void make_state(const Candidate& candidate);
  void keep_best_states();

  const Problem& problem_;
  Guide guide_;
  std::size_t width_;
  std::uint64_t seed_;
  std::vector<Block> pieces_;
  std::vector<Level> levels_;  ///< By the number of blocks.
  std::vector<Step> history_;
  std::size_t count_;
  std::size_t candidates_tried_ = 0;
  std::uint32_t states_listed_ = 0;
  bool is_listing_ = true;
  bool has_dropped_states_ = false;
  std::uint64_t work_ = 0;
  std::vector<std::uint32_t> seen_;

  // Of the state at hand: its shapes, chained by the hash of their width, and of their height.
  std::vector<Shape> shapes_;
  std::array<Size, 256> sizes_{};
  std::array<std::array<Shape, buckets>, 2> first_{};
  std::array<std::array<Shape, 256>, 2> next_{};
};

}  // namespace orthopack
