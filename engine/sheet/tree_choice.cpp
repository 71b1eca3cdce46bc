#include "sheet/tree_choice.hpp"

#include <limits>

#include "methods/intervals/interval_search.hpp"
#include "methods/sweep/sweep_tree.hpp"
#include "presolve/presolved.hpp"

namespace orthopack {

TreeChoice::TreeChoice(const Problem& problem, const SearchSettings& settings)
    : problem_(problem),
      settings_(settings),
      is_symmetric_(problem.width == problem.height && is_symmetric(problem)),
      guess_{false, settings.transposed.value_or(problem.height < problem.width)},
      is_settled_(!settings.chooses_tree() || problem.piece_count() > most_pieces_to_prove) {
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
  Effort turn{std::min<std::uint64_t>(effort.rest(), 10'000)};
  if (!std::exchange(sample.is_in_pass, true)) {
    turn.spent += sample.walk->warm_up(sample.spent);
    sample.sampler.begin_pass(sample.width);
  }
  if (const auto pass = sample.sampler.resume(turn)) {
    sample.passes.add(std::exchange(sample.width, TreeSampler::width_after(sample.width)), pass->size);
    sample.is_in_pass = false;
  }
  sample.spent += ++turn.spent;
  effort.spent += turn.spent;
}

double TreeChoice::effort_left(const Sample& sample, std::uint64_t walked) const {
  const auto size = sample.passes.size();
  if (!size) return std::numeric_limits<double>::infinity();
  // Another tree must be clearly smaller, since the least of several estimates tends to be too low.
  return sample.name == guess_ ? std::max(size->effort - static_cast<double>(walked), size->effort / 4)
                               : 1.25 * size->effort;
}

void TreeChoice::sample(Effort& effort, std::uint64_t walked) {
  constexpr double least_effort = 15'000;    // For two passes of the interval search.
  constexpr double least_to_compare = 1e5;   // A sample of the sweep needs tables.
  constexpr double part_of_proof = 1.0 / 40;
  constexpr double most_effort = 4e6;
  constexpr double hopeless_size = 1e13;  // A week on one core.
  if (samples_.empty()) add_sample(guess_);
  const auto left = [&](const Sample& sample) { return effort_left(sample, walked); };
  while (effort.left()) {
    const Sample& best = *std::ranges::min_element(samples_, {}, left);
    double spent = 0;
    for (const Sample& sample : samples_) spent += static_cast<double>(sample.spent);
    const double budget = left(best) < hopeless_size ? std::min(part_of_proof * left(best), most_effort) : 3e5;
    if (spent < least_effort) {
      advance(samples_.front(), effort);
      continue;
    }
    if (samples_.size() == 1 && budget > least_to_compare) {
      for (std::size_t number = 0; number < TreeName::count; ++number) {
        if (number != guess_.number()) add_sample(TreeName::of(number));
      }
    }
    std::vector<Sample*> rivals;
    for (Sample& sample : samples_) {
      if (!sample.passes.size() || left(sample) < left(best) * sample.passes.spread()) rivals.push_back(&sample);
    }
    if (rivals.size() > 1 && spent < budget) {
      advance(**std::ranges::min_element(rivals, {}, &Sample::spent), effort);
      continue;
    }
    for (const Sample& sample : samples_) {
      if (sample.passes.size()) promises_[sample.name.number()] = (left(best) + 1) / (left(sample) + 1);
    }
    settle_on(best.name.number());
    return samples_.clear();
  }
}

void TreeChoice::settle() {
  for (Effort effort{std::numeric_limits<std::uint64_t>::max()}; !is_settled();) sample(effort, 0);
}

void TreeChoice::settle_on(std::uint64_t number) {
  const std::lock_guard lock(settling_);
  if (number >= TreeName::count || tree(TreeName::of(number)) == nullptr || (has_chosen_ && number != current_))
    throw Error("the checkpoint's ranges do not go with its search order; it was altered");
  current_ = number;
  has_chosen_ = true;
  is_settled_ = true;
}

}  // namespace orthopack
