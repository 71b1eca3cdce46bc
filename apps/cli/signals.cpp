#include "cli/signals.hpp"

#include <csignal>
#include <initializer_list>

namespace orthopack::cli {
namespace {

std::atomic<bool> was_interrupted = false;
std::atomic<int> last_signal = 0;

}  // namespace

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = [](int number) {
    last_signal = number;
    was_interrupted = true;
  };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  // A closed terminal ends the run in good order too, unless nohup has asked for it to go on.
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

const std::atomic<bool>& interrupted() { return was_interrupted; }
int caught_signal() { return last_signal; }

}  // namespace orthopack::cli
