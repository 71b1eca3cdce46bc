#include "driver/infeasibility.hpp"

#include <numeric>
#include <span>

#include "base/messages.hpp"
#include "driver/questions.hpp"
#include "feasibility/set_check.hpp"
#include "model/cut_plan.hpp"

namespace orthopack {
namespace {

constexpr std::size_t most_named_items = 8;

/// Drops pieces, smallest first, for as long as the rest is quickly refuted. Returns the counts that remain.
class ConflictFinder {
 public:
  ConflictFinder(Problem problem, const std::optional<CutRules>& rules, const Stop& stop)
      : problem_(std::move(problem)), settings_{.cut_rules = rules}, stop_(stop) {}

  std::vector<std::int64_t> counts() {
    std::vector<Kind*> rising;
    for (Kind& kind : problem_.kinds) rising.push_back(&kind);
    std::stable_sort(rising.begin(), rising.end(), [](const Kind* a, const Kind* b) { return a->area() < b->area(); });
    drop(rising);
    std::vector<std::int64_t> left;
    for (const Kind& kind : problem_.kinds) left.push_back(kind.max_count);
    return left;
  }

 private:
  bool is_refuted() {
    if (!effort_.left() || stop_.due()) return false;
    Effort short_while{20'000};
    const bool refuted = make_set_check(problem_, settings_)->decide(short_while) == SetCheck::Verdict::refuted;
    effort_.spent += short_while.spent + SetCheck::set_up_effort(problem_.kinds.size());
    return refuted;
  }

  /// All of these kinds at once, or else half by half.
  void drop(std::span<Kind*> kinds) {
    if (!effort_.left()) return;
    for (Kind* kind : kinds) kind->max_count = 0;
    if (is_refuted()) return;
    for (Kind* kind : kinds) kind->max_count = kind->min_count;
    if (kinds.size() == 1) return drop_copies(*kinds.front());
    drop(kinds.first(kinds.size() / 2));
    drop(kinds.subspan(kinds.size() / 2));
  }

  void drop_copies(Kind& kind) {
    std::int64_t refuted = kind.max_count;
    for (std::int64_t too_few = 0; too_few + 1 < refuted;) {
      kind.max_count = std::midpoint(too_few, refuted);
      (is_refuted() ? refuted : too_few) = kind.max_count;
    }
    kind.max_count = refuted;
  }

  Problem problem_;
  SearchSettings settings_;
  const Stop& stop_;
  Effort effort_{500'000};
};

std::string conflict_reason(const Instance& instance, const Problem& required, const Stop& stop) {
  const std::vector<std::int64_t> counts = ConflictFinder(required, cut_rules_of(instance), stop).counts();
  std::vector<std::string> names;
  for (std::size_t i = 0; i < counts.size() && names.size() <= most_named_items; ++i) {
    if (counts[i] > 0)
      names.push_back((counts[i] > 1 ? std::to_string(counts[i]) + " of " : "") + item_label(instance, i));
  }
  const bool names_all = std::accumulate(counts.begin(), counts.end(), std::int64_t{0}) == required.piece_count();
  if (names.size() > most_named_items || (names_all && names.size() > most_named_items / 2)) return "";
  return listed(names) + " do not fit together";
}

/// Floating point will do: it only picks the words for what exact arithmetic has proved.
bool outweigh_container(const Reduction& reduction, const Problem& required) {
  const Instance& instance = reduction.instance();
  if (reduction.formulation().finds_height) return false;
  double area = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    area += item.width.to_double() * item.height.to_double() * static_cast<double>(required.kinds[i].max_count);
  }
  return area > (1 + 1e-9) * instance.width->to_double() * instance.height->to_double();
}

}  // namespace

std::string too_large_reason(const Instance& instance, Command command, const Item& item) {
  const Question& question = question_of(command);
  const bool is_box = question.formulation.finds_both_sides();
  std::optional<Decimal> width = question.formulation.stated_side(instance, false);
  std::optional<Decimal> height = question.formulation.stated_side(instance, true);
  if (is_box && instance.square) width = height = !width ? height : !height ? width : std::min(width, height);
  const auto fits = [&](const Decimal& side, const std::optional<Decimal>& room) {
    const Wide needed = scaled(side) + 2 * scaled(instance.margin);
    Wide taken = is_box && instance.power_of_two ? scaled(1) : needed;
    while (taken < needed) taken *= 2;
    return !room || taken <= scaled(*room);
  };
  const bool fits_turned = fits(item.height, width) && fits(item.width, height);
  if (fits(item.width, width) && fits(item.height, height)) return "";
  if (fits_turned && instance.rotation && item.rotate) return "";
  return size_text(item.width, item.height) + " is too large for " + std::string(question.container_name) +
         (instance.margin > 0 ? " inside its margin" : "") + (fits_turned ? " unless turned, and it may not turn" : "");
}

void refuse_if_cut_short(const Reduction& reduction) {
  const Instance& instance = reduction.instance();
  const Formulation& formulation = reduction.formulation();
  const bool has_width = formulation.stated_side(instance, false).has_value();
  const bool has_height = formulation.stated_side(instance, true).has_value();
  if (reduction.sizing().square ? has_width || has_height : has_width && has_height) return;
  // One stage can be too few however long the open side is.
  const Problem& problem = reduction.problem();
  Length row = 0;
  for (const Kind& kind : problem.kinds) row += kind.max_count * std::max(kind.width, kind.height);
  if ((has_width || row <= problem.width) && (has_height || row <= problem.height)) return;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    if (problem.kinds[i].max_count == 0) continue;
    if (!too_large_reason(instance, reduction.command(), instance.items[i]).empty()) return;
  }
  throw Error(
      "items: they need a side above the limit of 10^9, in the input's finest unit; use a larger unit or fewer decimal "
      "places");
}

std::string infeasible_reason(const Reduction& reduction, const Stop& stop) {
  const Instance& instance = reduction.instance();
  const Problem required = reduction.problem().required_part();
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Kind& kind = required.kinds[i];
    if (kind.min_count == 0 || required.fits(kind)) continue;
    const std::string why = too_large_reason(instance, reduction.command(), instance.items[i]);
    return item_label(instance, i) + " must be placed, but " + why;
  }
  const bool lacks_area = required.piece_area() > required.area();
  if (lacks_area && outweigh_container(reduction, required)) {
    return "the items that must be placed have more area than the container";
  }
  // The reduced container has lost the strips that no piece can use, so its area is a reason of last resort.
  std::string conflict = conflict_reason(instance, required, stop);
  if (!conflict.empty() || !lacks_area) return conflict;
  return std::string("the items that must be placed need more area than can be used") +
         (instance.gap > 0 ? ", gaps included" : "");
}

}  // namespace orthopack
