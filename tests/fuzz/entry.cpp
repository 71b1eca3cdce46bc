#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("FUZZ_TARGET");
  orthopack::test::exercise(target == nullptr ? "list" : target, {reinterpret_cast<const char*>(data), size});
  return 0;
}
