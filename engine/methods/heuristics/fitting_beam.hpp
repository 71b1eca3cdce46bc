#pragma once

#include <memory>
#include <optional>
#include <span>

#include "base/random.hpp"
#include "methods/heuristics/side_sums.hpp"
#include "methods/heuristics/skyline.hpp"
#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Beam search for a layout of all the pieces, or of a given area of them. Each level places one more. What the
/// container has to spare is a hard budget for waste. Floating point only steers this search.
///
/// A derived class says what shape the free space has, and where a piece may go in it.
class FittingBeam {
 public:
  /// How states are ranked. Lengths and areas count in those of the mean piece. Pieces that are hard to place late earn
  /// a prize, and waste and a rough outline cost.
  struct Guide {
    double area = 1.7;          ///< The prize for a piece's area,
    double size = 1.7;          ///< for that to the power of 1.5,
    double thickness = 1.5;     ///< for its shorter side,
    double reach = 0.65;        ///< for the part of the container that it spans,
    double upright = 2.9;       ///< and for being higher than wide, if it may not turn.
    double noise = 0.03;        ///< How much each prize varies from run to run.
    double waste = 3;           ///< The cost of one piece's part of the budget,
    double least_part = 0.007;  ///< which counts as at least this area.
    double rows = 0.4;          ///< The weight of the waste that the rows must still have,
    double columns = 0.18;      ///< and the columns.
    double step = 7.3;          ///< The cost of a step in a skyline, or of a board,
    double step_height = 0.14;  ///< of a step's height or a board's sides,
    double niche = 1;           ///< and of a niche,
    double narrowness = 2;      ///< less this if it is narrow, and so soon closed.
    double lower_wall = 2.5;    ///< The cost of standing by the lower wall of a niche.
    double closed = 0.5;        ///< The cost of width that is filled to the top.
    double niche_width = 4;     ///< The next niche is the lowest and narrowest, with this weight on its width.
  };
  struct Run {
    Guide guide;
    std::size_t width;
    Area least_area;
    std::uint64_t seed;
  };

  static constexpr std::int64_t most_pieces = 1024;
  /// What a run takes for each state of its width.
  static std::size_t bytes_per_state(const Problem& problem);

  virtual ~FittingBeam() = default;

  /// Returns true once the run has ended.
  bool advance(Effort& effort);
  /// The fullest that it has found, if any.
  [[nodiscard]] std::optional<Layout> layout() const;

 protected:
  using Size = std::array<std::int32_t, 2>;
  struct Piece {
    std::uint32_t kind;
    std::int32_t copies_after;  ///< Copies are neighbours, and are taken from the last.
    Size sides;
    Size least;  ///< Its least width, and its least height.
    bool turns;
    double prize = 0;

    [[nodiscard]] bool fits(std::int32_t width, std::int32_t height) const {
      return (sides[0] <= width && sides[1] <= height) || (turns && sides[1] <= width && sides[0] <= height);
    }
  };
  struct State {
    std::int32_t last_step = -1;
    std::uint32_t first_point = 0;  ///< Of those that describe its free space.
    std::uint32_t points = 0;
    std::uint32_t first_word = 0;  ///< Of the set of open pieces, which the sums of their widths and heights follow.
    std::uint64_t pieces_hash = 0;
    Area waste = 0;
    double prize = 0;
    double cost = 0;
  };
  struct Level {
    std::vector<State> states;
    std::vector<Ledge> points;
    std::vector<std::uint64_t> words;

    [[nodiscard]] std::span<const Ledge> points_of(const State& state) const {
      return std::span(points).subspan(state.first_point, state.points);
    }
  };
  /// A child whose cost is only guessed, from its parent's sums.
  struct Candidate {
    float cost;
    std::uint32_t parent;
    std::uint16_t piece;
    std::uint16_t place;
    bool turned;
    bool is_other_way;  ///< Of the two that the place has.
  };
  struct Placing {
    Ledge corner;
    std::span<const Ledge> points;  ///< Empty if no more can be placed.
  };

  FittingBeam(Problem problem, const Run& run, std::vector<Ledge> empty_container);

  /// Offers the children of a state of the current level.
  virtual void list_candidates(std::uint32_t parent) = 0;
  /// Also adds the waste that follows at once. The child has its open pieces, and its parent's points.
  virtual Placing place(const Candidate& candidate, State& child) = 0;
  /// Of the child just placed, without its prize. Nothing if it cannot be completed.
  virtual std::optional<double> cost_of(const State& child) = 0;

  void offer(const Candidate& candidate) {
    if (candidate.cost < dearest_) candidates_.push_back(candidate);
  }
  static bool has(const std::uint64_t* set, std::size_t member) { return (set[member / 64] >> member % 64 & 1) != 0; }
  /// Visits each open kind in each orientation that fits the room.
  template <class Visit>
  void for_each_shape(const State& state, Size room, Visit visit) {
    for (std::size_t word = 0; word < first_copies_.size(); ++word) {
      for (std::uint64_t bits = level_.words[state.first_word + word] & first_copies_[word]; bits != 0;
           bits &= bits - 1) {
        const auto number = static_cast<std::uint16_t>(64 * word + static_cast<std::size_t>(std::countr_zero(bits)));
        const Piece& piece = pieces_[number];
        for (std::size_t side = 0; side < (piece.turns ? 2U : 1U); ++side) {
          ++work_;
          if (piece.sides[side] <= room[0] && piece.sides[1 - side] <= room[1])
            visit(number, side == 1, piece.sides[side], piece.sides[1 - side]);
        }
      }
    }
  }
  /// Of the open pieces of a state of the current level.
  [[nodiscard]] std::int32_t least_side(const State& state, std::size_t axis) const;
  [[nodiscard]] bool takes_a_piece(const State& child, std::int32_t width, std::int32_t height) const;
  [[nodiscard]] SideSums sums(Level& level, const State& state, std::size_t axis) const {
    return {&level.words[state.first_word + first_copies_.size() + axis * scales_[0].words()], scales_[axis]};
  }
  void add_up_sides(const State& child);

  Problem problem_;
  Guide guide_;
  std::vector<Piece> pieces_;                           ///< Smallest first.
  std::array<std::vector<std::uint16_t>, 2> shortest_;  ///< The pieces by their least width, and height.
  Area budget_;
  double mean_side_ = 0;
  double waste_cost_ = 0;
  Level level_;
  Level next_;
  std::uint64_t work_ = 0;

 private:
  /// A piece as placed, and the step before it.
  struct Step {
    std::int32_t previous;
    std::uint16_t piece;
    bool turned;
    Ledge corner;
  };

  /// Many of them turn out to be twins or dead ends.
  [[nodiscard]] std::size_t most_candidates() const { return 6 + 3 * width_; }
  void set_prizes(std::uint64_t seed);
  [[nodiscard]] bool is_new(const State& child, std::span<const Ledge> points);
  void keep_best_candidates();
  void make_child(const Candidate& candidate);
  void end_level();

  std::size_t width_;
  std::vector<std::uint64_t> first_copies_;
  std::array<SideSums::Scale, 2> scales_;
  std::size_t state_words_ = 0;
  std::vector<Step> history_;
  std::int32_t best_step_ = -1;
  std::size_t depth_ = 0;

  // Of the level.
  std::vector<Candidate> candidates_;
  float dearest_ = std::numeric_limits<float>::max();
  std::uint32_t states_listed_ = 0;
  std::size_t candidates_tried_ = 0;
  std::vector<std::uint64_t> seen_;
};

/// For free layouts of all the pieces.
std::unique_ptr<FittingBeam> make_skyline_fitting(const Problem& problem, const FittingBeam::Run& run);
/// For guillotine layouts, in any number of stages.
std::unique_ptr<FittingBeam> make_board_fitting(const Problem& problem, const FittingBeam::Run& run);

}  // namespace orthopack
