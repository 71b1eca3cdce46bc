#include "model/generate.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "base/limits.hpp"
#include "base/random.hpp"
#include "orthopack/error.hpp"

namespace orthopack {
namespace {

struct Size {
  Length width;
  Length height;
};

std::vector<Size> tight_sizes(const Recipe& recipe, Random& random) {
  constexpr double fill = 1.15;
  std::vector<Size> sizes;
  Area area = 0;
  for (std::int64_t i = 0; i < recipe.items; ++i) {
    sizes.push_back({random.between(1'000'000, 4'000'000), random.between(1'000'000, 4'000'000)});
    area += sizes.back().width * sizes.back().height;
  }
  const double scale = std::sqrt(fill * static_cast<double>(recipe.width * recipe.height) / static_cast<double>(area));
  for (Size& size : sizes) {
    for (Length* side : {&size.width, &size.height}) {
      *side = std::clamp<Length>(std::llround(static_cast<double>(*side) * scale), 1, limits::side);
    }
  }
  return sizes;
}

std::vector<Size> cut(Size whole, bool pinwheel, Random& random) {
  const auto [width, height] = whole;
  const auto near_start = [&](Length side) { return random.between(std::max<Length>(1, side / 5), (side - 1) / 2); };
  if (pinwheel) {
    const Length left = near_start(width);
    const Length right = near_start(width);
    const Length low = near_start(height);
    const Length high = near_start(height);
    return {{width - right, low},
            {right, height - high},
            {width - left, high},
            {left, height - low},
            {width - left - right, height - low - high}};
  }
  const Length side = std::max(width, height);
  const Length part = random.between(std::max<Length>(1, side / 5), side / 2);
  if (width >= height) return {{part, height}, {width - part, height}};
  return {{width, part}, {width, height - part}};
}

std::vector<Size> perfect_sizes(const Recipe& recipe, Random& random) {
  if (recipe.items > recipe.width * recipe.height) throw Error("the container has fewer cells than items; enlarge it");
  const auto smaller = [](Size a, Size b) {
    return std::pair(a.width * a.height, a.width) < std::pair(b.width * b.height, b.width);
  };
  std::priority_queue<Size, std::vector<Size>, decltype(smaller)> parts(smaller);
  parts.push({recipe.width, recipe.height});
  while (std::ssize(parts) < recipe.items) {
    const Size largest = parts.top();
    parts.pop();
    const bool pinwheel =
        std::ssize(parts) + 5 <= recipe.items && std::min(largest.width, largest.height) >= 3 && random.below(4) == 0;
    for (const Size part : cut(largest, pinwheel, random)) parts.push(part);
  }
  std::vector<Size> sizes;
  for (; !parts.empty(); parts.pop()) sizes.push_back(parts.top());
  random.shuffle(sizes);
  return sizes;
}

std::vector<Size> random_sizes(const Recipe& recipe, Random& random) {
  const auto side = [&](Length room) {
    return random.between(std::max<Length>(1, room / 20), std::max<Length>(1, room / 2));
  };
  std::vector<Size> sizes;
  for (std::int64_t i = 0; i < recipe.items; ++i) sizes.push_back({side(recipe.width), side(recipe.height)});
  return sizes;
}

}  // namespace

Instance generate(const Recipe& recipe) {
  if (recipe.items < 1 || recipe.items > limits::pieces) throw Error("the number of items must be from 1 to 100,000");
  if (std::min(recipe.width, recipe.height) < 1 || std::max(recipe.width, recipe.height) > limits::side) {
    throw Error("the container's sides must be from 1 to 10^9");
  }
  Random random(recipe.seed);
  const auto draw = recipe.family == Family::tight     ? tight_sizes
                    : recipe.family == Family::perfect ? perfect_sizes
                                                       : random_sizes;
  Instance instance{.width = recipe.width, .height = recipe.height};
  for (const Size size : draw(recipe, random)) instance.items.push_back({.width = size.width, .height = size.height});
  return instance;
}

}  // namespace orthopack
