#include "feasibility/guillotine_search.hpp"

#include "feasibility/feasibility_check.hpp"
#include "feasibility/guillotine_members.hpp"
#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

// Shares: effort for each unit that the exact search gets.
constexpr double least_heuristic_share = 0.04;
constexpr double most_heuristic_share = 3;
constexpr double heuristic_share_near_proof = 0.1;
constexpr double least_fitting_share = 0.3;
constexpr double refuter_share = 0.15;
/// By this effort, heuristics have a share of 1.
constexpr double long_search_effort = 1e7;

/// With areas as values, a target can lie just above all pieces, which lets the exact search deepen in small steps.
Problem valued_for_exact_search(Problem problem) {
  if (!places_all(problem) || problem.piece_area() > problem.area()) return problem;
  for (Kind& kind : problem.kinds) kind.value = kind.max_count == 0 ? 0 : kind.area();
  return problem;
}

}  // namespace

std::string obstacle_text(guillotine::ExactSearch::State state, const SearchSettings& settings) {
  if (state == guillotine::ExactSearch::State::too_large)
    return "A proof is out of reach for so many different or tiny pieces";
  if (state != guillotine::ExactSearch::State::out_of_memory) return "";
  return "A proof needs more memory than there is, or than the " + std::to_string(settings.memory_bytes >> 20) +
         " MB allowed";
}

Problem with_all_required(Problem problem) {
  for (Kind& kind : problem.kinds) {
    kind.min_count = kind.max_count;
    kind.value = 1;
  }
  return problem;
}

GuillotineSearch::GuillotineSearch(Problem problem, const SearchSettings& settings, BestLayout& incumbent, Aim aim)
    : problem_(std::move(problem)),
      settings_(settings),
      incumbent_(incumbent),
      aim_(std::move(aim)),
      places_all_(places_all(problem_)),
      presolved_(valued_for_exact_search(problem_)),
      known_bound_(problem_.piece_value()),
      exact_(presolved_.problem(), upper_bound(presolved_), goal(), exact_settings()) {}

guillotine::Goal GuillotineSearch::goal() {
  const Value all = presolved_.problem().piece_value();
  return {[this, all] { return places_all_ && incumbent_.value() != no_value ? all : incumbent_.value(); },
          [this](Layout layout) {
            layout = presolved_.restore(std::move(layout));
            if (aim_.most_area) return aim_.on_layout(std::move(layout));
            const Value value = value_of(problem_, layout);
            incumbent_.offer(value, std::move(layout));
          }};
}

guillotine::ExactSearch::Settings GuillotineSearch::exact_settings() const {
  // The rest is for the heuristics, and for what the allocator holds back.
  constexpr std::size_t percent_for_blocks = 80;
  guillotine::ExactSearch::Settings own{
      .rules = settings_.cut_rules.value(),
      .most_bytes = settings_.memory_bytes / 100 * percent_for_blocks / aim_.memory_shares,
      .threads = aim_.threads};
  const Wide area = presolved_.problem().piece_area();
  if (aim_.most_area && area > 0) own.most_area = static_cast<Area>(*aim_.most_area / (problem_.piece_area() / area));
  return own;
}

Value GuillotineSearch::bound() const {
  const Value exact = exact_.bound();
  return places_all_ && exact != no_value ? known_bound_.load() : std::min(known_bound_.load(), exact);
}

GuillotineSearch::Worker::Worker(GuillotineSearch& search, WorkerRank rank)
    : search_(search), seed_(search.settings_.seed * 4099 + rank.number), exact_(search.exact_) {
  // Most searches end before the costlier members are worth setting up.
  const bool has_heuristics = search.settings_.side_searches && search.aim_.has_heuristics;
  scheduler_.set_ready(
      scheduler_.add(50 * static_cast<double>(std::min<std::int64_t>(search.problem_.piece_count(), 100))),
      has_heuristics);
  scheduler_.set_ready(scheduler_.add(-50'000), has_heuristics);
  scheduler_.set_ready(scheduler_.add(-1000), search.settings_.side_searches && search.problem_.has_minimums() &&
                                                  !search.aim_.most_area && rank.number + 1 == rank.count);
}

std::unique_ptr<SideSearch> GuillotineSearch::Worker::make_member(Role role) const {
  const Problem& problem = search_.problem_;
  const SearchSettings& settings = search_.settings_;
  if (role == trees) return make_tree_heuristic(problem, *settings.cut_rules, search_.incumbent_, seed_);
  if (role == refuter) return make_free_refuter(problem, [&search = search_] { search.lower_bound_to(no_value); });
  const std::size_t bytes = std::min(std::size_t{32} << 20, settings.memory_bytes / 10 / settings.threads);
  return make_region_heuristic(problem, *settings.cut_rules, search_.incumbent_, seed_, bytes);
}

double GuillotineSearch::Worker::share_of(Role role) const {
  if (role == refuter) return refuter_share;
  // The longer the search takes, the less likely is a proof, unless its bound is closing in.
  double share =
      std::clamp(static_cast<double>(spent_) / long_search_effort, least_heuristic_share, most_heuristic_share);
  if (search_.places_all_) {
    share = std::max(
        share, search_.problem_.piece_count() > most_pieces_to_prove ? most_heuristic_share : least_fitting_share);
  } else if (search_.exact_.share_proved() > 0.5) {
    share = std::min(share, heuristic_share_near_proof);
  }
  return role == regions || trees_lead_ ? share : share / 3;
}

void GuillotineSearch::Worker::run_member(Role role, Effort& effort) {
  const Value before = search_.incumbent_.value();
  try {
    if (!members_[role]) members_[role] = make_member(role);
    if (!members_[role]->work(effort)) {
      members_[role].reset();
      scheduler_.set_ready(role, false);
    }
  } catch (const std::bad_alloc&) {
    members_[role].reset();  // The exact search is about to free its blocks.
  }
  if (effort.spent == 0) effort.spent = effort.allowed;
  if (role != refuter && search_.incumbent_.value() > before) trees_lead_ = role == trees;
  scheduler_.charge(role, effort.spent);
}

void GuillotineSearch::Worker::work(Effort& effort, bool may_take_work) {
  constexpr std::uint64_t turn_while_waiting = 256;
  constexpr double longest_quantum = 2e5;
  Effort turn{effort.allowed - std::min(effort.spent, effort.allowed)};
  std::optional<Scheduler::Task> task = scheduler_.due();
  if (!task || exact_.holds_work()) {
    exact_.work(turn, may_take_work && !task);
    const bool is_over = search_.exact_.state() != guillotine::ExactSearch::State::open;
    task = turn.spent == 0 ? scheduler_.furthest_behind() : std::nullopt;
    if (!is_over) turn.allowed = std::min(turn.allowed, turn_while_waiting);
    // Turns get longer as the search does, since each one costs the other searches their place in the caches.
    const double quantum = std::min(static_cast<double>(spent_) / 64, longest_quantum);
    for (const Role role : {trees, regions, refuter}) {
      scheduler_.earn(role, share_of(role), turn.spent > 0 ? turn.spent : turn.allowed / 8, quantum);
    }
  } else {
    turn.allowed = std::min(turn.allowed, static_cast<std::uint64_t>(scheduler_.credit(*task)) + 1);
  }
  if (task && !search_.is_settled()) run_member(static_cast<Role>(*task), turn);
  spent_ += turn.spent;
  effort.spent += turn.spent;
  effort.nodes += turn.nodes;
  if (const Value value = search_.incumbent_.value(); value > std::exchange(last_value_, value)) improved_at_ = spent_;
}

bool GuillotineSearch::Worker::has_stalled_without_proof() const {
  return search_.exact_.is_out_of_reach() && has_long_stalled(spent_, improved_at_);
}

}  // namespace orthopack
