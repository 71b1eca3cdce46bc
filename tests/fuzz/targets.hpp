// What the fuzzer runs, and what the tests run on its findings. Anything but an Error is a fault.
#pragma once

#include <string_view>

namespace orthopack::test {

/// `target` is one that scripts/fuzz.sh lists. Returns whether the bytes were accepted.
bool exercise(std::string_view target, std::string_view bytes);

/// The targets of orthopack-check, which `exercise` calls.
bool check_claim(std::string_view bytes);
bool check_false_claims(std::string_view certificate);

}  // namespace orthopack::test
