// The checker's rules, each against an oracle, and with no engine between.
#include <numeric>

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "base/big_int.hpp"
#include "check/refutation.hpp"
#include "support/cases.hpp"
#include "support/certificates.hpp"
#include "support/fit_oracle.hpp"

namespace orthopack::test {
namespace {

/// Each below 128.
std::istringstream certificate_of_numbers(const std::vector<check::Int>& numbers) {
  return std::istringstream(sealed(std::string(numbers.begin(), numbers.end())));
}

check::PieceSet checker_set_of(const Instance& instance) {
  check::PieceSet set{instance.width->units(), instance.height->units(), {}};
  for (const Item& item : instance.items) {
    const check::Shape shape{item.width.units(), item.height.units()};
    set.kinds.push_back({set.kinds.size(), item.count, {shape}});
    if (instance.rotation && item.rotate) set.kinds.back().shapes.push_back({shape.height, shape.width});
  }
  return set;
}

/// Whether some leaf stays open, where each node is closed as soon as any rule would do so.
bool has_open_leaf(const check::Tree& tree, check::Node node, std::size_t piece,
                   const std::vector<std::size_t>& order) {
  if (!node.propagate() || !check::Node(node).has_room() || !node.can_stack()) return false;
  if (piece == order.size()) return true;
  for (const std::size_t dropped : {0U, 1U}) {
    for (check::Int middle = 0; middle <= 2 * tree.width; ++middle) {
      check::Node child = node;
      child.drop_shape(order[piece], dropped);
      child.keep_middles(order[piece], middle, middle);
      if (has_open_leaf(tree, child, piece + 1, order)) return true;
    }
  }
  return false;
}

TEST(Checker, CanCloseEveryLeafExactlyIfThePiecesDoNotFit) {
  int fitting = 0;
  const int cases = for_all(1500, [&] {
    const Instance instance = pick(0, 4) == 0 ? sliceable_instance(6) : snug_instance(9, 7);
    check::PieceSet set = checker_set_of(instance);
    set.keep_fitting_shapes();
    std::vector<check::Int> numbers;
    for (const check::Kind& kind : set.kinds) {
      const auto place = numbers.begin() + pick(0, static_cast<int>(numbers.size()));
      numbers.insert(place, kind.count, static_cast<check::Int>(kind.item));
    }
    std::vector<std::size_t> order(numbers.size());
    std::iota(order.begin(), order.end(), 0U);
    if (pick(0, 1) == 1) std::ranges::reverse(order);
    numbers.insert(numbers.begin(), {pick(0, 1), std::ssize(numbers)});
    std::istringstream file = certificate_of_numbers(numbers);
    check::Certificate proof(file);
    const check::Tree tree(set, proof);
    const bool fits = oracle_fits(instance);
    fitting += fits ? 1 : 0;
    demand(has_open_leaf(tree, check::Node(tree), 0, order) == fits, "the oracle disagrees", instance);
  });
  EXPECT_GT(fitting, cases / 5);
  EXPECT_LT(fitting, cases * 4 / 5);
}

/// The middle of a pinwheel is as far from the walls as the others are wide in their second shape.
TEST(Checker, ListsTheDistancesThatEitherShapeGives) {
  std::istringstream file = certificate_of_numbers({1, 5, 0, 0, 0, 0, 1});
  check::Certificate proof(file);
  const check::Tree tree(checker_set_of({.width = 5, .height = 5, .items = {{3, 2, 4}, {1, 1}}}), proof);
  EXPECT_EQ(tree.pieces[4][0].starts, (std::vector<check::Int>{0, 2, 2, 4}));
  EXPECT_TRUE(has_open_leaf(tree, check::Node(tree), 0, {0, 1, 2, 3, 4}));
}

/// By trying every y of every part.
bool can_be_stacked(const std::vector<check::Part>& parts, check::Int height, std::vector<check::Int> ys = {}) {
  if (ys.size() == parts.size()) return true;
  const check::Part& part = parts[ys.size()];
  for (ys.push_back(0); ys.back() + part.height <= height; ++ys.back()) {
    bool is_free = true;
    for (std::size_t i = 0; i + 1 < ys.size(); ++i) {
      is_free = is_free && (parts[i].to <= part.from || part.to <= parts[i].from ||
                            ys[i] + parts[i].height <= ys.back() || ys.back() + part.height <= ys[i]);
    }
    if (is_free && can_be_stacked(parts, height, ys)) return true;
  }
  return false;
}

TEST(Checker, StacksPartsAsBruteForceDoes) {
  int impossible = 0;
  const int cases = for_all(30000, [&] {
    // No column is overfull, so only the search can tell.
    const int height = pick(5, 8);
    std::vector<int> free(8, height);
    std::vector<check::Part> parts;
    for (int from = 0; from < 8; ++from) {
      while (free[from] > 0 && pick(0, 40) > 0) {
        const check::Part& part =
            parts.emplace_back(check::Part{from, std::min(8, from + pick(2, 5)), std::min(free[from], pick(1, 4))});
        for (check::Int x = part.from; x < part.to; ++x) free[x] -= static_cast<int>(part.height);
      }
    }
    const bool is_possible = can_be_stacked(parts, height);
    impossible += is_possible ? 0 : 1;
    RC_ASSERT(check::Stacking(parts, height).is_possible() == is_possible);
  });
  EXPECT_GT(impossible, cases / 3000);
}

/// Of the scaled widths of a row, by trying every choice.
check::Int longest_row(const std::vector<std::vector<check::Row>>& pieces, std::size_t next, check::Int room) {
  if (next == pieces.size()) return 0;
  check::Int longest = longest_row(pieces, next + 1, room);
  for (const check::Row& way : pieces[next]) {
    if (way.width <= room) longest = std::max(longest, way.scaled + longest_row(pieces, next + 1, room - way.width));
  }
  return longest;
}

TEST(Checker, TakesAScaleExactlyIfItIsConservative) {
  for_all(1000, [] {
    check::PieceSet set = checker_set_of(snug_instance(12, 8));
    set.keep_fitting_shapes();
    std::vector<check::Int> numbers;
    std::vector<std::vector<check::Row>> pieces;
    for (const check::Kind& kind : set.kinds) {
      std::vector<check::Row> ways;
      for (const check::Shape& shape : kind.shapes) ways.push_back({shape.width, numbers.emplace_back(pick(0, 12))});
      pieces.insert(pieces.end(), kind.count, ways);
    }
    const check::Int longest = longest_row(pieces, 0, set.width);
    const auto scale_to = [&](check::Int room) {
      std::vector<check::Int> all = numbers;
      all.insert(all.begin(), room);
      std::istringstream file = certificate_of_numbers(all);
      check::Certificate proof(file);
      check::PieceSet scaled = set;
      check::scale_widths(scaled, proof);
      return scaled.width;
    };
    RC_ASSERT(scale_to(longest) == longest);
    if (longest > 0) RC_ASSERT_THROWS_AS(scale_to(longest - 1), check::NotProved);
  });
}

TEST(Checker, ComputesWithDecimalsAsBigIntegersDo) {
  const auto in_digits = [](const BigInt& units, int places) {
    return check::Decimal::parse(units.str() + "e-" + std::to_string(places), 36);
  };
  const auto text = [](const BigInt& units) {
    const BigInt one = pow(BigInt(10), 36);
    std::string digits = BigInt(units / one).str() + '.' + BigInt(units % one + one).str().substr(1);
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.ends_with('.') ? digits.substr(0, digits.size() - 1) : digits;
  };
  for_all(1000, [&] {
    std::array<BigInt, 2> units;
    for (BigInt& number : units) {
      for (int digits = pick(0, 38); digits > 0; --digits) number = 10 * number + one_of({0, 9, pick(0, 9)});
    }
    const auto& [a, b] = units;
    const check::Decimal one = in_digits(a, 18);
    const check::Decimal other = in_digits(b, 18);
    const BigInt scale = pow(BigInt(10), 18);
    RC_ASSERT((one < other) == (a < b));
    RC_ASSERT((one + other).str() == text((a + b) * scale));
    RC_ASSERT(one.minus(other).str() == text(a > b ? BigInt((a - b) * scale) : 0));
    RC_ASSERT((one * other).str() == text(a * b));
    RC_ASSERT(check::Decimal::parse(one.str(), 18).str() == text(a * scale));
    const check::Int most = one_of<check::Int>({1, 1000, check::most_side + 1, check::Int{1} << 62});
    if (b > 0) RC_ASSERT(one.over(other, most) == static_cast<check::Int>(std::min<BigInt>(a / b, most)));
  });
}

}  // namespace
}  // namespace orthopack::test
