#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <thread>
#include <utility>

namespace orthopack {

constexpr std::size_t cache_line = 64;

/// The best solution so far, shared without locks.
///
/// A record of value and solution is published first, by compare-and-swap on a pointer, and the value word is raised
/// after it. So whatever value a search prunes with, a solution at least that good is already stored.
template <class Solution>
class Incumbent {
 public:
  struct Best {
    std::int64_t value;
    Solution solution;
  };

  /// Only solutions worth more than `floor` are taken.
  explicit Incumbent(std::int64_t floor = -1) : value_(floor), newest_(new Record{{floor, {}}, nullptr}) {}
  Incumbent(const Incumbent&) = delete;
  Incumbent& operator=(const Incumbent&) = delete;
  ~Incumbent() { free_chain(newest_.load()); }

  /// For hot loops. It may lag behind best(), which only costs pruning.
  [[nodiscard]] std::int64_t value() const { return value_.load(std::memory_order_relaxed); }

  /// Returns whether the solution was an improvement. Either way, value() is then at least its value.
  bool offer(std::int64_t value, Solution solution) {
    if (value <= this->value()) return false;
    auto record = std::make_unique<Record>(Record{{value, std::move(solution)}, nullptr});
    const Visit visit(visitors_);
    record->older = newest_.load();
    do {
      if (record->older->best.value >= value) {
        raise_to(record->older->best.value);  // Its publisher may not have got that far yet.
        return false;
      }
    } while (!newest_.compare_exchange_weak(record->older, record.get()));
    Record* published = record.release();
    raise_to(value);
    finder_ = std::this_thread::get_id();
    // Alone here, nobody holds an older record, and whoever comes now sees this one or a newer one.
    if (visitors_.load() == 1) free_chain(std::exchange(published->older, nullptr));
    return true;
  }

  [[nodiscard]] Best best() const {
    const Visit visit(visitors_);
    return newest_.load()->best;
  }

  [[nodiscard]] bool is_from_this_thread() const { return finder_ == std::this_thread::get_id(); }

 private:
  struct Record {
    Best best;
    Record* older;
  };

  class Visit {
   public:
    explicit Visit(std::atomic<int>& visitors) : visitors_(visitors) { ++visitors_; }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { --visitors_; }

   private:
    std::atomic<int>& visitors_;
  };

  void raise_to(std::int64_t value) {
    for (std::int64_t seen = this->value(); seen < value && !value_.compare_exchange_weak(seen, value);) {
    }
  }

  static void free_chain(Record* record) {
    while (record != nullptr) delete std::exchange(record, record->older);
  }

  static_assert(std::atomic<std::int64_t>::is_always_lock_free && std::atomic<Record*>::is_always_lock_free);

  alignas(cache_line) std::atomic<std::int64_t> value_;
  alignas(cache_line) std::atomic<Record*> newest_;
  mutable std::atomic<int> visitors_ = 0;
  std::atomic<std::thread::id> finder_{};
};

}  // namespace orthopack
