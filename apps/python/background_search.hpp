#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <unistd.h>

#include "orthopack/error.hpp"
#include "orthopack/options.hpp"

namespace orthopack::python {

/// A search on a thread of its own, which never touches the interpreter. The caller's thread stays free to run Python's
/// signal handlers and the user's callbacks.
class BackgroundSearch {
 public:
  using Outcome = std::variant<Result, Estimate, Certification>;

  /// What has happened since it was last asked for. Later reports replace earlier ones.
  struct News {
    std::optional<Progress> progress;
    std::optional<Result> improvement;
    std::vector<std::string> warnings;
  };

  /// With `is_brief`, a thread would take longer to start than the search, which then runs at the first wait.
  BackgroundSearch(std::function<Outcome(const Options&)> search, Options options, bool progress, bool improvements,
                   bool is_brief) {
    options.cancel = &cancelled_;
    options.on_warning = [this](const std::string& text) {
      const std::lock_guard lock(mutex_);
      news_.warnings.push_back(text);
    };
    if (progress) options.on_progress = keeping(news_.progress);
    if (improvements) options.on_improvement = keeping(news_.improvement);
    outcome_ = std::async(is_brief ? std::launch::deferred : std::launch::async, std::move(search), std::move(options))
                   .share();
  }
  BackgroundSearch(const BackgroundSearch&) = delete;
  BackgroundSearch& operator=(const BackgroundSearch&) = delete;
  ~BackgroundSearch() {
    cancel();
    // The future's destructor would wait for ever, so it is left behind.
    if (is_orphaned()) new (&outcome_) std::shared_future<Outcome>();
  }

  void cancel() { cancelled_ = true; }

  /// Whether the search ends within so long.
  [[nodiscard]] bool wait(double seconds) const {
    if (is_orphaned()) return true;
    const std::future_status status = outcome_.wait_for(std::chrono::duration<double>(seconds));
    if (status == std::future_status::deferred) outcome_.wait();
    return status != std::future_status::timeout;
  }

  News take_news() {
    if (is_orphaned()) return {};
    const std::lock_guard lock(mutex_);
    return std::exchange(news_, {});
  }

  /// Waits for the end, and throws what the search threw.
  [[nodiscard]] const Outcome& outcome() const {
    if (is_orphaned()) throw Error("the search belongs to the process that this one was forked from; start it anew");
    return outcome_.get();
  }

 private:
  /// A forked child has the object, but not its thread.
  [[nodiscard]] bool is_orphaned() const { return ::getpid() != process_; }

  template <class Report>
  std::function<void(const Report&)> keeping(std::optional<Report>& latest) {
    return [this, &latest](const Report& report) {
      const std::lock_guard lock(mutex_);
      latest = report;
    };
  }

  pid_t process_ = ::getpid();
  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  News news_;
  std::shared_future<Outcome> outcome_;  ///< Last, since its destructor waits for the thread that uses the others.
};

}  // namespace orthopack::python
