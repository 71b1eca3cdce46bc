#pragma once

#include "base/random.hpp"
#include "methods/guillotine/exact_search.hpp"
#include "presolve/presolved.hpp"

namespace orthopack::guillotine {

/// Large neighbourhood search. It empties a board of a guillotine layout, at first the whole sheet, and refills it by
/// the exact search from all pieces that are not placed elsewhere. Where that takes too long, it dives: it fixes the
/// most promising strip that the search has built, and goes on in the rest. Values are jittered, so that no two refills
/// are alike. Floating point only steers this search.
class RegionSearch {
 public:
  /// Thoroughness scales the patience before a dive, and the trials of weights. It starts at the given share, and grows
  /// to 1 with the dives into the whole sheet.
  RegionSearch(const Problem& problem, const CutRules& rules, std::uint64_t seed, std::size_t most_bytes,
               double first_thoroughness)
      : problem_(problem), rules_(rules), random_(seed), most_bytes_(most_bytes), thoroughness_(first_thoroughness) {}

  /// Takes a layout that keeps the rules and the minimum counts.
  void suggest(Layout layout);
  /// The best that it has made or was given; the value is no_value if there is none.
  [[nodiscard]] const Layout& layout() const { return best_; }
  [[nodiscard]] Value value() const { return best_value_; }
  /// Returns at the end of a refill, if not before. Says whether it has a better layout.
  bool work(Effort& effort);

 private:
  /// A block that takes a whole strip off its board.
  struct FirstStrip {
    Layout pieces;
    AxisNumber axis;
  };

  void begin_refill(Effort& effort);
  void choose_region(std::size_t most_pieces);
  void begin_search(bool must_improve, Effort& effort);
  void choose_strip(const BlockPass& pass);
  void fix(const Layout& pieces);
  void dive(Effort& effort);
  bool accept_refill();

  const Problem& problem_;
  CutRules rules_;
  Random random_;
  std::size_t most_bytes_;
  double thoroughness_;
  Layout layout_;
  Value value_ = no_value;
  Layout best_;
  Value best_value_ = no_value;
  int refills_left_ = 0;  ///< Until it leaves the current layout, if none of them improves that.
  std::uint64_t walks_ = 0;

  // Of the refill that is under way. Its board reaches from the corner to the sheet's far one.
  Layout outside_;
  Layout inside_;
  Sides corner_{};
  CutRules region_rules_;
  double jitter_ = 0;
  double patience_ = 1;
  double shortfall_ = 0;  ///< By which share the rest of a board is taken to miss its bound.

  // Of its current search.
  std::optional<Presolved> region_;
  Value jittered_value_ = 0;
  std::optional<Layout> found_;
  std::optional<FirstStrip> strip_;
  bool is_too_hard_ = false;
  std::uint64_t spent_ = 0;
  std::optional<ExactSearch> search_;
  std::optional<ExactSearch::Worker> worker_;
};

}  // namespace orthopack::guillotine
