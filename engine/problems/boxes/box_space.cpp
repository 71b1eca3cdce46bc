#include "problems/boxes/box_space.hpp"

#include "problems/boxes/box_portfolio.hpp"
#include "problems/boxes/box_round.hpp"
#include "problems/boxes/enclosing_box_test.hpp"
#include "search/paths.hpp"
#include "sheet/feasibility_walk.hpp"

namespace orthopack {
namespace {

/// An index is the ceiling, a width, the number of a tree unless the order has no choice of one, and a path in it.
constexpr std::size_t box_digits = 2;

class BoxWalker final : public Walker {
 public:
  BoxWalker(BoxBounds& bounds, BoxRound& round, BestLayout& incumbent, const SearchSettings& settings, WorkerRank rank)
      : bounds_(bounds),
        candidates_(bounds.candidates()),
        round_(round),
        incumbent_(incumbent),
        names_tree_(settings.chooses_tree()),
        walk_(rank, settings.members.nested(), !candidates_.has_one_width()),
        portfolio_(make_box_portfolio({bounds, incumbent, settings, rank,
                                       [this] { return search_by([this](Effort& turn) { return walk(turn), true; }); },
                                       [this] { return walk_.current_share(); },
                                       [this] { return walk_.expected_effort(); }})) {
    if (bounds.problem().piece_count() <= most_pieces_to_prove) enclosing_test_.emplace(bounds, incumbent, settings);
  }

  void start(const Range& range) override {
    range_ = range;
    width_ = range.begin.size() < box_digits ? 0 : static_cast<Length>(range.begin[1]);
    check_.reset();
    spent_in_range_ = 0;
    is_done_ = false;
  }

  bool advance(std::uint64_t allowed, Counts& counts) override {
    // Sound: the round proves nothing for boxes that cost as much as the incumbent, and none may be left below the
    // bound.
    if (best() <= bounds_.bound()) return true;
    Effort effort{allowed};
    portfolio_->work(effort);
    counts += {effort.nodes, 0, effort.spent};
    spent_in_range_ += effort.spent;
    return is_done_;
  }

  [[nodiscard]] Index position() const override {
    const Index here = index_inside(check_ ? walk_.position() : Index{});
    return std::clamp(here, range_.begin, range_.end);
  }

  /// Gives up later boxes first, so that workers seldom share a feasibility check.
  std::optional<Index> split(std::uint64_t grain) override {
    if (spent_in_range_ > 0 && spent_in_range_ < grain) return std::nullopt;
    std::optional<Index> cut;
    const auto box = box_from(width_);
    auto later = box ? box_from(box->width + 1 + box->width / 32) : std::nullopt;
    if (box && !later) later = box_from(box->width + 1);
    if (later) {
      cut = index_of(later->width);
    } else if (const auto inside = check_ ? walk_.split(grain) : std::nullopt) {
      cut = index_inside(*inside);
    }
    if (cut) range_.end = *cut;
    return cut;
  }

 private:
  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }
  [[nodiscard]] Index index_of(Length width) const {
    return {static_cast<std::uint64_t>(round_.ceiling()), static_cast<std::uint64_t>(width)};
  }

  [[nodiscard]] Index index_inside(const Index& path) const {
    Index index = index_of(width_);
    if (names_tree_ && !path.empty()) index.push_back(check_->trees().current().number());
    return with_prefix(std::move(index), path);
  }

  /// The range's first box from a width on.
  [[nodiscard]] std::optional<Box> box_from(Length width) const {
    const auto box = candidates_.next(round_.ceiling(), width);
    return box && !candidates_.mirrors_earlier(*box) && index_of(box->width) < range_.end ? box : std::nullopt;
  }

  /// The path at which an edge of the range lies inside the current box, if it does. The edge then says in which tree.
  Index path_at(const Index& edge) {
    const Index here = index_of(width_);
    if (edge.size() <= box_digits || !std::equal(here.begin(), here.end(), edge.begin())) return {};
    if (names_tree_ && check_->verdict() == SetCheck::Verdict::open) check_->trees().settle_on(edge[box_digits]);
    return without_prefix(edge, box_digits + (names_tree_ ? 1 : 0));
  }

  void walk(Effort& effort) {
    while (!is_done_ && effort.left()) is_done_ = step(effort);
  }

  /// Returns true once the range is done.
  bool step(Effort& effort) {
    effort.spent += 4;
    if (!check_) {
      const auto box = box_from(width_);
      if (!box) return true;
      box_ = *box;
      width_ = box_.width;
    }
    bool leaves = candidates_.cost(box_) >= best() || bounds_.is_refuted(box_);
    if (!leaves) {
      if (!check_ && enclosing_test_ && enclosing_test_->work(box_, round_.ceiling(), effort)) return false;
      if (!check_) enter(effort);
      Effort turn{effort.allowed};
      leaves = walk_.advance(turn);
      effort.add(turn);
      spent_in_box_ += turn.spent;
    }
    if (leaves && check_) {
      bounds_.record(box_, *check_, incumbent_);
      round_.leave(box_, *check_, spent_in_box_);
      if (enclosing_test_) enclosing_test_->record(spent_in_box_);
      check_.reset();
    }
    // Sound: later candidates are lower, so a box that contains this one contains all up to its own width.
    if (leaves) width_ = bounds_.covered_to(box_) + 1;
    return leaves && !box_from(width_);
  }

  void enter(Effort& effort) {
    check_ = round_.check_of(box_);
    walk_.start(check_, {path_at(range_.begin), path_at(range_.end)});
    spent_in_box_ = 0;
    effort.spent += FeasibilityCheck::set_up_effort(bounds_.problem().kinds.size());
  }

  BoxBounds& bounds_;
  const Candidates& candidates_;
  BoxRound& round_;
  BestLayout& incumbent_;
  bool names_tree_;
  FeasibilityWalk walk_;
  std::optional<EnclosingBoxTest> enclosing_test_;
  std::unique_ptr<Portfolio> portfolio_;

  bool is_done_ = false;
  Range range_;
  Length width_ = 0;  ///< Narrower boxes are done.
  Box box_;
  std::shared_ptr<FeasibilityCheck> check_;
  std::uint64_t spent_in_range_ = 0;
  std::uint64_t spent_in_box_ = 0;
};

class BoxSpace final : public PathSpace {
 public:
  BoxSpace(const Problem& problem, Sizing sizing, const SearchSettings& settings)
      : settings_(settings), bounds_(problem, sizing), round_(bounds_, settings_) {}

  [[nodiscard]] std::string algorithm() const override { return settings_.intervals ? "auto" : "sweep"; }
  [[nodiscard]] SearchOrder order() const override {
    return {"boxes-" + algorithm() + '-' + (settings_.chooses_tree() ? "3" : settings_.sweep_version())};
  }
  [[nodiscard]] Range whole() const override {
    const auto ceiling = static_cast<std::uint64_t>(round_.ceiling());
    return {normal({ceiling}), {ceiling + 1}};
  }
  [[nodiscard]] Value bound() const override { return score_of_cost(bounds_.bound()); }
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<BoxWalker>(bounds_, round_, incumbent, settings_, rank);
  }

  bool next_round(Value incumbent) override { return round_.advance(cost_of_score(incumbent)); }
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    return {static_cast<std::uint64_t>(round_.ceiling()), static_cast<std::uint64_t>(bounds_.bound())};
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() != 2 || std::max(round[0], round[1]) > static_cast<std::uint64_t>(no_cost)) return false;
    round_.resume(static_cast<Cost>(round[0]));
    bounds_.raise_bound_to(static_cast<Cost>(round[1]));
    return true;
  }

  [[nodiscard]] std::optional<double> share_proved(Value incumbent) const override {
    return bounds_.share_proved(round_.first_bound(), cost_of_score(incumbent));
  }

 private:
  SearchSettings settings_;
  mutable BoxBounds bounds_;
  mutable BoxRound round_;
};

}  // namespace

std::unique_ptr<Space> make_box_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<BoxSpace>(reduction.problem(), reduction.sizing(), settings);
}

}  // namespace orthopack
