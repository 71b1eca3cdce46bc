#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "orthopack/instance.hpp"

namespace orthopack {

/// The question that a result answers.
enum class Command { solve, fit, strip, box, sheets };

enum class Status {
  optimal,     ///< Proved: nothing better exists. For fit: they all fit.
  feasible,    ///< A legal layout, the best found before a stop.
  infeasible,  ///< Proved: no layout places what must be placed.
  unknown,     ///< Stopped with no layout and no proof.
};

/// One copy of an item. The origin is the container's bottom-left corner; the sides are as placed.
struct Placement {
  std::size_t item = 0;   ///< The position in Instance::items.
  std::size_t sheet = 0;  ///< From 0. Only sheets() uses more than one.
  Decimal x{};
  Decimal y{};
  Decimal width{};
  Decimal height{};
  bool rotated = false;

  bool operator==(const Placement&) const = default;
};

enum class Axis { x, y };

/// One pass of the saw, right through a board. On the axis x it is the line x = `at`, from y = `from` to y = `to`, and
/// the blade takes the band from `at` to `at` + gap.
struct Cut {
  std::size_t sheet = 0;
  std::size_t stage = 1;  ///< From 1. A piece's last trim is in the stage after the one that frees it.
  Axis axis = Axis::x;
  Decimal at{};
  Decimal from{};
  Decimal to{};

  bool operator==(const Cut&) const = default;
};

/// A sheet that is taken from the stock.
struct UsedSheet {
  std::size_t stock = 0;  ///< The position in Instance::stock.
  Decimal width{};
  Decimal height{};

  bool operator==(const UsedSheet&) const = default;
};

/// A rectangle that is left over whole. It keeps the gap from every piece, and holds no blocked area.
struct Offcut {
  std::size_t sheet = 0;
  Decimal x{};
  Decimal y{};
  Decimal width{};
  Decimal height{};

  bool operator==(const Offcut&) const = default;
};

/// One material's part of a plan. Its sheets are numbered in a row.
struct MaterialPlan {
  std::string material{};
  Status status = Status::unknown;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
  std::size_t first_sheet = 0;
  std::size_t sheet_count = 0;

  bool operator==(const MaterialPlan&) const = default;
};

struct Unplaced {
  std::size_t item = 0;
  std::int64_t count = 0;  ///< Item::unlimited if no copy of an unlimited item is placed.
  std::string reason{};    ///< Set if the item is simply too large.
};

struct WorkerStats {
  std::uint64_t nodes = 0;
  std::uint64_t ranges = 0;  ///< Work ranges started.
  std::uint64_t splits = 0;  ///< Tails given to idle workers.
  double idle_seconds = 0;
};

/// What one search of the portfolio did, over all threads.
struct MemberStats {
  std::string name{};
  double work = 0;                 ///< In the units of Options::work_limit.
  std::uint64_t improvements = 0;  ///< Of the layout or of the bound.
};

struct Stats {
  std::string algorithm{};
  unsigned threads = 0;
  double seconds = 0;
  std::uint64_t nodes = 0;
  /// For A1 and A2, in decimal: all indices, those decoded and checked one by one, and those ruled out in bulk.
  std::string space{};
  std::string checked{};
  std::string skipped{};
  std::vector<WorkerStats> workers{};
  std::uint64_t seed = 0;
  std::string found_by{};   ///< The member that found the layout. Empty if there is none, or it was given.
  std::string proved_by{};  ///< The member that gave the proof, or "presolve". Empty if there is no proof.
  std::vector<MemberStats> members{};
};

/// A half-open interval of indices. An empty string stands for the start or the end of the space.
struct IndexRange {
  std::string begin{};
  std::string end{};
};

/// Part `number` of `count`, from 1. The parts interleave, so they take about equally long.
struct Shard {
  std::uint32_t number = 1;
  std::uint32_t count = 1;
};

/// What gives indices their meaning. Equal orders of one instance number its space alike.
struct SearchOrder {
  std::string name{};       ///< Such as "sweep-1". A name never changes its meaning.
  std::string direction{};  ///< For the sweep, "x" or "y".
  std::string grid{};       ///< The container in the search's own units.
  /// The item behind each digit, with a "t" if it is turned. For a strip or a box: how the parts slice each box.
  std::string items{};

  bool operator==(const SearchOrder&) const = default;
};

/// What a shard, a range or an incomplete merge has searched to the end.
struct Part {
  SearchOrder order{};
  std::vector<Shard> shards{};
  std::vector<IndexRange> done{};  ///< Empty if the run was stopped.
};

/// How a search stood when its objective or its bound had just improved.
struct Milestone {
  double seconds = 0;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
};

struct Result {
  Command command = Command::solve;
  Status status = Status::unknown;
  std::optional<Decimal> objective{};  ///< Absent without a layout. For fit, both are always absent.
  std::optional<Decimal> bound{};      ///< No layout of the whole instance beats it.
  std::string reason{};                ///< Why no layout exists, where that is short to say, or what a proof lacks.
  double utilization = 0;              ///< The share of the container, or of all sheets, that the items cover.
  std::optional<Decimal> width{};      ///< The container's sides, as given or as found.
  std::optional<Decimal> height{};
  std::vector<Placement> placements{};
  std::vector<Unplaced> unplaced{};
  Stats stats{};
  std::optional<Part> part{};
  Instance instance{};
  std::vector<Cut> cuts{};  ///< For a guillotine instance, in the order of sawing.
  /// For an instance with stock, by sheet number. `width` and `height` are then absent.
  std::vector<UsedSheet> sheets{};
  std::vector<Offcut> offcuts{};          ///< For sheets(): by sheet, the largest first.
  std::vector<MaterialPlan> materials{};  ///< For sheets(), if the items have several.
  std::string title{};                    ///< Heads the page. UTF-8. A search leaves it empty.
  std::string version{};                  ///< Of the program that found it. Empty if a stored one does not say.
  std::vector<Milestone> history{};       ///< Of this run, thinned to a few hundred rows.

  [[nodiscard]] bool has_layout() const { return status == Status::optimal || status == Status::feasible; }
  [[nodiscard]] bool is_proved() const { return status == Status::optimal || status == Status::infeasible; }
  /// The distance between objective and bound, as a share of the bound. It is 0 once proved, and otherwise needs both,
  /// and a bound above 0.
  [[nodiscard]] std::optional<double> optimality_gap() const {
    if (is_proved()) return 0;
    if (!objective || !(bound > 0)) return std::nullopt;
    return std::abs(objective->to_double() - bound->to_double()) / bound->to_double();
  }
};

/// What certify() has found.
struct Certification {
  enum class Outcome {
    certified,  ///< The file proves all that the result claims.
    weaker,     ///< The file proves only `bound`.
    unknown,    ///< No file was written.
    refuted,    ///< The claim is false, as `better` shows. No file was written.
  };

  Outcome outcome = Outcome::unknown;
  std::optional<Decimal> bound{};  ///< By the file, no layout beats it. Absent for `infeasible`, and for fit().
  std::optional<Result> better{};
  std::string reason{};  ///< Why the claim was not certified, if it is not false.
  std::uint64_t bytes = 0;
  std::uint64_t nodes = 0;
  double seconds = 0;
};

/// What a whole proof would cost on this machine.
struct Estimate {
  double core_seconds = 0;
  double low = 0;  ///< The likely range, in core-seconds too.
  double high = 0;
  double nodes = 0;
  bool measured = false;               ///< The proof ended within the time limit, so the figures are its own.
  std::optional<Decimal> objective{};  ///< Of the best layout found meanwhile.
};

}  // namespace orthopack
