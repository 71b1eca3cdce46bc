#include <iostream>

#include <orthopack/orthopack.hpp>

int main() try {
  const orthopack::Instance instance{.width = 5, .height = 5, .items = {{.width = 3, .height = 2, .count = 5}}};
  const orthopack::Result result = orthopack::solve(instance, {.time_limit = 10});

  std::cout << (result.status == orthopack::Status::optimal ? "optimal: " : "best found: ") << result.objective->str()
            << '\n';
  for (const orthopack::Placement& piece : result.placements) {
    std::cout << piece.width.str() << " x " << piece.height.str() << " at " << piece.x.str() << ", " << piece.y.str()
              << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
