#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

namespace orthopack::python {

/// Releases the interpreter's lock for a scope. Python ends a daemon thread that wants it back during shutdown by
/// unwinding its stack, which under nanobind's own guard aborts the process. This one leaves the thread asleep.
class Unlock {
 public:
  Unlock() = default;
  Unlock(const Unlock&) = delete;
  Unlock& operator=(const Unlock&) = delete;
  ~Unlock() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      for (;;) pause();
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

template <class Work>
auto unlocked(const Work& work) {
  const Unlock unlock;
  return work();
}

}  // namespace orthopack::python
