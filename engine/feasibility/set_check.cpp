#include "feasibility/set_check.hpp"

#include "feasibility/feasibility_check.hpp"
#include "feasibility/guillotine_search.hpp"

namespace orthopack {
namespace {

class GuillotineCheck final : public SetCheck {
 public:
  GuillotineCheck(const Problem& problem, const SearchSettings& settings)
      : search_(with_all_required(problem), settings, found_, {.threads = 1, .memory_shares = settings.threads}),
        worker_(search_, {}),
        give_up_(settings.give_up) {}

  Verdict decide(Effort& effort) override {
    for (; effort.left() && !search_.is_settled(); ++effort.spent) worker_.work(effort);
    if (give_up_ && worker_.has_stalled_without_proof()) give_up_();
    if (found_.value() != no_value) return Verdict::fits;
    return search_.bound() == no_value ? Verdict::refuted : Verdict::open;
  }

  [[nodiscard]] Layout layout() const override { return found_.best().solution; }

 private:
  BestLayout found_;
  GuillotineSearch search_;
  GuillotineSearch::Worker worker_;
  std::function<void()> give_up_;
};

}  // namespace

std::unique_ptr<SetCheck> make_set_check(const Problem& problem, const SearchSettings& settings) {
  if (settings.cut_rules) return std::make_unique<GuillotineCheck>(problem, settings);
  return std::make_unique<FeasibilityCheck>(problem, settings, FeasibilityCheck::MemberSet::all);
}

}  // namespace orthopack
