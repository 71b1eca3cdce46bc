#include "support/cell_oracle.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace orthopack::test {
namespace {

using Cells = __uint128_t;
/// All the sets of cells that one piece could cover.
using Places = std::vector<Cells>;

void add_places(std::int64_t columns, std::int64_t rows, std::int64_t width, std::int64_t height, Places& places) {
  if (width > columns || height > rows) return;
  Cells in_corner = 0;
  for (std::int64_t cell = 0; cell < width * height; ++cell)
    in_corner |= Cells{1} << (cell / width * columns + cell % width);
  for (std::int64_t y = 0; y + height <= rows; ++y) {
    for (std::int64_t x = 0; x + width <= columns; ++x) places.push_back(in_corner << (y * columns + x));
  }
}

/// Branches on the piece with the fewest places left.
bool can_place_all(std::vector<Places> pieces) {
  if (pieces.empty()) return true;
  std::ranges::iter_swap(std::ranges::min_element(pieces, {}, &Places::size), pieces.end() - 1);
  return std::ranges::any_of(pieces.back(), [&](Cells taken) {
    std::vector<Places> rest(pieces.begin(), pieces.end() - 1);
    for (Places& places : rest) {
      std::erase_if(places, [&](Cells cells) { return (cells & taken) != 0; });
      if (places.empty()) return false;
    }
    return can_place_all(std::move(rest));
  });
}

}  // namespace

bool oracle_fits_cells(const Instance& instance) {
  const std::int64_t columns = instance.width->units();
  const std::int64_t rows = instance.height->units();
  if (columns * rows > 128) throw std::logic_error("too many cells for the oracle");
  std::vector<Places> pieces;
  for (const Item& item : instance.items) {
    Places places;
    add_places(columns, rows, item.width.units(), item.height.units(), places);
    if (instance.rotation && item.rotate) add_places(columns, rows, item.height.units(), item.width.units(), places);
    pieces.insert(pieces.end(), item.count, places);
  }
  return can_place_all(std::move(pieces));
}

}  // namespace orthopack::test
