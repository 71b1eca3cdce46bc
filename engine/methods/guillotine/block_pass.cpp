#include "methods/guillotine/block_pass.hpp"

namespace orthopack::guillotine {

BlockPass::BlockPass(const BlockModel& model, const WeightScale& scale, const Goal& goal, Plan plan)
    : model_(model), scale_(scale), goal_(goal), plan_(std::move(plan)), store_(model) {
  for (std::uint32_t shape = 0; shape < model.shapes.size(); ++shape)
    shapes_.emplace_back(model.shapes[shape].point, shape);
  std::ranges::sort(shapes_);
  list_live_points();
  begin_next_step();
}

void BlockPass::list_live_points() {
  const BoundTables& tables = *plan_.tables;
  const auto least = static_cast<Weight>(scale_.least_weight(tables.weights, least_value()));
  const auto [last_x, last_y] = model_.corner();
  for (int table = 0; table <= tables.staging.top; ++table) {
    std::vector<Points>& live = live_.emplace_back(last_x + last_y + 1);
    for (int y = 1; y <= last_y; ++y) {
      const Weight* inside = tables.inside[table].row(y);
      const Weight* outside = tables.outside[table].row(y);
      for (int x = 1; x <= last_x; ++x) {
        if (inside[x] + outside[x] >= least) live[x + y].push_back(static_cast<std::uint16_t>(x));
      }
    }
  }
}

void BlockPass::begin_next_step() {
  const int last_sum = model_.corner()[0] + model_.corner()[1];
  const int top = std::min(plan_.staging.top, store_.layers() + 1);
  sites_.clear();
  const BoundTables& tables = *plan_.tables;
  if (plan_.beam) step_target_ = plan_.beam->value();
  const std::int64_t least = plan_.beam ? scale_.least_weight(tables.weights, step_target_) : 0;
  while (sites_.empty() && ++step_ <= last_sum + top) {
    for (int layer = std::max(0, step_ - last_sum); layer <= std::min(top, step_); ++layer) {
      const int table = tables.table_of(layer);
      for (const int x : live_[table][step_ - layer]) {
        const GridPoint point{x, step_ - layer - x};
        if (!plan_.beam || tables.inside[table].at(point) + tables.outside[table].at(point) >= least)
          sites_.push_back({point, layer});
      }
    }
  }
  built_.clear();
  built_.resize(sites_.size());
  sites_taken_ = sites_done_ = 0;
  if (sites_.empty()) end_as(State::complete);
}

std::pair<std::size_t, std::size_t> BlockPass::take_sites() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || state() != State::running) return {0, 0};
  const std::size_t first = sites_taken_;
  const std::size_t parts = plan_.threads == 1 ? 1 : 4 * plan_.threads;
  sites_taken_ += divide_up(sites_.size() - first, parts);
  return {first, sites_taken_};
}

void BlockPass::hand_in(std::size_t sites, Effort& effort) {
  const std::lock_guard lock(mutex_);
  sites_done_ += sites;
  if (sites_done_ < sites_.size() || state() != State::running) return;
  try {
    const std::size_t blocks_before = store_.size();
    std::size_t counted = store_.bytes();
    for (std::unique_ptr<Cell>& cell : built_) {
      if (!cell) continue;
      ++effort.spent;
      counted += cell->bytes();
      store_.add(std::move(cell));
    }
    store_.grow_index(2 * (store_.size() - blocks_before),
                      plan_.most_bytes - std::min(plan_.most_bytes, bytes_.load()));
    charge(store_.bytes() - counted);
    if (plan_.beam)
      plan_.beam->steer(store_.size() - blocks_before, model_.corner()[0] + model_.corner()[1], least_value());
    if (state() == State::running) begin_next_step();
  } catch (const std::bad_alloc&) {
    end_as(State::out_of_memory);  // Under the lock, so that no thread takes sites from a broken step.
  }
}

void BlockPass::charge(std::size_t bytes) {
  if (bytes > 0 && (bytes_ += bytes) > plan_.most_bytes) end_as(State::out_of_memory);
}

BlockPass::Share::Share(BlockPass& pass)
    : pass_(pass), builder_({pass.model_, pass.plan_.staging, *pass.plan_.tables, pass.store_}) {}

void BlockPass::Share::work(Effort& effort, bool may_take_work) {
  const std::uint64_t before = effort.spent;
  std::size_t bytes = 0;
  while (effort.left() && pass_.state() == State::running) {
    if (next_ == end_) {
      if (!may_take_work) break;
      std::tie(next_, end_) = pass_.take_sites();
      taken_ = end_ - next_;
      if (taken_ == 0) break;
      const Value least = pass_.goal_.value_to_beat() + 1;
      const Value aim = std::max(least, pass_.step_target_.load());
      if (const Value own = pass_.plan_.beam ? aim : least; own != target_.value)
        target_ = {own, pass_.scale_.least_weight(pass_.plan_.tables->weights, aim)};
    }
    if (!std::exchange(is_building_, true)) {
      const auto [point, layer] = pass_.sites_[next_];
      builder_.start(point, layer, target_);
      for (auto shape = std::ranges::lower_bound(pass_.shapes_, std::pair(point, 0U));
           layer == 0 && shape != pass_.shapes_.end() && shape->first == point; ++shape) {
        builder_.add_piece(shape->second);
      }
    }
    if (!builder_.build(effort)) break;
    is_building_ = false;
    std::unique_ptr<Cell>& cell = pass_.built_[next_] = builder_.finish();
    if (cell) {
      pass_.store_.index(*cell);
      effort.spent += cell->blocks.size() / 2;
      offer_from(*cell);
      bytes += cell->bytes();
    }
    if (++next_ == end_) pass_.hand_in(taken_, effort);
  }
  if (effort.spent == before) return;
  if ((pass_.effort_ += effort.spent - before) > pass_.plan_.most_effort) pass_.end_as(State::out_of_effort);
  pass_.charge(bytes + builder_.bytes() - builder_bytes_);
  builder_bytes_ = builder_.bytes();
}

void BlockPass::Share::offer_from(const Cell& cell) {
  const PieceCounts& counts = pass_.model_.counts;
  Value to_beat = pass_.goal_.value_to_beat();
  for (std::size_t position = 0; position < cell.blocks.size(); ++position) {
    if (cell.blocks[position].value <= to_beat) continue;
    std::vector<std::uint64_t> words(counts.words());
    for (std::size_t word = 0; word < words.size(); ++word)
      words[word] = cell.column(Cell::first_count + word)[position];
    if (!counts.meets_minimums(words.data())) continue;
    pass_.goal_.offer(layout_of(pass_.model_, cell.blocks[position]));
    to_beat = pass_.goal_.value_to_beat();
  }
}

}  // namespace orthopack::guillotine
