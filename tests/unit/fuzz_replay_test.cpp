#include <filesystem>

#include <gtest/gtest.h>

#include "fuzz/targets.hpp"
#include "io/files.hpp"

namespace orthopack::test {
namespace {

TEST(Parsers, AcceptTheFuzzersSeedsAndRefuseItsFindings) {
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(TEST_DATA "/fuzz")) {
    if (!entry.is_regular_file()) continue;
    const bool accepted = exercise(entry.path().parent_path().filename().string(), read_file(entry.path().string()));
    EXPECT_EQ(accepted, !entry.path().filename().string().starts_with("refused-")) << entry.path();
    ++files;
  }
  EXPECT_GE(files, 10);
}

}  // namespace
}  // namespace orthopack::test
