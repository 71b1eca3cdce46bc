// Pieces and a container in whole units, and conservative scales.
#pragma once

#include <vector>

#include "certificate.hpp"

namespace check {

constexpr Int most_side = Int{1} << 31;

/// One way in which a piece may lie. Both sides are at least 1.
struct Shape {
  Int width = 0;
  Int height = 0;

  bool operator==(const Shape&) const = default;
};

/// Those of one piece: at most two.
using Shapes = std::vector<Shape>;

Int least_area(const auto& shapes) {
  return std::min(shapes.front().width * shapes.front().height, shapes.back().width * shapes.back().height);
}

struct Kind {
  std::size_t item = 0;
  Int count = 0;
  Shapes shapes;
};

struct PieceSet {
  Int width = 0;
  Int height = 0;
  std::vector<Kind> kinds;

  /// Drops the shapes that are too large. False if that leaves a piece with none.
  bool keep_fitting_shapes() {
    for (Kind& kind : kinds)
      std::erase_if(kind.shapes, [&](const Shape& shape) { return shape.width > width || shape.height > height; });
    return std::ranges::none_of(kinds, [](const Kind& kind) { return kind.shapes.empty(); });
  }

  [[nodiscard]] Wide piece_area() const {
    Wide sum = 0;
    for (const Kind& kind : kinds) sum += Wide{least_area(kind.shapes)} * kind.count;
    return sum;
  }

  void transpose() {
    std::swap(width, height);
    for (Kind& kind : kinds) {
      for (Shape& shape : kind.shapes) std::swap(shape.width, shape.height);
    }
  }
};

/// Some pieces side by side: the sum of their widths, and that of their widths under a scale.
struct Row {
  Int width = 0;
  Int scaled = 0;

  bool operator==(const Row&) const = default;
};

/// One round of a knapsack's dynamic program: a further piece is left out, or adds one of `ways` to a row. Rows come by
/// rising width, and one is kept only if its scaled width is above that of all before it.
inline std::vector<Row> with_piece(const std::vector<Row>& rows, const std::vector<Row>& ways, Int room) {
  std::vector<Row> all = rows;
  for (const Row& way : ways) {
    const auto before = std::ssize(all);
    for (const Row& row : rows) {
      if (row.width + way.width <= room) all.push_back({row.width + way.width, row.scaled + way.scaled});
    }
    std::ranges::inplace_merge(all, all.begin() + before, {},
                               [](Row row) { return std::pair(row.width, -row.scaled); });
  }
  std::size_t kept = 1;
  for (const Row& row : all) {
    if (row.scaled > all[kept - 1].scaled) all[kept++] = row;
  }
  all.resize(kept);
  return all;
}

/// Reads new widths for the container and each shape, under which every row that fits must still fit. Then so does
/// any layout: let each piece start at the end of the longest row of pieces that lie wholly to its left.
inline void scale_widths(PieceSet& set, Certificate& proof) {
  const Int scaled_room = proof.number(most_side);
  std::vector<Row> rows{Row{}};
  std::size_t work = 0;
  for (Kind& kind : set.kinds) {
    std::vector<Row> ways;
    for (Shape& shape : kind.shapes) {
      ways.push_back({shape.width, proof.number(most_side)});
      shape.width = ways.back().scaled;
    }
    for (Int copy = 0; copy < kind.count; ++copy) {
      std::vector<Row> more = with_piece(rows, ways, set.width);
      if (more == rows) break;
      rows = std::move(more);
      require(rows.back().scaled <= scaled_room, "a scale is not conservative");
      expect(rows.size() <= 1U << 20, "a scale has more than 2^20 rows at once");
      expect((work += rows.size()) <= 1U << 26, "a scale has more than 2^26 rows in all");
    }
  }
  set.width = scaled_room;
  std::erase_if(set.kinds, [](const Kind& kind) { return std::ranges::count(kind.shapes, 0, &Shape::width) > 0; });
}

}  // namespace check
