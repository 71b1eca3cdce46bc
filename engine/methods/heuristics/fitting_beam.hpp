#pragma once

#include <span>

#include "base/random.hpp"
#include "methods/heuristics/side_sums.hpp"
#include "methods/heuristics/skyline.hpp"
#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Beam search for a layout of all the pieces. Each step puts one into a niche of a skyline. The area that the
/// container has to spare is a hard budget for waste. Floating point only steers this search.
class FittingBeam {
 public:
  /// How skylines are ranked. The unit is the waste that the budget allows for one piece.
  struct Guide {
    double size = 2;           ///< The prize for placing a piece of the mean area.
    double power = 2;          ///< How the prize grows with the area.
    double length = 0.45;      ///< The prize for a piece that reaches far across the container.
    double noise = 0.07;       ///< How much each prize varies from run to run.
    double step = 3;           ///< The cost of a step in the skyline,
    double step_height = 0.3;  ///< and of its height, up to the mean side.
    double rows = 0.5;         ///< The weight of the waste that the rows must still have,
    double columns = 0.5;      ///< and the columns.
    double lower_wall = 3;     ///< The cost of standing by the lower wall of a niche.
    double niche_width = 1.5;  ///< The next niche is the lowest and narrowest, with this weight on its width.
    double least_unit = 0.007;  ///< As a part of the mean area.
  };

  static constexpr std::int64_t most_pieces = 1024;

  explicit FittingBeam(Problem problem);

  /// What a run takes for each skyline of its width.
  [[nodiscard]] std::size_t bytes_per_state() const;

  void start(const Guide& guide, std::size_t width, Random& random);
  /// Returns true once the run has ended.
  bool advance(Effort& effort);
  [[nodiscard]] bool has_layout() const { return depth_ == pieces_.size() && !level_.states.empty(); }
  [[nodiscard]] Layout layout() const;

 private:
  struct Piece {
    std::uint32_t kind;
    std::int32_t copies_after;  ///< Copies are neighbours, and are taken from the last.
    std::array<std::int32_t, 2> sides;
    std::array<std::int32_t, 2> least;  ///< Its least width, and its least height.
    bool turns;
    bool is_first_copy;
    double prize = 0;
  };
  /// A piece as placed, and the step before it.
  struct Step {
    std::int32_t previous;
    std::uint16_t piece;
    bool turned;
    Ledge corner;
  };
  struct State {
    std::int32_t last_step = -1;
    std::uint32_t first_ledge = 0;
    std::uint32_t ledges = 0;
    std::uint32_t first_word = 0;  ///< Of the set of open pieces, which the sums of their widths and heights follow.
    std::uint64_t pieces_hash = 0;
    Area waste = 0;
    double prize = 0;
    double cost = 0;
  };
  struct Level {
    std::vector<State> states;
    std::vector<Ledge> ledges;
    std::vector<std::uint64_t> words;
    std::vector<Step> steps;  ///< That led to each state, until it is kept.
  };
  struct Candidate {
    float cost;
    std::uint32_t parent;
    std::uint16_t piece;
    std::uint16_t ledge;
    bool turned;
    bool at_right;
  };

  /// The largest empty rectangle on a ledge.
  struct Room {
    std::int32_t width;
    std::int32_t height;
    std::int32_t depth;  ///< Up to which its rows keep that width.
  };

  /// The children that are made in full, of which the better half is kept.
  [[nodiscard]] std::size_t quota() const { return 2 + 2 * width_; }
  [[nodiscard]] SideSums sums(Level& level, const State& state, std::size_t axis) const;
  [[nodiscard]] double step_cost(std::int32_t rise) const;
  [[nodiscard]] bool fits(const Piece& piece, std::int32_t width, std::int32_t height) const;
  [[nodiscard]] bool takes_a_piece(const std::uint64_t* open, std::int32_t width, std::int32_t height) const;
  [[nodiscard]] bool loses_a_piece(const std::uint64_t* open) const;
  [[nodiscard]] bool is_new(const State& state);
  void add_up_sides(const State& state);
  bool judge(State& state);

  void list_candidates(std::uint32_t parent);
  void keep_best_candidates();
  void make_child(const Candidate& candidate);
  void keep_best_children();

  Problem problem_;
  std::vector<Piece> pieces_;                           ///< Smallest first.
  std::array<std::vector<std::uint16_t>, 2> shortest_;  ///< The pieces by their least width, and height.
  std::vector<std::uint64_t> first_copies_;
  std::array<SideSums::Scale, 2> scales_;
  std::size_t set_words_ = 0;
  std::size_t state_words_ = 0;
  Area budget_ = 0;
  double mean_area_ = 0;

  // Of the run.
  Guide guide_;
  std::size_t width_ = 1;
  double waste_cost_ = 0;
  double rise_cost_ = 0;
  std::int32_t highest_rise_ = 0;
  std::vector<Step> history_;
  std::size_t depth_ = 0;
  std::uint64_t work_ = 0;

  // Of the level.
  Level level_;
  Level next_;
  std::vector<Candidate> candidates_;
  float dearest_ = 0;  ///< Of a candidate.
  std::uint32_t states_listed_ = 0;
  std::size_t candidates_tried_ = 0;
  std::vector<std::uint64_t> seen_;
  Skyline skyline_;
  std::vector<Room> rooms_;
};

}  // namespace orthopack
