#pragma once

#include <atomic>

namespace orthopack::cli {

/// From now on SIGINT, SIGTERM and SIGHUP only set the flag, so that the best result so far can be written.
void catch_signals();
const std::atomic<bool>& interrupted();
/// 0 if there was none.
int caught_signal();

}  // namespace orthopack::cli
