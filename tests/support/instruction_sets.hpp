#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace orthopack::test {

/// Runs the test with each instruction set that the build has code for and this processor can run.
template <class Test>
void for_each_instruction_set(Test test) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  };
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    const Restore restore;
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
}

}  // namespace orthopack::test
