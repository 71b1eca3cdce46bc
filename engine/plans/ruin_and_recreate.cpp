#include "plans/ruin_and_recreate.hpp"

#include <cmath>
#include <tuple>

#include "model/costs.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

constexpr std::size_t first_lists = 6;

}  // namespace

RuinAndRecreate::RuinAndRecreate(const Problem& problem, BestLayout& incumbent, std::uint64_t seed)
    : problem_(problem), incumbent_(incumbent), random_(seed), weights_(problem.kinds.size()) {}

void RuinAndRecreate::aim_at_last_sheet() {
  if (!std::exchange(count_stands_, true)) adopted_ = no_value;
}

Area RuinAndRecreate::area_of(const Layout& pieces) const {
  Wide area = 0;
  for (const Placed& piece : pieces) area += problem_.kinds[piece.kind].area();
  return static_cast<Area>(std::min<Wide>(area, problem_.area() + 1));
}

double RuinAndRecreate::weight_of(const Layout& pieces) const {
  double weight = 0;
  for (const Placed& piece : pieces) weight += weights_[piece.kind];
  return weight;
}

RuinAndRecreate::Plan RuinAndRecreate::any_plan() {
  return {random_.below(2) == 0, {random_.below(3) > 0, random_.below(4) > 0}};
}

void RuinAndRecreate::start_fill(Plan plan, Effort& effort) {
  plan_ = plan;
  entries_.clear();
  for (std::uint32_t number = 0; number < waiting_.size(); ++number) {
    const Kind& kind = problem_.kinds[waiting_[number].kind];
    for (const bool turned : {waiting_[number].turned, !waiting_[number].turned}) {
      if (turned && (!kind.turns || kind.width == kind.height)) continue;
      entries_.push_back({number, waiting_[number].kind,
                          static_cast<std::int32_t>(kind.placed_width(turned != plan.transposed)),
                          static_cast<std::int32_t>(kind.placed_height(turned != plan.transposed)), turned});
    }
  }
  fill_.start(plan.transposed ? problem_.height : problem_.width, plan.transposed ? problem_.width : problem_.height,
              entries_, plan.style);
  effort.spent += 5 + entries_.size() / 4;
}

RuinAndRecreate::Sheet RuinAndRecreate::take_fill() {
  constexpr Length taken = -1;
  for (const std::uint32_t position : fill_.positions()) waiting_[entries_[position].piece].x = taken;
  std::erase_if(waiting_, [](const Placed& piece) { return piece.x == taken; });
  return {plan_.transposed ? transposed(fill_.layout()) : fill_.layout(), plan_};
}

void RuinAndRecreate::work(Effort& effort) {
  while (effort.left()) {
    if (job_ == Job::none && lists_ < first_lists && !count_stands_) begin_list(effort);
    if (job_ == Job::none) begin_move(effort);
    if (!fill_.advance(effort)) return;
    filled_.push_back(take_fill());
    if (job_ == Job::list) {
      continue_list(effort);
    } else if (job_ == Job::last_sheet) {
      if (waiting_.empty()) offer(filled_.back(), effort);
      job_ = Job::none;
    } else if (filled_.size() < chosen_.size()) {
      start_fill(any_plan(), effort);
    } else {
      end_move(effort);
    }
  }
}

void RuinAndRecreate::begin_list(Effort& effort) {
  const std::size_t sorting = lists_ / 2;
  const Plan plan{lists_++ % 2 == 1};
  sorted_.clear();
  for (std::uint32_t number = 0; number < problem_.kinds.size(); ++number) {
    const Kind& kind = problem_.kinds[number];
    sorted_.insert(sorted_.end(), static_cast<std::size_t>(kind.max_count),
                   {number, kind.turns && (kind.height > kind.width) != plan.transposed});
  }
  const auto key = [&](const Placed& piece) {
    const Kind& kind = problem_.kinds[piece.kind];
    const Length across = kind.placed_width(piece.turned != plan.transposed);
    return std::tuple(sorting == 0   ? kind.area()
                      : sorting == 1 ? across
                                     : kind.area() / across,
                      kind.area(), piece.kind);
  };
  std::sort(sorted_.begin(), sorted_.end(), [&](const Placed& a, const Placed& b) { return key(a) > key(b); });
  // Each fill reads the whole list, so a long one is dealt into like groups, each of several sheets.
  const auto sheets = static_cast<std::size_t>(problem_.piece_area() / problem_.area());
  groups_ = std::max<std::size_t>(1, std::min(sorted_.size() / 1500, sheets / 8));
  next_group_ = 0;
  job_ = Job::list;
  filled_.clear();
  waiting_.clear();
  deal_group();
  effort.spent += 2 * sorted_.size();
  start_fill(plan, effort);
}

void RuinAndRecreate::deal_group() {
  for (std::size_t i = next_group_++; i < sorted_.size(); i += groups_) waiting_.push_back(sorted_[i]);
}

void RuinAndRecreate::continue_list(Effort& effort) {
  if (waiting_.empty() && next_group_ < groups_) {
    deal_group();
    waiting_.insert(waiting_.end(), filled_.back().pieces.begin(), filled_.back().pieces.end());
    filled_.pop_back();
  }
  if (!waiting_.empty()) return start_fill(plan_, effort);
  const Sheet last = std::move(filled_.back());
  filled_.pop_back();
  sheets_ = std::move(filled_);
  offer(last, effort);
  job_ = Job::none;
}

void RuinAndRecreate::offer(const Sheet& last, Effort& effort) {
  Layout layout;
  std::uint32_t number = 0;
  for (std::size_t i = 0; i <= sheets_.size(); ++i) {
    const Layout& pieces = i < sheets_.size() ? sheets_[i].pieces : last.pieces;
    for (const Placed& piece : pieces) layout.push_back({piece.kind, piece.turned, piece.x, piece.y, number});
    if (!pieces.empty()) ++number;
  }
  effort.spent += layout.size() / 2;
  offered_ = std::max(offered_, sheets_score(problem_, number, area_of(last.pieces)));
  const Value score = sheets_score(problem_, layout);
  incumbent_.offer(score, std::move(layout));
}

void RuinAndRecreate::adopt_incumbent(Effort& effort) {
  auto [score, layout] = incumbent_.best();
  adopted_ = score;
  const Plan plan = any_plan();
  std::sort(layout.begin(), layout.end(),
            [](const Placed& a, const Placed& b) { return std::tie(a.y, a.x) < std::tie(b.y, b.x); });
  sheets_.assign(static_cast<std::size_t>(sheet_count(score)), {{}, {false, plan.style}});
  for (const Placed& piece : layout) sheets_[piece.sheet].pieces.push_back(piece);
  const auto emptiest = std::min_element(sheets_.begin(), sheets_.end(), [&](const Sheet& a, const Sheet& b) {
    return area_of(a.pieces) < area_of(b.pieces);
  });
  pool_ = std::move(emptiest->pieces);
  sheets_.erase(emptiest);
  offered_ = sheets_score(problem_, sheet_count(score), area_of(pool_));
  // Large pieces are the hardest to place later, so they weigh more than their area.
  for (std::size_t kind = 0; kind < weights_.size(); ++kind) {
    const double share = static_cast<double>(problem_.kinds[kind].area()) / static_cast<double>(problem_.area());
    weights_[kind] = count_stands_ ? share : std::pow(share, 1.2);
  }
  effort.spent += 2 * layout.size();
}

void RuinAndRecreate::shuffle_by_weight() {
  const double noise = 1.5 * random_.fraction();
  // A waiting piece has no place, so its y can hold its key.
  for (Placed& piece : waiting_) {
    piece.y = static_cast<Length>(1e9 * weights_[piece.kind] * (1 + noise * noise * random_.fraction()));
    piece.turned = random_.below(2) == 0;
  }
  std::sort(waiting_.begin(), waiting_.end(), [](const Placed& a, const Placed& b) { return a.y > b.y; });
}

void RuinAndRecreate::begin_move(Effort& effort) {
  if (adopted_ == no_value || sheet_count(incumbent_.value()) < sheet_count(adopted_)) adopt_incumbent(effort);
  job_ = Job::move;
  filled_.clear();
  waiting_.clear();
  chosen_.clear();
  if (!sheets_.empty()) chosen_.push_back(random_.below(sheets_.size()));
  const bool is_crowded = !sheets_.empty() && sheets_[chosen_[0]].pieces.size() > 12;
  if (sheets_.size() > 1 && random_.fraction() < (is_crowded ? 0.02 : 0.2)) {
    chosen_.push_back((chosen_[0] + 1 + random_.below(sheets_.size() - 1)) % sheets_.size());
  }
  for (const std::size_t sheet : chosen_)
    waiting_.insert(waiting_.end(), sheets_[sheet].pieces.begin(), sheets_[sheet].pieces.end());
  const std::size_t own = waiting_.size();
  drawn_ = std::min(pool_.size(), 8 + own);
  for (std::size_t i = 0; i < drawn_; ++i) {
    std::swap(pool_[random_.below(pool_.size() - i)], pool_[pool_.size() - 1 - i]);
    waiting_.push_back({pool_[pool_.size() - 1 - i].kind, random_.below(2) == 0});
  }
  effort.spent += waiting_.size() / 2;
  if (chosen_.size() != 1 || random_.fraction() < (is_crowded ? 0.03 : 0.3)) {
    shuffle_by_weight();
    return start_fill(any_plan(), effort);
  }
  const auto place = [&](std::size_t at) { return waiting_.begin() + static_cast<std::ptrdiff_t>(at); };
  if (drawn_ > 0 && random_.below(3) > 0) std::rotate(place(random_.below(own + 1)), place(own), place(own + 1));
  if (random_.below(3) > 0)
    std::iter_swap(place(random_.below(waiting_.size())), place(random_.below(waiting_.size())));
  if (random_.below(3) == 0) place(random_.below(waiting_.size()))->turned ^= true;
  start_fill(sheets_[chosen_[0]].plan, effort);
}

void RuinAndRecreate::end_move(Effort& effort) {
  job_ = Job::none;
  const auto drawn = pool_.end() - static_cast<std::ptrdiff_t>(drawn_);
  double before = 0;
  for (auto piece = drawn; piece != pool_.end(); ++piece) before += weights_[piece->kind];
  // For the last sheet a small step back is allowed, or the first sheets keep their pieces for good.
  constexpr double heat = 0.025;
  if (count_stands_) before -= heat / static_cast<double>(sheets_.size() + 1) * std::log(1 - random_.fraction());
  if (chosen_.empty() || weight_of(waiting_) > before * (1 + 1e-12)) return;
  pool_.erase(drawn, pool_.end());
  pool_.insert(pool_.end(), waiting_.begin(), waiting_.end());
  for (std::size_t i = 0; i < chosen_.size(); ++i) sheets_[chosen_[i]] = std::move(filled_[i]);
  const Area rest = area_of(pool_);
  if (rest > problem_.area() ||
      sheets_score(problem_, std::ssize(sheets_) + (rest > 0 ? 1 : 0), rest) <= std::max(offered_, incumbent_.value()))
    return;
  job_ = Job::last_sheet;
  waiting_ = pool_;
  shuffle_by_weight();
  start_fill({}, effort);
}

}  // namespace orthopack
