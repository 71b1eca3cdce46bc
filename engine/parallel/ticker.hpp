#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "parallel/stop.hpp"

namespace orthopack {

/// Calls a function at intervals on a thread of its own, so that reports and disk writes never hold up a worker.
class Ticker {
 public:
  /// An exception from `tick` requests the stop, and comes out of finish().
  Ticker(double seconds, Stop& stop, std::function<void()> tick)
      : thread_([this, seconds, &stop, tick = std::move(tick)](const std::stop_token& ending) {
          std::mutex mutex;
          std::condition_variable_any never;
          std::unique_lock lock(mutex);
          const std::chrono::duration<double> interval(seconds);
          try {
            while (!never.wait_for(lock, ending, interval, [&] { return ending.stop_requested(); })) tick();
          } catch (...) {
            failure_ = std::current_exception();
            stop.request();
          }
        }) {}

  void finish() {
    thread_.request_stop();
    thread_.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::exception_ptr failure_;
  std::jthread thread_;
};

}  // namespace orthopack
