#pragma once

#include "base/random.hpp"
#include "methods/heuristics/skyline_fill.hpp"
#include "plans/sheet_heuristic.hpp"
#include "search/space.hpp"

namespace orthopack {

/// Local search for sheets. It first fills sheet after sheet from a few sorted lists. Then it empties one sheet into a
/// pool, and refills one or two of the others at a time, as long as that leaves no more weight in the pool.
/// Floating point only steers this search.
class RuinAndRecreate final : public SheetHeuristic {
 public:
  /// Every kind must fit the container.
  RuinAndRecreate(const Problem& problem, BestLayout& incumbent, std::uint64_t seed);

  void work(Effort& effort) override;
  void aim_at_last_sheet() override;

 private:
  struct Plan {
    bool transposed = false;
    SkylineFill::Style style{};
  };

  /// Its pieces are in the order in which the plan placed them, so a refill starts out the same.
  struct Sheet {
    Layout pieces;
    Plan plan;
  };

  [[nodiscard]] Area area_of(const Layout& pieces) const;
  [[nodiscard]] double weight_of(const Layout& pieces) const;
  Plan any_plan();
  void start_fill(Plan plan, Effort& effort);
  Sheet take_fill();

  void begin_list(Effort& effort);
  void deal_group();
  void continue_list(Effort& effort);

  void adopt_incumbent(Effort& effort);
  void begin_move(Effort& effort);
  void shuffle_by_weight();
  void end_move(Effort& effort);
  void offer(const Sheet& last, Effort& effort);

  const Problem& problem_;
  BestLayout& incumbent_;
  Random random_;
  std::vector<double> weights_;  ///< By kind.
  bool count_stands_ = false;

  enum class Job { none, list, move, last_sheet } job_ = Job::none;
  SkylineFill fill_;
  Plan plan_;
  std::vector<Entry> entries_;
  Layout waiting_;  ///< The pieces that the job has not placed yet, each turned the way to try first.
  std::vector<Sheet> filled_;

  std::size_t lists_ = 0;
  Layout sorted_;
  std::size_t groups_ = 0;
  std::size_t next_group_ = 0;

  std::vector<Sheet> sheets_;
  Layout pool_;
  std::vector<std::size_t> chosen_;  ///< The sheets that the move refills.
  std::size_t drawn_ = 0;            ///< How many of the pool's last pieces take part.
  Value adopted_ = no_value;
  Value offered_ = no_value;  ///< Its best score, but for the number of layouts, which it cannot foresee.
};

}  // namespace orthopack
