#include "plans/assignment.hpp"

namespace orthopack {

void Assignment::restart(Range range) {
  cursor().reset(std::move(range));
  sheets_.clear();
  levels_.clear();
  next_ = 0;
  copies_left_.clear();
  for (const Kind& kind : model_.problem().kinds) copies_left_.push_back(kind.max_count);
  for (std::size_t m = 0; m < model_.dual_feasible.size(); ++m) left_[m] = model_.dual_feasible[m].total;
}

/// Sound: pieces in conflict never share a sheet, and no sheet holds more than the room of a dual feasible function.
bool Assignment::may_take(const Sheet& sheet, std::uint32_t kind) const {
  if (kind < SheetModel::watched_kinds && sheet.barred[kind]) return false;
  for (std::size_t m = 0; m < model_.dual_feasible.size(); ++m) {
    if (model_.dual_feasible[m].sizes[kind] > model_.dual_feasible[m].room - sheet.used[m]) return false;
  }
  return true;
}

/// Sound: of all assignments that fit, take the first in the index. Two sheets with equal pieces so far could exchange
/// all their later ones, so that assignment takes the earlier of them. For the same reason it gives copies their sheets
/// in order.
bool Assignment::repeats_earlier(std::size_t sheet) const {
  return std::any_of(sheets_.begin(), sheets_.begin() + static_cast<std::ptrdiff_t>(sheet),
                     [&](const Sheet& earlier) { return earlier.content == sheets_[sheet].content; });
}

/// Sound, by each dual feasible function: a sheet in use gains at most its free room, and at most the pieces that it
/// may take. What no such sheet may take needs the new ones. Kinds beyond the watched ones count as welcome everywhere.
bool Assignment::rest_may_fit(Effort& effort) const {
  if (levels_.size() == model_.pieces.size()) return true;
  const std::size_t functions = model_.dual_feasible.size();
  const std::uint32_t first = model_.pieces[levels_.size()];
  const auto end = static_cast<std::uint32_t>(std::max<std::size_t>(first, model_.conflicts.size()));
  const auto subtract = [&](Totals& totals, std::uint32_t kind) {
    for (std::size_t m = 0; m < functions; ++m)
      totals[m] -= Wide{model_.dual_feasible[m].sizes[kind]} * copies_left_[kind];
  };
  Totals room{};
  for (std::size_t m = 0; m < functions; ++m)
    room[m] = Wide{model_.dual_feasible[m].room} * (most_sheets_ - sheets_.size());
  Totals new_room = room;
  SheetModel::KindSet housed;
  for (const Sheet& sheet : sheets_) {
    Totals welcome = left_;
    for (std::uint32_t kind = first; kind < end; ++kind) {
      if (may_take(sheet, kind)) {
        housed.set(kind);
      } else {
        subtract(welcome, kind);
      }
    }
    for (std::size_t m = 0; m < functions; ++m)
      room[m] += std::min<Wide>(welcome[m], model_.dual_feasible[m].room - sheet.used[m]);
  }
  effort.spent += sheets_.size() * (end - first + 2) / 4;
  for (std::uint32_t kind = first; kind < end; ++kind) {
    if (!housed[kind]) subtract(new_room, kind);
  }
  for (std::size_t m = 0; m < functions; ++m) {
    if (room[m] < left_[m] || new_room[m] < 0) return false;
  }
  return true;
}

void Assignment::assign(std::size_t sheet) {
  const std::uint32_t kind = model_.pieces[levels_.size()];
  if (sheet == sheets_.size()) sheets_.emplace_back();
  Sheet& chosen = sheets_[sheet];
  levels_.push_back({sheet, chosen});
  chosen.content = cache_.with(chosen.content, kind);
  if (kind < SheetModel::watched_kinds) chosen.barred |= model_.conflicts[kind];
  for (std::size_t m = 0; m < model_.dual_feasible.size(); ++m) {
    chosen.used[m] += model_.dual_feasible[m].sizes[kind];
    left_[m] -= model_.dual_feasible[m].sizes[kind];
  }
  --copies_left_[kind];
  const bool copy_follows = copies_left_[kind] > 0;
  next_ = copy_follows ? sheet : 0;
  laid_out_ = 0;
  spent_on_leaf_ = 0;
  check_ = {};
  layout_.clear();
}

void Assignment::undo() {
  const Level& level = levels_.back();
  const std::uint32_t kind = model_.pieces[levels_.size() - 1];
  sheets_[level.sheet] = level.before;
  if (level.before.content == FeasibilityCache::empty) sheets_.pop_back();
  for (std::size_t m = 0; m < model_.dual_feasible.size(); ++m) left_[m] += model_.dual_feasible[m].sizes[kind];
  ++copies_left_[kind];
  next_ = level.sheet + 1;
  levels_.pop_back();
}

bool Assignment::try_next_sheet(Effort& effort) {
  const std::uint32_t kind = model_.pieces[levels_.size()];
  for (; next_ < sheets_.size() && (!may_take(sheets_[next_], kind) || repeats_earlier(next_)); ++next_) ++effort.spent;
  if (next_ > sheets_.size() || next_ >= most_sheets_) return false;
  const std::size_t sheet = next_++;
  if (!cursor().admits(levels_.size(), sheet)) return true;
  ++effort.nodes;
  assign(sheet);
  if (!rest_may_fit(effort) || cache_.is_refuted(sheets_[sheet].content, effort)) undo();
  return true;
}

bool Assignment::lay_out(Effort& effort) {
  const FeasibilityCache::Id content = sheets_[laid_out_].content;
  auto& [check, kinds] = check_;
  if (!check) {
    Problem pieces{model_.problem().width, model_.problem().height, {}};
    std::tie(pieces.kinds, kinds) = cache_.pieces_of(content);
    check = settings_.cut_rules ? make_set_check(pieces, settings_)
                                : joint_checks_.join(cache_.kinds_of(content), pieces, settings_, rank_);
    effort.spent += SetCheck::set_up_effort(kinds.size());
  }
  spent_on_leaf_ += effort.rest();
  const SetCheck::Verdict verdict =
      cache_.is_refuted_elsewhere(content) ? SetCheck::Verdict::refuted : check->decide(effort);
  if (verdict == SetCheck::Verdict::refuted) {
    cache_.refute(content);
    // Sound: more pieces never mend a sheet, so every leaf that keeps this one whole is lost.
    const std::size_t lost = laid_out_;
    while (levels_.back().sheet != lost) undo();
    undo();
  }
  if (verdict != SetCheck::Verdict::fits) return false;
  for (const Placed& placed : check->layout()) {
    layout_.push_back({kinds[placed.kind], placed.turned, placed.x, placed.y, static_cast<std::uint32_t>(laid_out_)});
  }
  check.reset();
  return ++laid_out_ == sheets_.size();
}

void Assignment::forget() {
  cache_.forget();
  for (Sheet& sheet : sheets_) sheet.content = FeasibilityCache::empty;
  for (std::size_t piece = 0; piece < levels_.size(); ++piece) {
    FeasibilityCache::Id& content = sheets_[levels_[piece].sheet].content;
    levels_[piece].before.content = content;
    content = cache_.with(content, model_.pieces[piece]);
  }
}

WalkEvent Assignment::run(std::size_t most_sheets, Effort& effort) {
  most_sheets_ = most_sheets;
  while (sheets_.size() > most_sheets) undo();
  for (; !cursor().closed(); ++effort.spent) {
    if (!effort.left()) return WalkEvent::paused;
    if (cache_.size() > most_sets_ + model_.pieces.size()) forget();
    if (is_at_leaf()) {
      if (lay_out(effort)) return WalkEvent::found;
    } else if (!try_next_sheet(effort)) {
      if (levels_.empty()) break;
      undo();
    }
  }
  return WalkEvent::ended;
}

std::optional<Index> Assignment::cut_off_tickets() {
  constexpr std::uint64_t tickets = limits::threads;
  // Other processes could only repeat the check, and so could other workers with through cuts.
  if (!is_at_leaf() || spent_on_leaf_ < settings_.patience || rank_.processes > 1 || settings_.cut_rules)
    return std::nullopt;
  Index cut;
  for (const Level& level : levels_) cut.push_back(level.sheet);
  const auto ticket_of = [&](const Index& edge, std::uint64_t outside) {
    return edge.size() > cut.size() && std::equal(cut.begin(), cut.end(), edge.begin())
               ? std::min(edge[cut.size()], tickets)
               : outside;
  };
  const std::uint64_t first = ticket_of(range().begin, 0);
  const std::uint64_t count = ticket_of(range().end, tickets) - first;
  if (count < 2 || count <= tickets / rank_.count) return std::nullopt;
  cut.push_back(first + count / 2);
  cursor().end_at(cut);
  return cut;
}

bool Assignment::step(std::size_t most_sheets, Effort& effort) {
  most_sheets_ = most_sheets;
  ++effort.spent;
  if (cache_.size() > most_sets_ + model_.pieces.size()) forget();
  if (!is_at_leaf() && try_next_sheet(effort)) return true;
  if (levels_.empty()) return false;
  undo();
  return true;
}

std::vector<std::vector<Kind>> Assignment::unsettled_sheets() const {
  std::vector<std::vector<Kind>> unsettled;
  for (const Sheet& sheet : sheets_) {
    if (!cache_.is_known_to_fit(sheet.content)) unsettled.push_back(cache_.pieces_of(sheet.content).first);
  }
  return unsettled;
}

void Assignment::append_levels(std::vector<PathLevel>& levels) const {
  std::size_t in_use = 0;
  for (const Level& level : levels_) {
    levels.push_back({level.sheet, std::min(in_use + 1, most_sheets_)});
    in_use = std::max(in_use, level.sheet + 1);
  }
  levels.push_back({levels_.size() < model_.pieces.size() ? next_ : 0, 0});
}

}  // namespace orthopack
