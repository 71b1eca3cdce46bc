#include "driver/postprocess.hpp"

#include <algorithm>
#include <set>

#include "driver/infeasibility.hpp"
#include "driver/questions.hpp"
#include "model/cut_plan.hpp"
#include "model/validate.hpp"
#include "orthopack/orthopack.hpp"
#include "verify/container.hpp"
#include "verify/verify.hpp"

namespace orthopack {

void describe_layout(Result& result) {
  const Instance& instance = result.instance;
  std::tie(result.width, result.height) = container_of(instance, result);
  std::vector<std::int64_t> placed(instance.items.size());
  double covered = 0;
  std::set<std::size_t> sheets;
  for (const Placement& placement : result.placements) {
    ++placed.at(placement.item);
    sheets.insert(placement.sheet);
    covered += placement.width.to_double() * placement.height.to_double();
  }
  result.utilization =
      covered == 0
          ? 0
          : covered / (result.width->to_double() * result.height->to_double() * static_cast<double>(sheets.size()));
  if (const auto rules = cut_rules_of(instance); rules && result.cuts.empty() && !result.placements.empty())
    result.cuts = plan_cuts(instance, result.placements, *result.width, *result.height, *rules).cuts;
  result.unplaced.clear();
  for (std::size_t i = 0; i < placed.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.count == Item::unlimited ? placed[i] > 0 : placed[i] == item.count) continue;
    result.unplaced.push_back({i, item.count - placed[i], too_large_reason(instance, result.command, item)});
  }
}

void require_legal_start(Command command, const Instance& instance, const std::vector<Placement>& placements) {
  Result start{.command = command, .status = Status::feasible, .placements = placements};
  if (formulation_of(command).finds_both_sides() && (instance.square || instance.power_of_two)) {
    Instance plain = instance;
    plain.square = plain.power_of_two = false;
    if (const auto fault = verify(plain, start)) throw Error(*fault);
    const Reduction reduction = reduce(instance, command);
    std::tie(start.width, start.height) = reduction.container(reduction.reduce(placements));
  }
  if (const auto fault = verify(instance, start)) throw Error(*fault);
}

void require_verified(const Result& result) {
  if (!result.has_layout()) return;
  if (const auto fault = first_fault(result.instance, result)) {
    throw std::logic_error("the search gave a layout that fails verification: " + *fault);
  }
}

bool carries_instance(const Result& result) {
  // A box for no items has an instance that states nothing.
  return result.instance != Instance{} ||
         (formulation_of(result.command).finds_both_sides() && result.objective == Decimal{0});
}

Result ready_to_show(Result result) {
  if (!carries_instance(result)) throw Error("the result carries no instance; give one that orthopack wrote");
  validate(result.instance, formulation_of(result.command));
  if (const auto fault = result.has_layout() ? verify(result.instance, result) : std::nullopt)
    throw Error(*fault + "; only a legal layout is drawn");
  if (!result.has_layout()) {
    result.placements.clear();
    result.cuts.clear();
  }
  describe_layout(result);
  return result;
}

void finish_result(const Instance& instance, Result& result) {
  result.instance = instance;
  describe_layout(result);
  require_verified(result);
}

}  // namespace orthopack
