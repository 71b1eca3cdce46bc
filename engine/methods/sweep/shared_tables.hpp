// The read-only tables that the walkers of one sweep share.
//
// They start small, so that a short search pays little, and are built anew as it goes on. Whichever walker first finds
// a table due builds it, while the others walk on with the one that they have, or build another.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "methods/sweep/catalogue.hpp"
#include "methods/sweep/improving_subsets.hpp"
#include "parallel/incumbent.hpp"

namespace orthopack {

/// The latest version of a table. Reading its number writes nothing.
template <class Table>
class alignas(cache_line) Published {
 public:
  [[nodiscard]] unsigned version() const { return version_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::pair<std::shared_ptr<const Table>, unsigned> latest() const {
    const std::lock_guard lock(mutex_);
    return {table_, version()};
  }

  /// Builds the version after `seen`, unless another thread has or does.
  template <class Build>
  void replace(unsigned seen, Build build) {
    if (!claimed_.compare_exchange_strong(seen, seen + 1)) return;
    std::shared_ptr<const Table> table = build();
    const std::lock_guard lock(mutex_);
    table_.swap(table);
    version_.store(seen + 1, std::memory_order_relaxed);
  }
  [[nodiscard]] bool is_being_replaced(unsigned seen) const { return claimed_.load(std::memory_order_relaxed) != seen; }

 private:
  std::atomic<unsigned> version_ = 0;
  std::atomic<unsigned> claimed_ = 0;
  mutable std::mutex mutex_;
  std::shared_ptr<const Table> table_;
};

struct SharedTables {
  /// With 0 megabytes, the tables take what suits them.
  explicit SharedTables(const SweepModel& source, std::size_t megabytes = 0);

  const SweepModel& model;
  std::size_t most_stacks;
  std::size_t most_sets;
  Published<Catalogue> columns;
  Published<Catalogue> rows;  ///< Unused where the columns' catalogue serves both.
  Published<ImprovingSubsets> subsets;
};

/// The versions of the shared tables that one walker reads.
class TablesInUse {
 public:
  explicit TablesInUse(SharedTables& shared) : shared_(shared) {}

  /// Takes up newer tables, and builds those that the effort walked so far repays. Returns the effort of that.
  std::uint64_t update(Value target, std::uint64_t walked);

  [[nodiscard]] const Catalogue& columns() const { return *columns_.table; }
  [[nodiscard]] const Catalogue& rows() const { return rows_.table ? *rows_.table : columns(); }
  [[nodiscard]] const ImprovingSubsets& subsets() const { return *subsets_.table; }
  /// Changes whenever subsets() does.
  [[nodiscard]] unsigned subsets_changes() const { return subsets_changes_; }

 private:
  template <class Table>
  struct Version {
    std::shared_ptr<const Table> table;
    unsigned number = 0;
  };

  std::uint64_t update_catalogue(Published<Catalogue>& published, Version<Catalogue>& own, Catalogue::Line line,
                                 std::uint64_t walked) const;
  std::uint64_t update_subsets(Value target, std::uint64_t walked);

  SharedTables& shared_;
  Version<Catalogue> columns_;
  Version<Catalogue> rows_;
  Version<ImprovingSubsets> subsets_;
  unsigned subsets_changes_ = 0;
  std::uint64_t walked_at_subsets_ = 0;  ///< When they were taken up.
};

}  // namespace orthopack
