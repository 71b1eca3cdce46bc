#include "certify/job.hpp"

#include "base/messages.hpp"

namespace orthopack::certificates {
namespace {

/// The divisor if that leaves the largest number at most `most`, and otherwise the least power of ten that does.
BigInt unit_for(const BigInt& divisor, const BigInt& largest, std::int64_t most) {
  if (divisor > 0 && largest < divisor * most) return divisor;
  BigInt unit = 1;
  while (largest >= unit * most) unit *= 10;
  return unit;
}

std::string exponent_text(BigInt digits, int places) {
  for (; digits % 10 == 0; --places) digits /= 10;
  return digits.str() + 'e' + std::to_string(-places);
}

}  // namespace

Job::Job(const Result& result, const Bound& claim)
    : instance_(result.instance),
      command_(result.command),
      gap_(scaled(instance_.gap)),
      margin_(scaled(instance_.margin)) {
  choose_unit(result);
  if (command_ != Command::box) problem_.width = static_cast<Length>(room_in(*instance_.width) / unit_);
  if (command_ != Command::box && command_ != Command::strip)
    problem_.height = static_cast<Length>(room_in(*instance_.height) / unit_);
  const auto units = [&](const Decimal& side) {
    return static_cast<Length>(std::min((scaled(side) + gap_) / unit_, Wide{1} << 31));
  };
  for (const Item& item : instance_.items) {
    Kind kind{units(item.width), units(item.height), 0, item.count, item.count, instance_.rotation && item.rotate};
    if (kind.area() == 0)
      throw Error(item_label(instance_, problem_.kinds.size()) +
                  " is too small beside the container for a certificate");
    kind.turns = kind.turns && kind.width != kind.height;
    if (kind.turns && kind.width > kind.height) std::swap(kind.width, kind.height);
    if (item.count == Item::unlimited) kind.max_count = problem_.area() / kind.area();
    if (command_ == Command::solve) kind.min_count = item.min_count;
    problem_.kinds.push_back(kind);
  }
  if (command_ == Command::solve) choose_values(claim);
}

Wide Job::room_in(const Decimal& side) const { return std::max<Wide>(0, scaled(side) + gap_ - 2 * margin_); }

Wide Job::side_for(Length room) const { return std::max<Wide>(0, room * unit_ - gap_) + 2 * margin_; }

void Job::choose_unit(const Result& result) {
  const bool finds_side = command_ == Command::strip || command_ == Command::box;
  std::vector sides{instance_.width, finds_side ? std::nullopt : instance_.height};
  if (command_ == Command::box) sides.clear();
  if (finds_side && result.has_layout()) sides.insert(sides.end(), {result.width, result.height});
  if (finds_side && !result.has_layout()) sides.insert(sides.end(), {instance_.max_width, instance_.max_height});
  Wide longest = 0;
  for (const std::optional<Decimal>& side : sides) longest = std::max(longest, room_in(side.value_or(0)));
  BigInt divisor = 0;
  for (const Item& item : instance_.items) {
    for (const Wide side : {scaled(item.width) + gap_, scaled(item.height) + gap_}) {
      divisor = gcd(divisor, BigInt(side));
      if (finds_side) longest = std::max(longest, side);
    }
  }
  unit_ = static_cast<Wide>(unit_for(divisor, longest, most_side + 1));
}

void Job::choose_values(const Bound& claim) {
  std::vector<BigInt> values;
  BigInt divisor = 0;
  BigInt largest = claim.value_or(0);
  for (const Item& item : instance_.items) {
    values.push_back(item.value ? exact(*item.value) : BigInt(scaled(item.width)) * scaled(item.height));
    divisor = gcd(divisor, values.back());
    largest = std::max(largest, values.back());
  }
  value_unit_ = unit_for(divisor, largest, most_value);
  for (std::size_t item = 0; item < values.size(); ++item)
    problem_.kinds[item].value = static_cast<Value>(divide_up(values[item], value_unit_));
}

void Job::write(ProofWriter& out) const {
  out.line(exponent_text(unit_, finest_places));
  out.line(exponent_text(value_unit_, command_ == Command::solve ? area_places : 0));
  out.number(command_);
  for (const Length number : {problem_.width, problem_.height, std::ssize(problem_.kinds)}) out.number(number);
  for (const Kind& kind : problem_.kinds) {
    for (const Length number : {kind.width, kind.height, Length{kind.turns}, kind.max_count}) out.number(number);
    if (command_ != Command::solve) continue;
    out.number(kind.min_count);
    out.number(kind.value);
  }
}

std::vector<Placement> Job::placements_of(const Layout& layout) const {
  std::vector<Placement> placements;
  for (const Placed& placed : layout) {
    const Item& item = instance_.items[placed.kind];
    const bool rotated = problem_.kinds[placed.kind].turns && placed.turned != (item.width > item.height);
    placements.push_back({.item = placed.kind,
                          .x = unscaled(placed.x * unit_ + margin_),
                          .y = unscaled(placed.y * unit_ + margin_),
                          .width = rotated ? item.height : item.width,
                          .height = rotated ? item.width : item.height,
                          .rotated = rotated});
  }
  return placements;
}

}  // namespace orthopack::certificates
