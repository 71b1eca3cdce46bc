#include "methods/sweep/improving_subsets.hpp"

#include <algorithm>

namespace orthopack {
namespace {

constexpr std::uint64_t most_listing_work = 200'000;
constexpr std::size_t most_listed = 2047;
constexpr std::size_t most_states = 256;

}  // namespace

ImprovingSubsets::ImprovingSubsets(const SweepModel& model) : model_(model) {
  for (std::size_t kind = 0; kind < model.problem.kinds.size(); ++kind) {
    const auto copies = static_cast<std::uint64_t>(model.problem.kinds[kind].max_count);
    const int shift = std::countr_zero(model.sums.key_step(kind));
    fields_.push_back({shift, std::bit_ceil(copies + 1) - 1, states_});
    std::fill_n(kind_of_bit_.begin() + shift, std::bit_width(copies), kind);
    states_ += copies + 1;
  }
  hopeless_spare_ = model.rules.improving_subsets && states_ <= most_states ? model.problem.area() : -1;
}

bool ImprovingSubsets::enumerate(std::size_t kinds_left, Omission omission, Area least, Area most) {
  if (++work_ > most_listing_work) return false;
  if (omission.area >= least) omissions_.push_back(omission);
  for (std::size_t number = kinds_left; number-- > 0;) {
    const Kind& kind = model_.problem.kinds[number];
    Omission more = omission;
    for (std::int64_t copies = 1; copies <= kind.max_count && more.area + kind.area() <= most; ++copies) {
      more = {more.area + kind.area(), more.key + model_.sums.key_step(number)};
      if (!enumerate(number, more, least, most)) return false;
    }
  }
  return true;
}

std::uint64_t ImprovingSubsets::list(Area budget, Area spare) {
  if (spare == listed_spare_) return 0;
  const bool was_hopeless = listed_spare_ >= hopeless_spare_;
  listed_spare_ = spare;
  if (was_hopeless && spare >= hopeless_spare_ && !cuts_.empty()) return 0;
  work_ = 0;
  omissions_.clear();
  // A subset that leaves out less than spare - budget is larger than the container.
  Area last_cut = budget + 1;
  if (spare >= hopeless_spare_ || !enumerate(fields_.size(), {0, 0}, spare - budget, spare)) {
    hopeless_spare_ = std::min(hopeless_spare_, spare - spare / 16);
    omissions_.clear();
    last_cut = 0;
  }
  std::sort(omissions_.begin(), omissions_.end(), [](Omission a, Omission b) { return a.area > b.area; });
  if (omissions_.size() > most_listed) {
    last_cut = spare - omissions_[most_listed].area;
    omissions_.resize(most_listed);
  }
  index(spare, last_cut);
  return (work_ + omissions_.size() * states_) / 8;
}

void ImprovingSubsets::index(Area spare, Area last_cut) {
  const std::size_t words = omissions_.size() / 64 + 1;
  cuts_.assign(64 * words + 1, last_cut);
  if_placed_.assign(words * states_, ~std::uint64_t{0});
  if_lost_ = if_placed_;
  for (std::size_t rank = 0; rank < omissions_.size(); ++rank) {
    cuts_[rank] = spare - omissions_[rank].area;
    for (std::size_t kind = 0; kind < fields_.size(); ++kind) {
      const Field& field = fields_[kind];
      const auto left_out = static_cast<std::int64_t>(omissions_[rank].key >> field.shift & field.mask);
      for (std::int64_t left = 0; left <= model_.problem.kinds[kind].max_count; ++left) {
        if (left == left_out) continue;
        (left < left_out ? if_placed_ : if_lost_)[rank / 64 * states_ + field.first_piece + left] &=
            ~(std::uint64_t{1} << rank % 64);
      }
    }
  }
}

std::uint64_t ImprovingSubsets::after_loss(Possible possible, std::uint64_t lost_key) const {
  while (lost_key != 0) {
    const Field& field = fields_[kind_of_bit_[std::countr_zero(lost_key)]];
    possible.bits &= if_lost_[possible.word * states_ + field.first_piece + (lost_key >> field.shift & field.mask)];
    lost_key &= ~(field.mask << field.shift);
  }
  return possible.bits;
}

ImprovingSubsets::Possible ImprovingSubsets::possible(std::size_t word, std::uint64_t key,
                                                      std::uint64_t fitting_key) const {
  for (;; ++word) {
    std::uint64_t bits = ~std::uint64_t{0};
    const std::uint64_t* allowing = allowing_placed(word);
    for (const Field& field : fields_) bits &= allowing[field.first_piece + (key >> field.shift & field.mask)];
    if (bits != 0) bits = after_loss({word, bits}, key ^ fitting_key);
    if (bits != 0) return {word, bits};
  }
}

}  // namespace orthopack
