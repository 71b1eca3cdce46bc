#include "methods/intervals/fixed_steps.hpp"

#include <map>
#include <set>

#include "methods/intervals/start_positions.hpp"

namespace orthopack::intervals {

FixedSteps::Places FixedSteps::with_intervals(std::vector<Length> starts, Length width) {
  // How far apart an interval's starts may be, in hundredths of the width.
  constexpr std::array<Length, stages> spreads = {60, 25, 0};
  Places places{std::move(starts)};
  for (std::size_t stage = 0; stage < stages; ++stage) {
    Length end = -1;
    for (const Length x : places.starts) {
      if (x > end) {
        end = *(std::ranges::upper_bound(places.starts, x + width * spreads[stage] / 100) - 1);
        if (stage > 0) end = std::min(end, places.until[stage - 1][places.until[stage].size()]);
      }
      places.until[stage].push_back(end);
    }
  }
  return places;
}

/// Steps that fix more area come first.
void FixedSteps::order_steps() {
  constexpr std::array<int, stages> urgencies = {100, 30, 3};
  for (std::size_t number = 0; number < pieces_.list.size(); ++number) {
    const auto& [upright, turned] = places_[pieces_.list[number].kind];
    for (std::size_t stage = 0; stage < stages; ++stage) {
      if (stage == 0 || upright.until[stage] != upright.until[stage - 1] ||
          turned.until[stage] != turned.until[stage - 1])
        steps_.push_back({number, stage});
    }
  }
  std::ranges::stable_sort(steps_, std::greater(),
                           [&](Step step) { return urgencies[step.stage] * Wide{pieces_.list[step.piece].area()}; });
}

std::optional<FixedSteps> FixedSteps::of(const Problem& problem) {
  constexpr std::size_t most_edges = 256;
  if (problem.piece_count() > 100) return std::nullopt;
  std::vector<std::uint32_t> kinds(problem.kinds.size());
  std::iota(kinds.begin(), kinds.end(), 0U);
  std::ranges::stable_sort(kinds, std::greater(), [&](std::uint32_t number) {
    const Kind& kind = problem.kinds[number];
    return kind.turns ? std::min(kind.width, kind.height) : kind.height;
  });

  FixedSteps made;
  made.pieces_ = {problem.width, problem.height, {}};
  made.places_.resize(kinds.size());
  std::set<Length> edges{0, problem.width};
  for (const std::uint32_t number : kinds) {
    const Kind& kind = problem.kinds[number];
    made.pieces_.add_copies(problem, number, {});
    for (const bool turned : {false, true}) {
      if (turned && !kind.turns) continue;
      auto starts = start_positions(problem, number, turned, most_edges - 1);
      if (!starts) return std::nullopt;
      for (const Length x : *starts) edges.insert({x, x + kind.placed_width(turned)});
      made.places_[number][turned ? 1 : 0] = with_intervals(std::move(*starts), kind.placed_width(turned));
    }
    if (edges.size() > most_edges) return std::nullopt;
  }
  made.edges_.assign(edges.begin(), edges.end());
  made.order_steps();
  return made;
}

void FixedSteps::list_choices(std::size_t step, const Domain& domain, bool follows_turned,
                              std::vector<Choice>& choices) const {
  const auto [number, stage] = steps_[step];
  const Piece& piece = pieces_.list[number];
  // Sound: copies are interchangeable, so the turned ones may come last.
  for (std::size_t side = follows_turned ? 1 : 0; side < 2; ++side) {
    const Places& places = places_[piece.kind][side];
    // Sound: the first step's piece is the leftmost of its orientation. If it is right of the middle, mirror the
    // layout.
    const Length last = std::min(domain[side].last, (pieces_.width - piece.width(side)) / (step == 0 ? 2 : 1));
    const auto end = std::ranges::upper_bound(places.starts, last);
    for (auto first = std::ranges::lower_bound(places.starts, domain[side].first); first < end;) {
      const Length until = places.until[stage][static_cast<std::size_t>(first - places.starts.begin())];
      const auto edge = static_cast<std::uint64_t>(std::ranges::lower_bound(edges_, until) - edges_.begin());
      Domain part;
      part[side] = {*first, std::min(until, end[-1])};
      choices.push_back({side * edges_.size() + edge, number, part});
      first = std::upper_bound(first, end, until);
    }
  }
}

/// A piece that may still turn counts for nothing.
bool FixedSteps::parts_fit(const std::vector<Domain>& domains) const {
  std::map<Length, Length> rises;
  for (std::size_t number = 0; number < domains.size(); ++number) {
    if (!domains[number][0].empty() && !domains[number][1].empty()) continue;
    const CompulsoryPart part(pieces_.list[number], domains[number]);
    rises[part.from] += part.height;
    rises[part.to] -= part.height;
  }
  Length load = 0;
  return std::ranges::all_of(rises, [&](const auto& rise) { return (load += rise.second) <= pieces_.height; });
}

void FixedSteps::list_paths(std::vector<Domain>& domains, std::size_t length, Index& path,
                            std::vector<Index>& paths) const {
  if (!parts_fit(domains)) return;
  if (path.size() == length) return paths.push_back(path);
  const std::size_t piece = steps_[path.size()].piece;
  const Domain before = domains[piece];
  std::vector<Choice> choices;
  list_choices(path.size(), before, follows_copy(piece) && domains[piece - 1][0].empty(), choices);
  for (const Choice& choice : choices) {
    domains[piece] = choice.domain;
    path.push_back(choice.digit);
    list_paths(domains, length, path, paths);
    path.pop_back();
  }
  domains[piece] = before;
}

std::vector<Index> FixedSteps::short_paths(std::size_t wanted) const {
  std::vector<Domain> domains;
  for (const Piece& piece : pieces_.list) domains.push_back(piece.domain);
  std::vector<Index> most;
  for (std::size_t length = 1; length <= steps_.size() && most.size() < wanted; ++length) {
    Index path;
    std::vector<Index> paths;
    list_paths(domains, length, path, paths);
    if (paths.size() > most.size()) most = std::move(paths);
  }
  return most;
}

}  // namespace orthopack::intervals
