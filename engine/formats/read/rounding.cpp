#include "formats/read/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "model/instance_fields.hpp"
#include "model/reduction.hpp"
#include "orthopack/error.hpp"

namespace orthopack {
namespace {

Decimal to_places(const Decimal& length, int places, bool up) {
  if (length.places() <= places) return length;
  const Wide divisor = power_of_ten(length.places() - places);
  return unscaled(up ? divide_up<Wide>(length.units(), divisor) : length.units() / divisor, places);
}

/// Each grows to the next lines of the grid, within its sheet as that is rounded down.
void round_outwards(std::vector<BlockedArea>& areas, const Decimal& width, const Decimal& height, int places) {
  const auto round = [&](Decimal& at, Decimal& side, const Decimal& room) {
    const Wide step = power_of_ten(finest_places - places);
    const Wide end = std::min(divide_up(scaled(at) + scaled(side), step), scaled(room) / step) * step;
    at = to_places(at, places, false);
    side = unscaled(end - scaled(at));
  };
  for (BlockedArea& area : areas) {
    round(area.x, area.width, width);
    round(area.y, area.height, height);
  }
  std::erase_if(areas, [](const BlockedArea& area) { return area.width <= 0 || area.height <= 0; });
}

/// How long a side that is to be found must be at least, and how long it may have to be searched. Floating point will
/// do: it only picks the number of places, and the reduction checks the limits exactly.
struct Reach {
  double least = 0;
  double most = 0;

  Reach(const Instance& instance, const Formulation& formulation) {
    if (!formulation.finds_height) return;
    double area = 0;
    double row = 0;
    double longest = 0;
    for (const Item& item : instance.items) {
      const auto copies = static_cast<double>(std::max<std::int64_t>(item.count, 0));
      const double side = std::max(item.width, item.height).to_double() + instance.gap.to_double();
      area += copies * item.width.to_double() * item.height.to_double();
      row += copies * side;
      longest = std::max(longest, side);
    }
    least = !formulation.finds_width ? area / instance.width.value_or(1).to_double() : std::sqrt(area);
    // Shelves waste less than half of a strip. No box a thousand pieces long is searched to a proof.
    most = std::min(row, !formulation.finds_width ? 4 * least + 2 * longest : 1000 * longest) +
           2 * instance.margin.to_double();
  }
};

bool is_within_limits(const Instance& instance, const Formulation& formulation, double reach, int places) {
  if (reach * std::pow(10.0, places) > limits::side) return false;
  try {
    const Reduction reduction(instance, formulation);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::optional<Rounded> rounded_to_limits(const Instance& instance, const Formulation& formulation) {
  Instance copy = instance;
  int finest = 0;
  for_each_length(
      copy, [&](const FieldTraits& /*field*/, const Decimal& length) { finest = std::max(finest, length.places()); });
  const Reach reach(instance, formulation);
  if (finest == 0 || is_within_limits(instance, formulation, reach.least, finest)) return std::nullopt;
  // Each step rounds the last one's lengths, which gives the same as rounding the original ones.
  for (int places = finest - 1; places >= 0; --places) {
    Decimal longest_piece = 0;
    if (!copy.blocked.empty()) round_outwards(copy.blocked, *copy.width, *copy.height, places);
    for (Stock& entry : copy.stock) round_outwards(entry.blocked, entry.width, entry.height, places);
    for_each_length(copy, [&](const FieldTraits& field, Decimal& length) {
      if (field.is_label()) return;
      const bool is_container = field.role == FieldRole::room;
      length = to_places(length, places, !is_container);
      if (!is_container) longest_piece = std::max(longest_piece, length);
    });
    if (is_within_limits(copy, formulation, std::max(reach.most, longest_piece.to_double()), places))
      return Rounded{copy, places};
  }
  return std::nullopt;
}

}  // namespace orthopack
