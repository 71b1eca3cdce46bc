#include "sheet/tree_choice.hpp"

#include <cmath>
#include <limits>

#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/sweep_tree.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {
namespace {

/// Of smaller trees, the samples that pay are too narrow to trust.
constexpr double worth_comparing = 1e7;

/// The interval search's effort lies in a few deep branches, which narrow samples mostly miss.
double unseen_factor(TreeName name, std::uint64_t sampled) {
  return name.is_sweep ? 1 : 1 + 250 / std::sqrt(static_cast<double>(sampled));
}

}  // namespace

TreeChoice::TreeChoice(const Problem& problem, const SearchSettings& settings)
    : problem_(problem),
      settings_(settings),
      is_symmetric_(problem.width == problem.height && is_symmetric(problem)),
      guess_{false, settings.transposed.value_or(problem.height < problem.width)},
      is_settled_(!settings.chooses_tree() || problem.piece_count() > most_pieces_to_prove),
      expected_effort_(is_settled_ ? std::numeric_limits<double>::infinity() : 0),
      next_look_(settings.patience / settings.sample_thrift),
      last_look_(20 * next_look_ / settings.cores / settings.cores) {
  guess_.is_sweep = tree(guess_) == nullptr;
  current_ = guess_.number();
}

const FeasibilityTree* TreeChoice::tree(TreeName name) {
  std::call_once(made_[name.number()], [&] {
    if (!name.is_sweep && !settings_.intervals) return;
    Problem directed = name.is_transposed ? transposed(problem_) : problem_;
    trees_[name.number()] = name.is_sweep ? make_sweep_tree(std::move(directed), settings_.rules)
                                          : make_interval_tree(directed, *settings_.intervals);
  });
  return trees_[name.number()].get();
}

void TreeChoice::add_sample(TreeName name) {
  if (!is_redundant(name) && tree(name) != nullptr) samples_.emplace_back(name, tree(name)->sampled_walk());
}

void TreeChoice::advance(Sample& sample, Effort& effort) {
  constexpr double widest = 1e5;  // Passes over a tiny tree cost nothing, so they are many.
  Effort turn{std::min<std::uint64_t>(effort.rest(), 10'000)};
  if (!std::exchange(sample.is_in_pass, true)) {
    turn.spent += sample.walk->warm_up(sample.spent);
    sample.sampler.begin_pass(sample.width);
  }
  if (const auto pass = sample.sampler.resume(turn)) {
    sample.passes.add(std::exchange(sample.width, std::min(widest, TreeSampler::width_after(sample.width))),
                      pass->size);
    sample.is_in_pass = false;
  }
  sample.spent += ++turn.spent;
  effort.spent += turn.spent;
}

double TreeChoice::effort_left(const Sample& sample, std::uint64_t walked) const {
  const auto size = sample.passes.size();
  if (!size) return std::numeric_limits<double>::infinity();
  const double whole = size->effort * unseen_factor(sample.name, sample.spent);
  if (sample.name == guess_) return std::max(whole - static_cast<double>(walked), static_cast<double>(walked));
  // Another tree must be clearly smaller. Where the sweep is the better search, it is mostly so by far.
  return (sample.name.is_sweep == guess_.is_sweep ? 2.5 : 5) * whole;
}

void TreeChoice::sample(Effort& effort, std::uint64_t walked) {
  constexpr double least_to_compare = 3e5;  // A sample of the sweep needs tables.
  const double part_of_proof = 1.0 / 40 / settings_.sample_thrift;
  constexpr double most_effort = 4e6;
  constexpr double hopeless_size = 1e13;  // A week on one core.
  if (samples_.empty()) add_sample(guess_);
  const auto left = [&](const Sample& sample) { return effort_left(sample, walked); };
  while (effort.left()) {
    if (samples_.front().spent < 15'000 + walked / 50) {
      advance(samples_.front(), effort);
      continue;
    }
    Sample& best = *std::ranges::min_element(samples_, {}, left);
    double spent = 0;
    for (const Sample& sample : samples_) spent += static_cast<double>(sample.spent);
    const double budget =
        std::clamp(left(best) < hopeless_size ? part_of_proof * left(best) : 0, least_to_compare, most_effort);
    if (samples_.size() == 1 && left(best) > worth_comparing * settings_.sample_thrift) {
      for (std::size_t number = 0; number < TreeName::count; ++number) {
        if (number != guess_.number()) add_sample(TreeName::of(number));
      }
    }
    // A narrow sample can be a hundred times too low, so none wins without a wider one, least of all by a little.
    const double guess = left(samples_.front());
    const double confirmed = guess < 10 * left(best)
                                 ? std::clamp(2 * part_of_proof * guess, least_to_compare, 2 * most_effort)
                                 : std::min(least_to_compare, 10 * left(best));
    if (best.name != guess_ && static_cast<double>(best.spent) < confirmed) {
      advance(best, effort);
      continue;
    }
    std::vector<Sample*> rivals;
    for (Sample& sample : samples_) {
      if (!sample.passes.size() || left(sample) < left(best) * sample.passes.spread()) rivals.push_back(&sample);
    }
    if (rivals.size() <= 1 || spent >= budget) return conclude(best, walked);
    advance(**std::ranges::min_element(rivals, {}, &Sample::spent), effort);
  }
}

void TreeChoice::conclude(const Sample& best, std::uint64_t walked) {
  constexpr double factor_if_unseen = 20;
  const double least = effort_left(best, walked);
  expected_effort_ = least + static_cast<double>(walked);
  std::ranges::fill(estimates_, factor_if_unseen * expected_effort_);
  // With short columns and little waste, the sweep's subset sums often end it far sooner. That is too dear a
  // hope for a long proof that only thrift has kept from being compared.
  if (least <= worth_comparing) estimates_[TreeName{true, !guess_.is_transposed}.number()] = 2 * expected_effort_;
  for (const Sample& sample : samples_) {
    if (sample.passes.size()) estimates_[sample.name.number()] = effort_left(sample, walked);
  }
  // A guess that seems short goes on, and is looked at again if it is not.
  if (samples_.size() == 1 && walked < last_look_) {
    next_look_ = static_cast<std::uint64_t>(std::min(expected_effort_ + 1, static_cast<double>(last_look_)));
    return;
  }
  settle_on(best.name.number());
  samples_.clear();
}

double TreeChoice::promise(TreeName name, double spent, double spent_by_current) const {
  const double expected = expected_effort_;
  if (expected == 0 || std::isinf(expected)) return 1;
  return std::max(expected, spent_by_current) / std::max({estimates_[name.number()].load(), spent, 1.0});
}

std::uint64_t TreeChoice::settle() {
  last_look_ = 0;
  Effort effort{std::numeric_limits<std::uint64_t>::max()};
  while (!is_settled()) sample(effort, 0);
  return effort.spent;
}

std::optional<TreeSize> TreeChoice::sampled_size(TreeName name, std::uint64_t effort, Stop& stop, std::uint64_t seed) {
  if (tree(name) == nullptr || is_redundant(name)) return std::nullopt;
  const auto walk = tree(name)->sampled_walk();
  stop.spend(walk->warm_up(effort));
  TreeSampler sampler(*walk, seed);
  for (; !stop.due(); effort = std::min(2 * effort, longest_sample)) {
    Effort turn{effort};
    const std::optional<TreeSize> size = sampler.size_within(turn);
    stop.spend(turn.spent);
    if (size) return TreeSize{size->effort * unseen_factor(name, effort), size->nodes * unseen_factor(name, effort)};
  }
  return std::nullopt;
}

void TreeChoice::settle_on(std::uint64_t number) {
  const std::lock_guard lock(settling_);
  if (number >= TreeName::count || tree(TreeName::of(number)) == nullptr || (has_chosen_ && number != current_))
    throw Error("the stored ranges do not go with their search order; the file was altered");
  current_ = number;
  has_chosen_ = true;
  is_settled_ = true;
}

}  // namespace orthopack
