// Usage: plan CUT_LIST OUTPUT
#include <iostream>

#include <orthopack/formats.hpp>
#include <orthopack/orthopack.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw orthopack::Error("usage: plan CUT_LIST OUTPUT");
  const orthopack::Instance instance = orthopack::load_instance(
      argv[1], {.container = "1525x1525mm", .gap = "3.2mm", .question = orthopack::Command::sheets});
  const orthopack::Result result = orthopack::sheets(instance, {.time_limit = 10});
  orthopack::save(result, argv[2]);
  std::cout << (result.has_layout() ? result.objective->str() + " sheets" : "no plan: " + result.reason) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
