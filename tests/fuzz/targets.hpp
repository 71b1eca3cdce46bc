// What the fuzzer runs, and what the tests run on its findings. Anything but an Error is a fault.
#pragma once

#include <string_view>

namespace orthopack::test {

/// `target` is list, research, job, workbook or json. Returns whether the bytes were accepted.
bool exercise(std::string_view target, std::string_view bytes);

}  // namespace orthopack::test
