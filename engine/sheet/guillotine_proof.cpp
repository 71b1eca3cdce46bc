#include "sheet/guillotine_proof.hpp"

#include "presolve/bounds.hpp"

namespace orthopack {
namespace {

/// With areas as values, a target can lie just above all pieces, which lets the exact search deepen in small steps.
Problem valued_for_exact_search(Problem problem) {
  if (!problem.places_all() || problem.piece_area() > problem.area()) return problem;
  for (Kind& kind : problem.kinds) kind.value = kind.max_count == 0 ? 0 : kind.area();
  return problem;
}

}  // namespace

class GuillotineProof::Part final : public Search {
 public:
  explicit Part(GuillotineProof& proof) : proof_(proof), worker_(proof.exact_) {}

  bool work(Effort& effort) override {
    worker_.work(effort);
    proof_.pass_on_bound();
    return !proof_.exact_.is_out_of_reach();
  }

  bool finish_shared_work(Effort& effort) override {
    if (!worker_.holds_work()) return false;
    worker_.work(effort, false);
    return true;
  }

  [[nodiscard]] std::string obstacle() const override { return proof_.obstacle(); }

 private:
  GuillotineProof& proof_;
  guillotine::ExactSearch::Worker worker_;
};

GuillotineProof::GuillotineProof(SharedBounds bounds, const SearchSettings& settings, std::optional<Listing> listing)
    : bounds_(bounds),
      listing_(std::move(listing)),
      megabytes_(settings.memory_bytes >> 20),
      places_all_(bounds.problem().places_all()),
      presolved_(valued_for_exact_search(bounds.problem())),
      exact_(presolved_.problem(), upper_bound(presolved_), goal(), exact_settings(settings)) {
  pass_on_bound();
}

std::unique_ptr<Search> GuillotineProof::search() { return std::make_unique<Part>(*this); }

guillotine::Goal GuillotineProof::goal() {
  const Value all = presolved_.problem().piece_value();
  return {[this, all] { return places_all_ && bounds_.value() != no_value ? all : bounds_.value(); },
          [this](Layout layout) {
            layout = presolved_.restore(std::move(layout));
            if (listing_) return listing_->on_layout(std::move(layout));
            bounds_.offer(std::move(layout));
          }};
}

guillotine::ExactSearch::Settings GuillotineProof::exact_settings(const SearchSettings& settings) const {
  // The rest is for the heuristics, and for what the allocator holds back.
  constexpr std::size_t percent_for_blocks = 80;
  guillotine::ExactSearch::Settings own{.rules = settings.cut_rules.value(),
                                        .most_bytes = settings.memory_bytes / 100 * percent_for_blocks,
                                        .threads = settings.threads};
  const Wide area = presolved_.problem().piece_area();
  if (listing_ && area > 0)
    own.most_area = static_cast<Area>(listing_->most_area / (bounds_.problem().piece_area() / area));
  return own;
}

/// Where all pieces are required, the exact search has values of its own, and only its "no" carries over.
void GuillotineProof::pass_on_bound() const {
  if (const Value proved = exact_.bound(); !places_all_ || proved == no_value) bounds_.lower_bound_to(proved);
}

std::string GuillotineProof::obstacle() const {
  if (exact_.state() == guillotine::ExactSearch::State::too_large)
    return "A proof is out of reach for so many different or tiny pieces";
  if (exact_.state() != guillotine::ExactSearch::State::out_of_memory) return "";
  return "A proof needs more memory than there is, or than the " + std::to_string(megabytes_) + " MB allowed";
}

}  // namespace orthopack
