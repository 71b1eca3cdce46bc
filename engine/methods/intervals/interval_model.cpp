#include "methods/intervals/interval_model.hpp"

#include <algorithm>
#include <numeric>

#include "methods/intervals/start_positions.hpp"

namespace orthopack {
namespace {

using Cell = IntervalModel::Cell;

/// By stage, in hundredths: how far apart an interval's starts may be, of the piece's width, and how urgent the step
/// is.
constexpr std::array<Length, IntervalModel::stages> spreads = {60, 25, 0};
constexpr std::array<int, IntervalModel::stages> urgencies = {100, 30, 3};

void sort_once(std::vector<Length>& lengths) {
  std::sort(lengths.begin(), lengths.end());
  lengths.erase(std::unique(lengths.begin(), lengths.end()), lengths.end());
}

/// Both lists are sorted, with no length twice.
void add_edges(std::vector<Length>& edges, std::vector<Length> places, Length offset) {
  for (Length& x : places) x += offset;
  std::vector<Length> merged(edges.size() + places.size());
  merged.erase(std::set_union(edges.begin(), edges.end(), places.begin(), places.end(), merged.begin()), merged.end());
  edges.swap(merged);
}

void fill_tables(const IntervalModel& model, IntervalModel::Shape& shape, const std::vector<Length>& places) {
  const std::size_t count = model.edges.size();
  shape.rank = static_cast<std::size_t>(std::upper_bound(model.heights.begin(), model.heights.end(), shape.height) -
                                        model.heights.begin());
  shape.end.assign(count, 0);
  shape.next.assign(count + 1, static_cast<Cell>(count));
  shape.last.assign(count, -1);
  std::vector<Cell> starts;
  starts.reserve(places.size());
  Cell start = 0;
  Cell end = 0;
  for (const Length x : places) {
    while (model.edges[start] < x) ++start;
    while (model.edges[end] < x + shape.width) ++end;
    shape.end[start] = end;
    shape.next[start] = shape.last[end] = starts.emplace_back(start);
  }
  for (std::size_t stage = 0; stage < IntervalModel::stages; ++stage) {
    shape.until[stage].assign(count, 0);
    const Length spread = shape.width * spreads[stage] / 100;
    Cell interval_end = -1;
    for (std::size_t place = 0, last = 0; place < places.size(); ++place) {
      if (starts[place] > interval_end) {
        while (last + 1 < places.size() && places[last + 1] <= places[place] + spread) ++last;
        interval_end = stage > 0 ? std::min(starts[last], shape.until[stage - 1][starts[place]]) : starts[last];
      }
      shape.until[stage][starts[place]] = interval_end;
    }
  }
  for (std::size_t i = 1; i < count; ++i) shape.last[i] = std::max(shape.last[i], shape.last[i - 1]);
  for (std::size_t i = count; i-- > 0;) shape.next[i] = std::min(shape.next[i], shape.next[i + 1]);
}

/// Steps that fix more area come first.
void order_steps(IntervalModel& model) {
  std::vector<std::pair<Wide, IntervalModel::Step>> ranked;
  for (std::size_t number = 0; number < model.pieces.size(); ++number) {
    const IntervalModel::Piece& piece = model.pieces[number];
    const IntervalModel::Shape& shape = model.shapes[piece.first_shape];
    const Wide weight = Wide{shape.width} * shape.height;
    const IntervalModel::Shape& other = model.shapes[piece.first_shape + (piece.turns ? 1U : 0U)];
    for (std::size_t stage = 0; stage < IntervalModel::stages; ++stage) {
      if (stage > 0 && shape.until[stage] == shape.until[stage - 1] && other.until[stage] == other.until[stage - 1])
        continue;
      ranked.push_back({urgencies[stage] * weight, {number, stage}});
    }
  }
  std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& entry : ranked) model.steps.push_back(entry.second);
}

}  // namespace

std::optional<IntervalModel> IntervalModel::of(const Problem& problem) {
  if (problem.piece_count() > most_pieces) return std::nullopt;
  std::vector<std::uint32_t> kinds(problem.kinds.size());
  std::iota(kinds.begin(), kinds.end(), 0U);
  const auto lowest = [&](std::uint32_t number) {
    const Kind& kind = problem.kinds[number];
    return kind.turns ? std::min(kind.width, kind.height) : kind.height;
  };
  std::stable_sort(kinds.begin(), kinds.end(), [&](auto a, auto b) { return lowest(a) > lowest(b); });

  IntervalModel model;
  model.height = problem.height;
  model.edges = {0, problem.width};
  std::vector<std::vector<Length>> places;
  for (const std::uint32_t number : kinds) {
    const Kind& kind = problem.kinds[number];
    for (std::int64_t copy = 0; copy < kind.max_count; ++copy) {
      model.pieces.push_back({static_cast<std::uint8_t>(model.shapes.size()), kind.turns, copy > 0});
    }
    for (const bool turned : {false, true}) {
      if (turned && !kind.turns) continue;
      auto own = start_positions(problem, number, turned, most_cells);
      if (!own) return std::nullopt;
      model.shapes.push_back({number, turned, kind.placed_width(turned), kind.placed_height(turned)});
      model.heights.push_back(kind.placed_height(turned));
      add_edges(model.edges, *own, 0);
      add_edges(model.edges, *own, kind.placed_width(turned));
      places.push_back(std::move(*own));
    }
    if (model.cells() > most_cells) return std::nullopt;
  }
  sort_once(model.heights);
  for (std::size_t shape = 0; shape < places.size(); ++shape) fill_tables(model, model.shapes[shape], places[shape]);
  order_steps(model);
  return model;
}

}  // namespace orthopack
