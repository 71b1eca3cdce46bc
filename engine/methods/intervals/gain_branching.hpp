#pragma once

#include <tuple>

#include "methods/intervals/timetable.hpp"

namespace orthopack::intervals {

/// Splits the domain of the piece whose compulsory area grows most by that. A digit is the number of a child, so what
/// an index means depends on how far domains are narrowed, and on every number here.
///
/// A nearly square piece is first confined without choosing its orientation, by the start of its core: the square in
/// its middle, which it covers either way.
class GainBranching {
 public:
  /// By kind and orientation, rising: all that a piece needs to try. Empty if it tries every x.
  using StartLists = std::vector<std::array<std::vector<Length>, 2>>;

  /// Takes the pieces largest first.
  explicit GainBranching(Pieces pieces, StartLists starts = {})
      : pieces_(std::move(pieces)), starts_(std::move(starts)) {}

  [[nodiscard]] const Pieces& pieces() const { return pieces_; }
  [[nodiscard]] std::uint64_t digits() const { return 2 * most_intervals; }
  [[nodiscard]] std::size_t first_active_groups() const { return 1; }

  /// Appends the children of the node just propagated. False if it is a leaf.
  template <class Lane>
  [[gnu::flatten]] bool list(std::size_t /*depth*/, Domains<Lane> domains, const Timetable<Lane>& table,
                             std::vector<Choice>& choices) const {
    std::size_t best = 0;
    Split split;
    for (std::size_t number = 0; number < pieces_.list.size() && pieces_.list[number].area() > split.gain; ++number) {
      const Split own = split_of(pieces_.list[number], domains[number], domains.is_active(number));
      if (own.gain > split.gain) std::tie(best, split) = std::pair(number, own);
    }
    if (split.gain < 0) return false;
    const Domain domain = on_listed_starts(best, domains[best]);
    const auto add = [&, before = choices.size()](const Domain& part) {
      if (const Domain own = on_listed_starts(best, part); !is_empty(own))
        choices.push_back({choices.size() - before, best, own});
    };
    if (split.by == By::place) {
      cut(best, domain, table, domains.is_active(best), add);
    } else {
      for (const Domain& one_way : {Domain{domain[0], Starts{}}, Domain{Starts{}, domain[1]}})
        split.by == By::orientation ? add(one_way) : cut(best, one_way, table, domains.is_active(best), add);
    }
    return true;
  }

  /// Sound: copies are interchangeable, so their middles may come in order, and then so do their cores.
  template <class Lane>
  void apply(const Choice& choice, Domains<Lane> domains) const {
    domains.set(choice.piece, choice.domain);
    const std::vector<Piece>& all = pieces_.list;
    const Piece& piece = all[choice.piece];
    for (std::size_t copy = choice.piece + 1; copy < all.size() && all[copy].kind == piece.kind; ++copy)
      domains.set(copy, confined(piece, domains[copy], {core_starts(piece, choice.domain).first, pieces_.width}));
    for (std::size_t copy = choice.piece; copy-- > 0 && all[copy].kind == piece.kind;)
      domains.set(copy, confined(piece, domains[copy], {0, core_starts(piece, choice.domain).last}));
  }

 private:
  static constexpr Length most_intervals = 16;

  enum class By { place, orientation, both };
  struct Split {
    Area gain = -1;  ///< Below 0 for a piece that is pinned.
    By by = By::place;
  };

  static bool is_empty(const Domain& domain) { return domain[0].empty() && domain[1].empty(); }

  /// Sound: if the pieces fit, then some layout and its mirror image have each at a listed start (start_positions).
  [[nodiscard]] Domain on_listed_starts(std::size_t piece, Domain domain) const {
    for (std::size_t side = 0; side < 2 && !starts_.empty(); ++side) {
      if (domain[side].empty()) continue;
      const std::vector<Length>& listed = starts_[pieces_.list[piece].kind][side];
      const auto first = std::ranges::lower_bound(listed, domain[side].first);
      const auto end = std::upper_bound(first, listed.end(), domain[side].last);
      domain[side] = first < end ? Starts{*first, end[-1]} : Starts{};
    }
    return domain;
  }

  static Length core_offset(const Piece& piece, std::size_t side) {
    return std::max<Length>(0, piece.width(side) - piece.height(side)) / 2;
  }
  static Starts core_starts(const Piece& piece, const Domain& domain) {
    const std::size_t one = domain[0].empty() ? 1 : 0;
    const std::size_t other = domain[1].empty() ? 0 : 1;
    return {std::min(domain[one].first + core_offset(piece, one), domain[other].first + core_offset(piece, other)),
            std::max(domain[one].last + core_offset(piece, one), domain[other].last + core_offset(piece, other))};
  }
  static Domain confined(const Piece& piece, Domain domain, Starts core) {
    for (const std::size_t side : {0U, 1U})
      domain[side] = domain[side].within({core.first - core_offset(piece, side), core.last - core_offset(piece, side)});
    return domain;
  }

  static Length widest_interval(Length width) { return std::max<Length>(1, width * 55 / 100); }
  /// About how wide a compulsory part is once its starts have been cut.
  static Length width_after_cut(Starts starts, Length width) {
    return width + 1 - std::min(widest_interval(width), (starts.count() + 1) / 2);
  }

  [[nodiscard]] Split split_of(const Piece& piece, const Domain& domain, bool is_active) const {
    if (domain[0].empty() || domain[1].empty()) {
      const std::size_t side = domain[0].empty() ? 1 : 0;
      if (is_active && domain[side].count() == 1) return {};
      const Length width = is_active ? std::max<Length>(0, piece.width(side) + 1 - domain[side].count()) : 0;
      const Area gain = (width_after_cut(domain[side], piece.width(side)) - width) * piece.height(side);
      // A piece with no part yet also has more to lose by propagation.
      return {width > 0 ? gain - gain / 5 : gain};
    }
    const Area booked = is_active ? CompulsoryPart(piece, domain).area() : 0;
    const auto mean_gain = [&](auto width_of) {
      return std::max<Area>(0, (width_of(0) * piece.height(0) + width_of(1) * piece.height(1)) / 2 - booked);
    };
    const auto [core, longer] = std::minmax(piece.sides[0], piece.sides[1]);
    // Where two fit side by side only one way round, the orientation matters more than the place.
    if (10 * core < 7 * longer || (2 * core <= pieces_.width && pieces_.width < 2 * longer))
      return {mean_gain([&](std::size_t side) { return width_after_cut(domain[side], piece.width(side)); }), By::both};
    const Starts starts = core_starts(piece, domain);
    const Area by_place = starts.count() > 1 ? width_after_cut(starts, core) * core - booked : -1;
    const Area by_orientation =
        mean_gain([&](std::size_t side) { return std::max<Length>(0, piece.width(side) + 1 - domain[side].count()); });
    return by_place > by_orientation ? Split{by_place, By::place} : Split{by_orientation, By::orientation};
  }

  /// The first start from `x` on that neither the profile nor a gap by a wall rules out. It may be past the last.
  template <class Lane>
  [[nodiscard]] Length next_start(std::size_t number, std::size_t side, Length x, const Timetable<Lane>& table,
                                  bool is_active) const {
    const Piece& piece = pieces_.list[number];
    const Length own_from = is_active ? table.parts.from[number / group_size][number % group_size] : 0;
    const Length own_to = is_active ? table.parts.to[number / group_size][number % group_size] : 0;
    if (x > 0) x = std::max(x, piece.gaps[side]);
    for (std::size_t at = 0; at < table.segments; ++at) {
      const auto [from, free] = table.profile[at];
      const bool is_own = own_from <= from && from < own_to;
      if (!is_own && free < piece.height(side) && from < x + piece.width(side))
        x = std::max<Length>(x, table.profile[at + 1].from);
    }
    const Length wall = pieces_.width - piece.width(side);
    return x > wall - piece.gaps[side] ? std::max(x, wall) : x;
  }

  /// Into at least two intervals of about equal size, unless there is one start. Each begins where there is room.
  template <class Lane, class Add>
  void cut(std::size_t number, const Domain& domain, const Timetable<Lane>& table, bool is_active, Add add) const {
    if (is_empty(domain)) return;
    const Piece& piece = pieces_.list[number];
    const Length widest =
        widest_interval(std::min(piece.width(domain[0].empty() ? 1 : 0), piece.width(domain[1].empty() ? 0 : 1)));
    const Starts all = core_starts(piece, domain);
    if (all.count() <= widest) {
      const Length middle = all.first + (all.count() - 1) / 2;
      add(confined(piece, domain, {all.first, middle}));
      if (middle < all.last) add(confined(piece, domain, {middle + 1, all.last}));
      return;
    }
    for (Domain rest = domain; !is_empty(rest);) {
      const Starts left{core_starts(piece, rest).first, all.last};
      const Length size =
          std::max(divide_up(left.count(), divide_up(left.count(), widest)), divide_up(all.count(), most_intervals));
      add(confined(piece, rest, {left.first, left.first + size - 1}));
      rest = confined(piece, rest, {left.first + size, all.last});
      for (const std::size_t side : {0U, 1U}) {
        if (!rest[side].empty()) rest[side].first = next_start(number, side, rest[side].first, table, is_active);
      }
    }
  }

  Pieces pieces_;
  StartLists starts_;
};

}  // namespace orthopack::intervals
