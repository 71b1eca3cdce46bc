#include "base/messages.hpp"
#include "driver/questions.hpp"
#include "support/cases.hpp"
#include "support/errors.hpp"

namespace orthopack::test {
namespace {

using testing::HasSubstr;
using testing::Optional;

Decimal number(const char* text) { return Decimal::parse(text); }

TEST(Decimal, KeepsTheDigitsAsWritten) {
  EXPECT_EQ(number("715.500").str(), "715.5");
  EXPECT_EQ(number("7.155e2"), Decimal(7155, 1));
  EXPECT_EQ(number("-.05").str(), "-0.05");
  EXPECT_EQ(number("1E+3").str(), "1000");
  EXPECT_EQ(number("010").str(), "10");
  EXPECT_EQ(number("0e999999999999").str(), "0");
  EXPECT_EQ(number("9223372036854775807").str(), "9223372036854775807");
}

TEST(Decimal, RefusesWhatItCannotHold) {
  for (const char* text : {"", ".", "1e", "abc", "1,5", "0x10", "1 2", "nan"})
    EXPECT_REFUSED(number(text), "not a number");
  for (const char* text : {"9223372036854775808", "1e19", "1e-37", "1e99999999999"}) {
    EXPECT_REFUSED(number(text), "too many digits");
  }
}

TEST(Decimal, ComparesAcrossScales) {
  EXPECT_LT(number("1e-36"), number("9e18"));
  EXPECT_LT(number("-9e18"), number("-1e-36"));
  EXPECT_GT(number("0.3"), number("0.299999999999999999"));
}

TEST(Words, ControlCharactersAreSpeltOut) { EXPECT_EQ(printable("a\x1b[2J\n\xc2\x9b门"), "a\\u001b[2J\\n\\u009b门"); }

TEST(Reduction, ChargesTheGapBetweenItemsAndDividesByTheCommonDivisor) {
  const Instance instance{
      .width = 13, .height = 9, .items = {{number("3.5"), number("1.5")}}, .gap = number("0.5"), .margin = 1};
  const Reduction reduction = reduce(instance);
  EXPECT_EQ(reduction.problem().width, 5);
  EXPECT_EQ(reduction.problem().height, 3);
  EXPECT_EQ(reduction.problem().kinds[0].width, 2);
  EXPECT_EQ(reduction.restore({{0, false, 2, 1}})[0].x, 5);
  EXPECT_EQ(reduction.restore_value(reduction.problem().kinds[0].value), number("5.25"));
}

TEST(Reduction, EnforcesTheLimits) {
  const auto reduced = [](Decimal side, Item item) { return reduce({side, side, {std::move(item)}}).problem(); };
  EXPECT_EQ(reduced(1'000'000'000, {1'000'000'000, 999'999'999, 4}).piece_count(), 4);
  EXPECT_REFUSED(reduced(1'000'000'001, {1, 1}), "10^9");
  EXPECT_REFUSED(reduced(1'000'000'000, {number("0.5"), 1}), "scaled by 10^1");
  EXPECT_REFUSED(reduced(1'000'000'000, {1'000'000'000, 999'999'999, 5}), "2^62");
  EXPECT_REFUSED(reduced(10, {1, 1, 100'001}), "100,000");
  EXPECT_REFUSED(reduced(1000, {1, 1, Item::unlimited}), "100,000");
}

class Verifier : public testing::Test {
 protected:
  std::optional<std::string> fault() { return verify(instance, result); }

  Instance instance{.width = 10, .height = 6, .items = {{4, 2, 2}, {1, 3}}, .gap = 1, .margin = number("0.5")};
  Result result{.status = Status::feasible,
                .objective = 16,
                .placements = {{0, 0, number("0.5"), 1, 4, 2}, {0, 0, number("5.5"), 1, 4, 2}}};
};

TEST_F(Verifier, AcceptsALayoutThatJustFits) { EXPECT_EQ(fault(), std::nullopt); }

TEST_F(Verifier, FindsTheSmallestBreachOfGapOrMargin) {
  result.placements[1].x = number("5.49999999999999999");
  EXPECT_THAT(fault(), Optional(HasSubstr("gap")));
  result.placements[1].x = number("5.50000000000000001");
  EXPECT_THAT(fault(), Optional(HasSubstr("margin")));
}

TEST_F(Verifier, ChecksSizesLocksCountsAndClaims) {
  const auto with = [&](const std::function<void(Instance&, Result&)>& change) {
    Instance other_instance = instance;
    Result other_result = result;
    change(other_instance, other_result);
    return verify(other_instance, other_result).value_or("legal");
  };
  EXPECT_THAT(with([](auto&, auto& r) { r.objective = 17; }), HasSubstr("the layout's is 16"));
  EXPECT_THAT(with([](auto&, auto& r) { r.bound = 15; }), HasSubstr("bound"));
  EXPECT_THAT(with([](auto&, auto& r) { r.placements[0].item = 2; }), HasSubstr("does not have"));
  EXPECT_THAT(with([](auto&, auto& r) { r.placements[0].width = 3; }), HasSubstr("not 4 x 2"));
  EXPECT_THAT(with([](auto&, auto& r) { r.placements[0].sheet = 1; }), HasSubstr("second sheet"));
  EXPECT_THAT(with([](auto& i, auto&) { i.items[0].count = 1; }), HasSubstr("its count is 1"));
  EXPECT_THAT(with([](auto& i, auto&) { i.items[1].min_count = 1; }), HasSubstr("needs 1"));
  EXPECT_THAT(with([](auto& i, auto& r) {
                i.items[0].rotate = false;
                r.placements[0] = {.item = 0, .x = 1, .y = 1, .width = 2, .height = 4, .rotated = true};
              }),
              HasSubstr("may not turn"));
}

TEST(VerifierSweep, AgreesWithComparingEveryPair) {
  for_all(3000, [] {
    Instance instance{.width = 12, .height = 12, .gap = pick(0, 1)};
    Result result{.status = Status::feasible};
    bool clash = false;
    for (int n = pick(2, 5); n > 0; --n) {
      const Placement a{instance.items.size(), 0, pick(0, 8), pick(0, 8), pick(1, 4), pick(1, 4)};
      const auto before = [&](Decimal at, Decimal side, Decimal next) {
        return at.units() + side.units() + instance.gap.units() <= next.units();
      };
      for (const Placement& b : result.placements) {
        clash |= !before(a.x, a.width, b.x) && !before(b.x, b.width, a.x) && !before(a.y, a.height, b.y) &&
                 !before(b.y, b.height, a.y);
      }
      instance.items.push_back({a.width, a.height});
      result.placements.push_back(a);
    }
    demand(verify(instance, result).has_value() == clash, "the verifier disagrees", instance);
  });
}

}  // namespace
}  // namespace orthopack::test
