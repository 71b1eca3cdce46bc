#include "problems/boxes/box_space.hpp"

#include "problems/boxes/box_estimate.hpp"
#include "problems/boxes/box_parts.hpp"
#include "problems/boxes/box_portfolio.hpp"
#include "problems/boxes/enclosing_box_test.hpp"
#include "search/paths.hpp"

namespace orthopack {
namespace {

constexpr std::size_t box_digits = BoxRound::box_digits;

class BoxWalker final : public Walker {
 public:
  BoxWalker(BoxBounds& bounds, BoxRound& round, BestLayout& incumbent, const SearchSettings& settings, WorkerRank rank)
      : bounds_(bounds),
        candidates_(bounds.candidates()),
        round_(round),
        incumbent_(incumbent),
        rank_(rank),
        names_tree_(settings.chooses_tree()),
        has_other_processes_(settings.sharers > 1),
        walk_(rank, settings.members.nested(), round.history, !candidates_.has_one_width()),
        portfolio_(make_box_portfolio({bounds, incumbent, settings, rank,
                                       [this] { return search_by([this](Effort& turn) { return walk(turn), true; }); },
                                       [this] { return walk_.current_share(); },
                                       [this] { return walk_.expected_effort(); }, &round.history})) {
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
    const Index here = check_ ? round_.index_of(width_, *check_, walk_.position()) : round_.index_of(width_);
    return std::clamp(here, range_.begin, range_.end);
  }

  /// Gives up later boxes first, so that workers seldom share a feasibility check.
  std::optional<Index> split(std::uint64_t grain) override {
    if (spent_in_range_ > 0 && spent_in_range_ < grain) return std::nullopt;
    std::optional<Index> cut;
    const auto box = box_from(width_);
    const std::optional<Box> later = box ? later_box(box->width) : std::nullopt;
    if (later) {
      cut = round_.index_of(later->width);
    } else if (const auto inside = check_ ? walk_.split(grain) : std::nullopt) {
      cut = round_.index_of(width_, *check_, *inside);
    }
    if (cut) range_.end = *cut;
    return cut;
  }

 private:
  [[nodiscard]] Cost best() const { return cost_of_score(incumbent_.value()); }

  /// The range's first box from a width on.
  [[nodiscard]] std::optional<Box> box_from(Length width) const {
    const auto box = round_.box_from(width);
    return box && round_.index_of(box->width) < range_.end ? box : std::nullopt;
  }

  /// A few workers keep near the order of one, and many need the boxes halved to spread them. Close neighbours may be
  /// very many and very easy, so they are parted only once they have taken some effort.
  [[nodiscard]] std::optional<Box> later_box(Length width) const {
    for (const Length part : {2, 4, 8, 32}) {
      if (part < 32 && rank_.among_few()) continue;
      if (const auto later = box_from(width + 1 + width / part)) return later;
    }
    return spent_in_range_ > 0 || rank_.among_few() ? box_from(width + 1) : std::nullopt;
  }

  [[nodiscard]] bool is_inside_box(const Index& edge) const {
    const Index here = round_.index_of(width_);
    return edge.size() > box_digits && std::equal(here.begin(), here.end(), edge.begin());
  }

  /// The path at which an edge of the range lies inside the current box, if it does. The edge then says in which tree.
  Index path_at(const Index& edge) {
    if (!is_inside_box(edge)) return {};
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
      const bool is_untried = !check_ && !is_inside_box(range_.begin);
      if (is_untried && enclosing_test_ && enclosing_test_->work(box_, round_.ceiling(), effort)) return false;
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
    check_ = round_.check_of(box_, has_other_processes_ && is_inside_box(range_.begin));
    walk_.start(check_, {path_at(range_.begin), path_at(range_.end)});
    spent_in_box_ = 0;
    effort.spent += FeasibilityCheck::set_up_effort(bounds_.problem().kinds.size());
  }

  BoxBounds& bounds_;
  const Candidates& candidates_;
  BoxRound& round_;
  BestLayout& incumbent_;
  WorkerRank rank_;
  bool names_tree_;
  bool has_other_processes_;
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
      : settings_(settings), bounds_(problem, sizing), round_(bounds_, settings_), parts_(bounds_, round_) {}

  [[nodiscard]] std::string algorithm() const override { return settings_.intervals ? "auto" : "sweep"; }
  [[nodiscard]] SearchOrder order() const override {
    return {.name = "boxes-" + algorithm() + '-' + (settings_.chooses_tree() ? "3" : settings_.sweep_version()),
            .items = parts_.record()};
  }
  bool agree_with(const SearchOrder& stored) override {
    return stored == SearchOrder{.name = order().name, .items = stored.items} && parts_.agree_with(stored.items);
  }
  [[nodiscard]] Range whole() const override { return round_.whole(); }
  /// A part's rounds prove nothing of the others' layouts.
  [[nodiscard]] Value bound() const override {
    return score_of_cost(settings_.is_part ? round_.first_bound() : bounds_.bound());
  }
  [[nodiscard]] std::uint64_t default_grain() const override { return settings_.default_grain(); }
  void offer_bound(Value bound) override { bounds_.raise_bound_to(cost_of_score(bound)); }
  [[nodiscard]] std::unique_ptr<Walker> walker(BestLayout& incumbent, WorkerRank rank) const override {
    return std::make_unique<BoxWalker>(bounds_, round_, incumbent, settings_, rank);
  }

  [[nodiscard]] const Indexing& part_indexing() const override { return parts_; }
  std::optional<std::vector<Range>> ranges_in_round(const std::vector<Range>& part, Stop& stop) override {
    return parts_.ranges_in_round(part, stop);
  }

  bool next_round(Value incumbent, const RangeSet& done) override {
    return round_.advance(cost_of_score(incumbent), done);
  }
  /// The ceiling, the bound, and the sides of each refuted box.
  [[nodiscard]] std::vector<std::uint64_t> round() const override {
    std::vector<Cost> numbers{round_.ceiling(), bounds_.bound()};
    for (const Box box : bounds_.refuted_above_bound()) numbers.insert(numbers.end(), {box.width, box.height});
    return {numbers.begin(), numbers.end()};
  }
  bool resume_round(const std::vector<std::uint64_t>& round) override {
    if (round.size() < 2 || round.size() % 2 != 0 || std::cmp_greater(std::ranges::max(round), no_cost)) return false;
    const std::vector<Cost> numbers(round.begin(), round.end());
    round_.resume(numbers[0]);
    bounds_.raise_bound_to(numbers[1]);
    for (std::size_t i = 2; i < numbers.size(); i += 2) {
      if (numbers[i] > bounds_.problem().width || numbers[i + 1] > bounds_.problem().height) return false;
      bounds_.refute({numbers[i], numbers[i + 1]});
    }
    return true;
  }

  [[nodiscard]] std::optional<ProofSample> sample_proof(const SearchSoFar& search, Stop& stop) const override {
    return sample_box_proof(bounds_, round_, search, stop);
  }
  [[nodiscard]] std::optional<double> share_proved(Value incumbent) const override {
    return bounds_.share_proved(round_.first_bound(), cost_of_score(incumbent));
  }

 private:
  SearchSettings settings_;
  mutable BoxBounds bounds_;
  mutable BoxRound round_;
  BoxParts parts_;
};

}  // namespace

std::unique_ptr<Space> make_box_space(const Reduction& reduction, const SearchSettings& settings) {
  return std::make_unique<BoxSpace>(reduction.problem(), reduction.sizing(), settings);
}

}  // namespace orthopack
