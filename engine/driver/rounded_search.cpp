#include "driver/rounded_search.hpp"

#include <filesystem>
#include <map>
#include <span>

#include "base/big_int.hpp"
#include "base/limits.hpp"
#include "base/messages.hpp"
#include "base/numbers.hpp"
#include "driver/answer.hpp"
#include "driver/history.hpp"
#include "driver/postprocess.hpp"
#include "driver/questions.hpp"
#include "io/checkpoint.hpp"
#include "io/files.hpp"
#include "io/fingerprint.hpp"
#include "model/exact_placement.hpp"

namespace orthopack {
namespace {

/// A sum of numbers and areas that loses no digit.
class ExactSum {
 public:
  void add(const Decimal& a, const Decimal& b = 1) {
    units_ += BigInt(a.units()) * b.units() * BigInt(power_of_ten(places - a.places() - b.places()));
  }
  template <class Part>
  void add_worth(const Part& part, const std::optional<Decimal>& stated) {
    stated ? add(*stated) : add(part.width, part.height);
  }
  [[nodiscard]] Decimal rounded(bool up) const { return rounded_number(units_, places, places, up); }

 private:
  static constexpr int places = 2 * finest_places;
  BigInt units_ = 0;
};

Decimal worth_of_pieces(const Instance& instance, const Result& layout, bool rounds_up) {
  ExactSum worth;
  for (const Placement& piece : layout.placements)
    worth.add_worth(instance.items[piece.item], instance.items[piece.item].value);
  return worth.rounded(rounds_up);
}

/// Rounded up, if it has too many digits.
Decimal cost_of_sheets(const Instance& instance, const Result& plan, std::size_t first, std::size_t count) {
  if (instance.stock.empty()) return count;
  ExactSum cost;
  for (const UsedSheet& sheet : std::span(plan.sheets).subspan(first, count))
    cost.add_worth(instance.stock[sheet.stock], instance.stock[sheet.stock].cost);
  return cost.rounded(true);
}

/// Where it has too many digits, it is rounded away from any bound.
std::optional<Decimal> exact_objective(const Instance& instance, const Result& result) {
  ExactSum sum;
  switch (result.command) {
    case Command::solve:
      return worth_of_pieces(instance, result, false);
    case Command::strip:
      return result.height;
    case Command::box:
      sum.add(*result.width, *result.height);
      return sum.rounded(true);
    case Command::sheets:
      return cost_of_sheets(instance, result, 0, result.placements.empty() ? 0 : result.placements.back().sheet + 1);
    default:
      return std::nullopt;
  }
}

std::string rounding_reason(int places) {
  return "The lengths have more than the " + counted(places, "decimal place") +
         " that can be searched, and the answer may depend on the others. Round them for a proof";
}

class RoundedSearch {
 public:
  /// The pieces are placed with the sizes of `writable`, and the bound holds for those of `exact`.
  RoundedSearch(Command command, const Instance& exact, const Instance& writable, Rounded restricted,
                const Options& options, const Internals& internals)
      : command_(command),
        formulation_(formulation_of(command)),
        given_(writable),
        restricted_(std::move(restricted)),
        relaxed_(relaxed_to_limits(exact, formulation_, restricted_.places)),
        options_(with_start_for(given_, options)),
        internals_(internals),
        whole_(stop_for(options, internals)) {}

  Result run() {
    if (options_.start_from) {
      within("the layout to start from",
             [&] { require_legal_start(command_, given_, *options_.start_from, options_.start_sheets); });
      offer({.sheets = options_.start_sheets}, *options_.start_from);
    } else {
      offer({}, {});
    }
    const bool restricts_first = !relaxed_ || checkpoint_is_restricted();
    if (restricts_first) search_restricted(true);
    if (relaxed_) search_relaxed(!restricts_first);
    // A part's indices mean nothing in the other instance.
    if (!restricts_first && !relaxed_is_placed_ && proof_.status != Status::infeasible && !is_part()) {
      cut_overhanging_pieces_anew();
      search_restricted(false);
    }
    return result();
  }

 private:
  [[nodiscard]] bool is_part() const { return options_.shard || options_.range; }

  /// Users have stored such checkpoints.
  [[nodiscard]] bool checkpoint_is_restricted() const {
    if (std::error_code absent; !std::filesystem::is_regular_file(options_.checkpoint, absent)) return false;
    const std::string bytes = read_file(options_.checkpoint);
    const Checkpoint stored = within(file_label(options_.checkpoint), [&] { return read_checkpoint(bytes); });
    return has_fingerprint(formulation_, restricted_.instance, stored.instance);
  }

  /// Only the first of the two searches has the checkpoint, and other processes.
  Result search(const Rounded& job, Options options, bool is_first, const Allowance& allowance) {
    const bool is_relaxed = &job != &restricted_;
    Internals internals = internals_;
    if (!is_first) {
      options.checkpoint.clear();
      internals.driver = {};
      internals.processes = 1;
    }
    if (options_.on_improvement) {
      options.on_improvement = [&](const Result& better) {
        if (is_relaxed) proof_ = better;
        if (place(job, is_relaxed, better)) options_.on_improvement(result());
      };
    }
    options = with_allowance(std::move(options), allowance);
    internals.whole = &whole_;
    Result found = is_first ? answer(command_, job.instance, options, internals)
                            : answer_part(command_, job.instance, options, internals, whole_);
    add_stats(stats_, found.stats);
    return found;
  }

  void search_relaxed(bool is_first) {
    // The rest is for the restricted instance, in case the layout cannot be placed.
    constexpr double share = 0.85;
    Options options = options_;
    if (best_ && !best_->placements.empty())
      std::tie(options.start_from, options.start_sheets) = std::tie(best_->placements, best_->sheets);
    proof_ = search(*relaxed_, with_start_for(relaxed_->instance, options), is_first,
                    whole_.left().times(is_first && !is_part() ? share : 1));
    relaxed_is_placed_ = place(*relaxed_, true, proof_);
  }

  void search_restricted(bool is_first) {
    Options options = options_;
    options.start_from.reset();
    options.start_sheets.clear();
    place(restricted_, false, search(restricted_, options, is_first, whole_.left()));
  }

  /// Returns whether the layout holds at full precision.
  bool place(const Rounded& job, bool is_relaxed, const Result& found) {
    if (!found.has_layout()) return false;
    std::vector<Placement> placed = placed_in_order(given_, job, is_relaxed, found);
    if (offer(found, placed) || (is_relaxed && offer(found, placed_compactly(given_, job.instance, found))))
      return true;
    if (command_ == Command::solve) {
      take_overhanging(given_, found.sheets, placed);
      offer(found, placed);
    }
    return false;
  }

  /// Most sheets of the relaxed plan usually hold, and rounding all pieces up may spoil those too.
  void cut_overhanging_pieces_anew() {
    if (command_ != Command::sheets || !proof_.has_layout() || !proof_.materials.empty()) return;
    std::vector<Placement> placed = placed_in_order(given_, *relaxed_, true, proof_);
    const std::vector<Placement> overhanging = take_overhanging(given_, proof_.sheets, placed);
    Instance rest = restricted_.instance;
    for (Item& item : rest.items) item.count = item.min_count = 0;
    for (const Placement& piece : overhanging) ++rest.items[piece.item].count;
    for (const UsedSheet& sheet : proof_.sheets) {
      if (Stock& entry = rest.stock[sheet.stock]; entry.count != Item::unlimited) --entry.count;
    }
    const bool is_out_of_stock =
        !rest.stock.empty() && std::ranges::all_of(rest.stock, [](const Stock& entry) { return entry.count == 0; });
    if (overhanging.empty() || is_out_of_stock) return;
    const Options options{
        .threads = options_.threads, .cancel = options_.cancel, .only = options_.only, .without = options_.without};
    Result more =
        answer_part(command_, rest, with_allowance(options, whole_.left().times(0.5).with_work_at_most(1)), {}, whole_);
    if (!more.has_layout()) return;
    for (Placement piece : placed_in_order(given_, restricted_, false, more)) {
      piece.sheet += proof_.placements.back().sheet + 1;
      placed.push_back(piece);
    }
    more.sheets.insert(more.sheets.begin(), proof_.sheets.begin(), proof_.sheets.end());
    offer(more, placed);
  }

  bool offer(const Result& source, std::vector<Placement> placements) {
    Result layout{.command = command_,
                  .status = Status::feasible,
                  .placements = std::move(placements),
                  .sheets = source.sheets,
                  .materials = source.materials};
    take_sizes(given_, layout.placements, layout.sheets);
    number_sheets(layout);
    enclose(given_, layout);
    if (verify(given_, layout)) return false;
    layout.objective = exact_objective(given_, layout);
    if (best_ && is_better(*best_, layout)) return true;
    // A partial plan's bound holds only for what it places.
    extend_history(history_, {whole_.seconds(), layout.objective, given_.partial ? std::nullopt : proof_.bound});
    best_ = std::move(layout);
    return true;
  }

  /// In order and without gaps, which a layout to start from need not be.
  static void number_sheets(Result& layout) {
    std::ranges::stable_sort(layout.placements, {}, &Placement::sheet);
    std::map<std::size_t, std::size_t> numbers;
    for (Placement& piece : layout.placements) piece.sheet = numbers.emplace(piece.sheet, numbers.size()).first->second;
  }

  [[nodiscard]] bool is_better(const Result& a, const Result& b) const {
    if (command_ == Command::solve) return a.objective > b.objective;
    const auto value = [&](const Result& plan) { return worth_of_pieces(given_, plan, false); };
    if (command_ == Command::sheets && given_.partial && value(a) != value(b)) return value(a) > value(b);
    return a.objective < b.objective;
  }

  /// What the relaxed search has proved, beside the best layout.
  [[nodiscard]] Result result() const {
    Result result = best_.value_or(Result{.command = command_});
    result.bound = proof_.bound;
    if (proof_.status == Status::infeasible) result = proof_;
    result.reason = proof_.reason;
    if (best_) judge(result);
    bool rounding_stands_between = !relaxed_ || proof_.status == Status::optimal;
    if (proof_.part) {
      // The ranges hold nothing better than the relaxed layout, which says nothing unless ours is as good.
      const bool is_matched = !proof_.has_layout() || (best_ && best_->objective == proof_.objective);
      result.part = is_matched ? *proof_.part : Part{proof_.part->order};
      rounding_stands_between |= !is_matched && !proof_.part->done.empty();
    }
    if (result.status == Status::optimal) result.reason.clear();
    if (!result.is_proved() && rounding_stands_between) {
      result.reason = rounding_reason(restricted_.places);
    }
    result.stats = stats_;
    finish_result(given_, result);
    result.history = history_;
    stamp(result, whole_.seconds());
    return result;
  }

  void judge(Result& result) const {
    if (proof_.status == Status::infeasible) throw std::logic_error("a layout beats the proof that there is none");
    std::int64_t pieces = 0;
    for (const Item& item : given_.items) pieces += item.count == Item::unlimited ? limits::pieces + 1 : item.count;
    const bool places_all = std::ssize(result.placements) == pieces;
    // No layout is worth more than all the pieces.
    if (command_ == Command::solve && places_all) result.bound = worth_of_pieces(given_, result, true);
    // The bound of a partial plan holds only for those that place as much.
    const bool is_comparable = command_ != Command::sheets || (places_all && proof_.unplaced.empty());
    if (!is_comparable) result.bound = 0;
    const bool meets_bound = is_comparable && result.bound == result.objective;
    result.status = meets_bound ? Status::optimal : Status::feasible;
    for (std::size_t i = 0; i < result.materials.size(); ++i) {
      MaterialPlan& part = result.materials[i];
      part.objective = cost_of_sheets(given_, result, part.first_sheet, part.sheet_count);
      part.bound = is_comparable && i < proof_.materials.size() ? proof_.materials[i].bound : 0;
      part.status = is_comparable && part.bound == part.objective ? Status::optimal : Status::feasible;
    }
  }

  Command command_;
  const Formulation& formulation_;
  const Instance& given_;
  Rounded restricted_;
  std::optional<Rounded> relaxed_;
  Options options_;
  const Internals& internals_;
  Stop whole_;
  Result proof_;  ///< Of the relaxed instance.
  bool relaxed_is_placed_ = false;
  std::optional<Result> best_;
  Stats stats_;
  std::vector<Milestone> history_;
};

}  // namespace

Result answer_by_rounding(Command command, const Instance& instance, Rounded restricted, const Options& options,
                          const Internals& internals) {
  const Formulation& formulation = formulation_of(command);
  const Instance writable = with_writable_coordinates(instance, formulation);
  if (writable != instance && formulation.minimizes() && (options.shard || options.range))
    throw Error("the lengths have too many digits for parts that can be merged; round them");
  if (writable == instance || formulation.minimizes())
    return RoundedSearch(command, instance, writable, std::move(restricted), options, internals).run();
  // A merge knows only the result's instance, so that is the one to search. Its areas can only be too large, which
  // keeps the bound, but a layout that owes some of its worth to them has not met it.
  Result result = answer(command, writable, with_start_for(writable, options), internals);
  const auto is_overrated = [&](const Placement& piece) {
    return !instance.items[piece.item].value && instance.items[piece.item] != writable.items[piece.item];
  };
  if (command == Command::solve && result.status == Status::optimal && !result.unplaced.empty() &&
      std::ranges::any_of(result.placements, is_overrated)) {
    result.status = Status::feasible;
    result.reason = rounding_reason(restricted.places);
  }
  return result;
}

Options with_start_for(const Instance& instance, Options options) {
  if (options.start_from) take_sizes(instance, *options.start_from, options.start_sheets);
  return options;
}

}  // namespace orthopack
