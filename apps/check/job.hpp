#pragma once

#include "piece_set.hpp"
#include "result.hpp"

namespace check {

constexpr Int most_value = Int{1} << 62;

/// The instance in whole units, with no gap or margin. Each piece, and the room inside the margins, grows by one gap.
/// Then lengths are rounded down to the certificate's unit. Rounding a layout's coordinates down too keeps it legal,
/// whatever the unit. Values are rounded up.
struct Job {
  Decimal unit;
  Decimal value_unit;
  PieceSet all;  ///< Kind i is item i, with the most copies. A side that is to be found is 0.
  std::vector<Int> least;
  std::vector<Int> values;

  Job(const Result& result, Certificate& proof)
      : unit(Decimal::parse(proof.line(), Decimal::length_places)),
        value_unit(Decimal::parse(proof.line(), Decimal::all_places)) {
    expect(unit > 0 && value_unit > 0, "a unit of the certificate is 0");
    // The certificate repeats the job, so that one for another job is told at once.
    const auto repeated = [&](Int number) {
      require(proof.number(most_value) == number, "the certificate is for another instance");
      return number;
    };
    const auto room = [&](const Decimal& side) {
      const Int units = (side + result.gap).minus(result.margin * 2).over(unit, most_side + 1);
      require(units <= most_side, "the certificate's unit is too fine for the container");
      return units;
    };
    repeated(static_cast<Int>(result.question));
    all.width = repeated(result.question == Question::box ? 0 : room(result.width));
    all.height = repeated(result.finds_container() ? 0 : room(result.height));
    repeated(std::ssize(result.items));
    for (const Item& item : result.items) {
      Shape shape{(item.width + result.gap).over(unit, most_side), (item.height + result.gap).over(unit, most_side)};
      require(shape.width > 0 && shape.height > 0, "the certificate's unit is too coarse for a piece");
      if (item.turns && shape.width > shape.height) std::swap(shape.width, shape.height);
      Kind kind{all.kinds.size(), 0, {{repeated(shape.width), repeated(shape.height)}}};
      if (repeated(item.turns && shape.width != shape.height ? 1 : 0) == 1)
        kind.shapes.push_back({shape.height, shape.width});
      kind.count = repeated(item.most.value_or(all.width * all.height / least_area(kind.shapes)));
      expect(kind.count <= most_copies, "more than 2^31 copies of an item fit by area");
      all.kinds.push_back(kind);
      if (result.question != Question::solve) continue;
      const Int whole = item.value.over(value_unit, most_value);
      require(whole < most_value, "the certificate's unit is too fine for a value");
      least.push_back(repeated(item.least));
      values.push_back(repeated(value_unit * whole < item.value ? whole + 1 : whole));
    }
  }
};

/// Without the kinds of which there is no copy.
inline PieceSet trimmed(PieceSet set) {
  std::erase_if(set.kinds, [](const Kind& kind) { return kind.count == 0; });
  return set;
}

/// No layout beats it. It is absent if there is no layout at all.
using Bound = std::optional<Decimal>;

}  // namespace check
