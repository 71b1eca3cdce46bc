#pragma once

#include <optional>

#include "methods/intervals/timetable.hpp"
#include "parallel/range.hpp"

namespace orthopack::intervals {

/// The branching of the orders fit-intervals-1, boxes-auto-1 and boxes-auto-2. Its steps and their digits follow from
/// the problem alone, whatever is pruned. The places where pieces may start and end are its edges.
class FixedSteps {
 public:
  /// Nothing if there are too many pieces or edges. Every kind must fit in each orientation that it is allowed.
  static std::optional<FixedSteps> of(const Problem& problem);

  [[nodiscard]] const Pieces& pieces() const { return pieces_; }
  [[nodiscard]] std::uint64_t digits() const { return 2 * edges_.size(); }
  [[nodiscard]] std::size_t first_active_groups() const { return groups_for(pieces_.list.size()); }

  /// Appends a node's children. False if it is a leaf.
  template <class Lane>
  bool list(std::size_t depth, Domains<Lane> domains, const Timetable<Lane>& /*table*/,
            std::vector<Choice>& choices) const {
    if (depth == steps_.size()) return false;
    const std::size_t piece = steps_[depth].piece;
    list_choices(depth, domains[piece], follows_copy(piece) && domains[piece - 1][0].empty(), choices);
    return true;
  }

  /// Sound: copies are interchangeable, so those of one orientation may start in order.
  template <class Lane>
  void apply(const Choice& choice, Domains<Lane> domains) const {
    Domain domain = choice.domain;
    const std::size_t piece = choice.piece;
    const std::size_t side = domain[0].empty() ? 1 : 0;
    if (follows_copy(piece) && domains[piece - 1][1 - side].empty())
      domain[side].first = std::max(domain[side].first, domains[piece - 1][side].first);
    if (follows_copy(piece + 1) && domains[piece + 1][1 - side].empty())
      domain[side].last = std::min(domain[side].last, domains[piece + 1][side].last);
    domains.set(piece, domain);
  }

  /// In order, the paths of the least length that gives about `wanted` of them. Nothing is pruned but compulsory parts
  /// that do not fit, so stronger rules leave these as they are.
  [[nodiscard]] std::vector<Index> short_paths(std::size_t wanted) const;

 private:
  static constexpr std::size_t stages = 3;  ///< A wide interval, a part of that, and a single start.

  /// A kind in one orientation.
  struct Places {
    std::vector<Length> starts;
    std::array<std::vector<Length>, stages> until{};  ///< For a start, the last start of its interval at each stage.
  };
  /// A step picks a piece's orientation and interval. The digit is the edge of that interval's last start, plus the
  /// number of edges if the piece is turned.
  struct Step {
    std::size_t piece;
    std::size_t stage;
  };

  [[nodiscard]] bool follows_copy(std::size_t piece) const {
    return piece > 0 && piece < pieces_.list.size() && pieces_.list[piece - 1].kind == pieces_.list[piece].kind;
  }
  static Places with_intervals(std::vector<Length> starts, Length width);
  void order_steps();
  void list_choices(std::size_t step, const Domain& domain, bool follows_turned, std::vector<Choice>& choices) const;
  [[nodiscard]] bool parts_fit(const std::vector<Domain>& domains) const;
  void list_paths(std::vector<Domain>& domains, std::size_t length, Index& path, std::vector<Index>& paths) const;

  Pieces pieces_;  ///< Tallest first.
  std::vector<Length> edges_;
  std::vector<std::array<Places, 2>> places_;  ///< By kind and orientation.
  std::vector<Step> steps_;
};

}  // namespace orthopack::intervals
