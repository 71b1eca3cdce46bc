#include <gtest/gtest.h>
#include <unistd.h>

#include "driver/answer.hpp"
#include "driver/run.hpp"

namespace orthopack::test {
namespace {

TEST(Checkpoints, NeverStoreALayoutThatFailsTheVerifier) {
  const std::string path = testing::TempDir() + "orthopack-unverified-" + std::to_string(::getpid());
  const Internals faulty{.driver = [](RunContext& context) {
    context.incumbent.offer(2, {{0, false, 0, 0}, {0, false, 0, 0}});
    return RunTotals{};
  }};
  EXPECT_THROW(answer(Command::solve, {.width = 4, .height = 2, .items = {{2, 2, 2}}}, {.checkpoint = path}, faulty),
               std::logic_error);
  EXPECT_NE(::access(path.c_str(), F_OK), 0);
}

}  // namespace
}  // namespace orthopack::test
