#include "methods/sweep/shared_tables.hpp"

#include <tuple>

#include "base/limits.hpp"

namespace orthopack {
namespace {

constexpr std::size_t first_stacks = 64;
constexpr std::size_t greatest_stacks = 16'384;
/// A catalogue grows fourfold once a walker has spent this effort for each entry of the next.
constexpr std::uint64_t effort_per_stack = 16;

constexpr std::uint64_t least_listing_effort = 1000;
/// Some tens of milliseconds, since a stop must wait for it.
constexpr std::uint64_t greatest_listing_effort = 4'000'000;

}  // namespace

SharedTables::SharedTables(const SweepModel& source, std::size_t megabytes) : model(source) {
  // A table and the one that replaces it are alive together, and the subsets have two indices.
  const std::size_t entries = ((megabytes > 0 ? megabytes : limits::default_table_megabytes) << 20) / 2 /
                              (BitmapIndex::bytes_per_entry(model.keys) + 32);
  most_stacks = std::clamp(entries / 4, first_stacks, greatest_stacks);
  most_sets = entries / 4;
}

std::uint64_t TablesInUse::update(Value target, std::uint64_t walked) {
  std::uint64_t effort = update_catalogue(shared_.columns, columns_, Catalogue::Line::column, walked);
  if (!shared_.model.sides_are_alike) effort += update_catalogue(shared_.rows, rows_, Catalogue::Line::row, walked);
  return effort + update_subsets(target, walked);
}

std::uint64_t TablesInUse::update_catalogue(Published<Catalogue>& published, Version<Catalogue>& own,
                                            Catalogue::Line line, std::uint64_t walked) const {
  std::uint64_t effort = 0;
  const auto build = [&](std::size_t entries) {
    auto table = std::make_shared<const Catalogue>(shared_.model, line, entries);
    effort += table->effort();
    return table;
  };
  const std::size_t entries = first_stacks << 2 * own.number;
  const bool is_due = own.number == 0 || (!own.table->is_whole() && entries / 4 < shared_.most_stacks &&
                                          walked >= effort_per_stack * entries);
  if (is_due && !published.is_being_replaced(own.number))
    published.replace(own.number, [&] { return build(std::min(entries, shared_.most_stacks)); });
  if (published.version() != own.number) std::tie(own.table, own.number) = published.latest();
  if (!own.table) own.table = build(first_stacks);
  return effort;
}

std::uint64_t TablesInUse::update_subsets(Value target, std::uint64_t walked) {
  std::uint64_t effort = 0;
  const auto build = [&](std::uint64_t most_effort) {
    auto table = std::make_shared<const ImprovingSubsets>(shared_.model, target, most_effort, shared_.most_sets);
    effort += table->effort();
    return table;
  };
  const auto take_up = [&](std::shared_ptr<const ImprovingSubsets> table) {
    subsets_.table = std::move(table);
    walked_at_subsets_ = walked;
    ++subsets_changes_;
  };
  // A list for a higher target would lose layouts.
  const auto serves = [&](const auto& table) { return table && table->target() <= target; };
  const auto is_due = [&] {
    if (!serves(subsets_.table)) return true;
    const ImprovingSubsets& own = *subsets_.table;
    const std::uint64_t since = walked - walked_at_subsets_;
    if (own.target() < target) return since >= (own.is_complete() ? 1 : 4) * own.effort();
    return !own.is_complete() && walked_at_subsets_ < 2 * greatest_listing_effort &&
           since > 2 * walked_at_subsets_ + least_listing_effort;
  };
  Published<ImprovingSubsets>& published = shared_.subsets;
  if (!published.is_being_replaced(subsets_.number) && is_due()) {
    published.replace(subsets_.number, [&] {
      // A list that was whole is so again, at no greater cost.
      const bool shrinks = serves(subsets_.table) && subsets_.table->is_complete();
      return build(shrinks ? greatest_listing_effort
                           : std::clamp(walked / 2, least_listing_effort, greatest_listing_effort));
    });
  }
  if (published.version() != subsets_.number) {
    auto [table, number] = published.latest();
    subsets_.number = number;
    // A walker with a lower target may have given up on its list. Frames that were narrowed by a whole one rely on
    // its end.
    const bool is_step_back = serves(subsets_.table) && subsets_.table->is_complete() && !table->is_complete();
    if (serves(table) && !is_step_back) take_up(std::move(table));
  }
  if (!serves(subsets_.table)) take_up(build(0));
  return effort;
}

}  // namespace orthopack
