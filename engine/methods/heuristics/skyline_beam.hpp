#pragma once

#include <optional>
#include <span>
#include <vector>

#include "methods/heuristics/skyline.hpp"
#include "model/problem.hpp"
#include "search/effort.hpp"

namespace orthopack {

/// Beam search that fills skylines. Each step puts a piece at one end of the narrowest niche, or wastes that niche.
///
/// Area has a price: the density at which the knapsack of areas is full. A skyline's loss is its waste and what its
/// pieces are worth below that price, and its gain is what they are worth above it. Both count as areas. Floating point
/// only steers this search.
class SkylineBeam {
 public:
  /// How skylines are ranked, besides their loss.
  struct Guide {
    double gain = 0.05;            ///< Its weight at first, which rises to 1 as the container fills.
    double lateness = 12;          ///< That rise goes with this power of the filled share.
    double area = 0.04;            ///< The reward for covered area, which keeps the small pieces for the end.
    double step = 0.035;           ///< What a step between ledges costs, in mean areas of a piece.
    double step_height = 0.03;     ///< What its height costs, in mean widths.
    double highest_step = 0.6;     ///< In mean heights. A higher one costs no more.
    bool tries_both_ends = false;  ///< Otherwise a piece goes against the taller wall.
  };

  struct Move {
    static constexpr std::uint16_t no_shape = 0xffff;
    std::uint16_t shape = no_shape;
    bool at_right = false;
  };

  static constexpr std::size_t most_kinds = 5000;

  /// Takes a presolved problem with no minimum counts.
  explicit SkylineBeam(Problem problem);

  /// About how many a layout holds.
  [[nodiscard]] double typical_pieces() const { return typical_pieces_; }

  /// A run begins with the given moves of an earlier one. It drops skylines that cannot reach the value.
  void start(const Guide& guide, std::size_t width, std::span<const Move> first_moves, Value least_value);
  /// Returns true once the run has ended.
  bool advance(Effort& effort);

  /// Of the run's best layout, like the next.
  [[nodiscard]] Value value() const { return best_value_; }
  [[nodiscard]] std::vector<Move> moves() const;
  [[nodiscard]] Layout layout_of(std::span<const Move> moves);

 private:
  struct Shape {
    std::int32_t width;
    std::int32_t height;
    std::uint32_t kind;
    bool turned;
    double surplus;  ///< Its gain; or its loss, as a negative number.
  };
  /// A move, and the one before it in the history.
  struct Step {
    std::int32_t previous = -1;
    Move move{};
  };
  struct Node {
    std::int32_t last_step = -1;
    std::uint32_t first_ledge = 0;
    std::uint32_t ledges = 0;
    std::uint32_t niche = 1;  ///< The narrowest; 0 if the container is full.
    std::uint64_t pieces_hash = 0;
    Value value = 0;
    double area = 0;
    double gain = 0;
    double loss = 0;
    double outline_cost = 0;
  };
  struct Level {
    std::vector<Node> nodes;
    std::vector<Ledge> ledges;
    std::vector<std::uint16_t> copies_left;  ///< By node and kind.
  };
  struct Candidate {
    double rank;
    std::uint32_t parent;
    Move move;
  };
  struct Child {
    Node node;
    Candidate origin;
  };

  void list_waste_at_top(Problem dense);
  [[nodiscard]] double waste_at_top(std::int32_t headroom) const { return waste_at_top_[headroom >> headroom_shift_]; }
  [[nodiscard]] std::span<const std::uint16_t> copies_left_of(std::size_t node) const {
    return std::span(level_.copies_left).subspan(node * problem_.kinds.size(), problem_.kinds.size());
  }
  [[nodiscard]] double step_cost(std::int32_t rise) const;
  [[nodiscard]] double rank_of(const Node& node) const;

  void begin_level();
  void list_candidates(std::uint32_t parent, Effort& effort);
  void keep_best_candidates(Effort& effort);
  void make(Move move, Node& node, std::span<const std::uint16_t> copies_left, Layout* layout);
  void make_child(const Candidate& candidate, Effort& effort);
  void keep_best_children(Effort& effort);
  Node replay(std::span<const Move> moves, std::vector<std::uint16_t>& copies_left, Layout* layout);

  Problem problem_;
  std::vector<Shape> shapes_;          ///< Narrowest first.
  std::vector<std::uint64_t> hashes_;  ///< By kind.
  double price_ = 0;
  double bound_ = 0;  ///< No layout is worth more than this less its loss, at the price.
  double typical_pieces_ = 0;
  double mean_width_ = 0;  ///< Of the pieces that are worth the price, like the next two.
  double mean_height_ = 0;
  double mean_area_ = 0;
  std::vector<float> waste_at_top_;  ///< By how much a headroom exceeds the next sum of heights.
  int headroom_shift_ = 0;

  // Of the run.
  Guide guide_;
  std::size_t width_ = 1;
  Value least_value_ = 0;
  std::vector<Move> first_moves_;
  std::vector<Step> history_;
  std::optional<Step> best_step_;
  Value best_value_ = 0;

  // Of the level.
  Level level_;
  Level next_;
  double gain_weight_ = 0;
  std::vector<double> rewards_;  ///< By shape.
  std::vector<Candidate> candidates_;
  double least_rank_ = 0;  ///< Of a candidate.
  std::uint32_t nodes_listed_ = 0;
  std::size_t children_made_ = 0;
  std::vector<Child> children_;
  std::vector<Ledge> children_ledges_;
  Skyline skyline_;
};

}  // namespace orthopack
