#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace orthopack {

/// It maps 0 to 0.
constexpr std::uint64_t splitmix_finalizer(std::uint64_t number) {
  number = (number ^ number >> 30) * 0xbf58476d1ce4e5b9U;
  number = (number ^ number >> 27) * 0x94d049bb133111ebU;
  return number ^ number >> 31;
}

/// A hash of a number, whose sums tell sets apart: one step of SplitMix64.
constexpr std::uint64_t scrambled(std::uint64_t number) { return splitmix_finalizer(number + 0x9e3779b97f4a7c15U); }

/// Seeded draws that are the same with every standard library, which the standard distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to count - 1.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>((__uint128_t{engine_()} * count) >> 64); }
  /// From low to high, both included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low + 1)));
  }
  /// In [0, 1).
  double fraction() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  /// Around 1, with a logarithm of less than `spread` either way.
  double factor(double spread) {
    const double up = fraction();
    return std::exp(spread * (up - fraction()));
  }

  template <class T>
  void shuffle(std::vector<T>& values) {
    for (std::size_t i = values.size(); i > 1; --i) std::swap(values[i - 1], values[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace orthopack
