#pragma once

#include "job.hpp"
#include "refutation.hpp"

namespace check {

/// The proof for `solve`: a tree of splits on the number of an item's copies. At each leaf, the pieces that are
/// required there do not fit, or no choice that has them reaches the target.
class Selection {
 public:
  Selection(const Job& job, Certificate& proof) : job_(job), proof_(proof), least_(job.least) {
    PieceSet usable = job.all;
    usable.keep_fitting_shapes();
    for (Kind& kind : usable.kinds) most_.push_back(kind.count = kind.shapes.empty() ? 0 : kind.count);
    for (Int left = proof.number(16); left > 0; --left) add_measure(read_scaled(trimmed(usable), proof));
  }

  Bound check() {
    enum : Int { no_fit, low_value, first_split };
    const Int target = proof_.number(most_value);
    std::vector<Split> path;
    do {
      const Int code = proof_.number(first_split + std::ssize(least_) - 1);
      if (code >= first_split) {
        expect(path.size() < 1'000'000, "a tree is more than 1,000,000 splits deep");
        path.push_back({code - first_split, most_[code - first_split]});
        ++least_[path.back().item];
        continue;
      }
      if (code == no_fit) check_refutation(required_pieces(), proof_);
      if (code == low_value)
        require(most_worth(measures_[proof_.number(std::ssize(measures_) - 1)]) < target, "a leaf may be worth more");
      for (; !path.empty() && path.back().is_in_second; path.pop_back()) most_[path.back().item] = path.back().most;
      if (path.empty()) break;
      path.back().is_in_second = true;
      most_[path.back().item] = --least_[path.back().item];
    } while (!path.empty());
    return target == 0 ? Bound() : job_.value_unit * (target - 1);
  }

 private:
  /// The first child requires one more copy of the item, and the second allows none.
  struct Split {
    Int item;
    Int most;  ///< As it was before.
    bool is_in_second = false;
  };

  /// Pieces that fit together have at most the room.
  struct Measure {
    Int room;
    std::vector<Int> sizes;
    std::vector<std::size_t> densest_first;
  };

  void add_measure(const PieceSet& scaled) {
    Measure& measure =
        measures_.emplace_back(Measure{scaled.width * scaled.height, std::vector<Int>(least_.size()), {}});
    for (const Kind& kind : scaled.kinds) measure.sizes[kind.item] = least_area(kind.shapes);
    for (std::size_t item = 0; item < least_.size(); ++item) {
      if (job_.values[item] > 0) measure.densest_first.push_back(item);
    }
    std::ranges::sort(measure.densest_first, [&](std::size_t a, std::size_t b) {
      return Wide{job_.values[a]} * measure.sizes[b] > Wide{job_.values[b]} * measure.sizes[a];
    });
  }

  /// The fractional knapsack, or -1 if the required pieces are too large.
  [[nodiscard]] Wide most_worth(const Measure& measure) const {
    Wide room = measure.room;
    Wide worth = 0;
    for (std::size_t item = 0; item < least_.size(); ++item) {
      room -= Wide{measure.sizes[item]} * least_[item];
      worth += Wide{job_.values[item]} * least_[item];
    }
    if (room < 0) return -1;
    for (const std::size_t item : measure.densest_first) {
      const Wide open = std::max<Int>(0, most_[item] - least_[item]);
      if (open * measure.sizes[item] > room) return worth + room * job_.values[item] / measure.sizes[item];
      room -= open * measure.sizes[item];
      worth += open * job_.values[item];
    }
    return worth;
  }

  [[nodiscard]] PieceSet required_pieces() const {
    PieceSet set{job_.all.width, job_.all.height, {}};
    for (const Kind& kind : job_.all.kinds) {
      if (least_[kind.item] > 0) set.kinds.push_back({kind.item, least_[kind.item], kind.shapes});
    }
    return set;
  }

  const Job& job_;
  Certificate& proof_;
  std::vector<Int> least_;  ///< By item: the copies at the current node, like the next.
  std::vector<Int> most_;
  std::vector<Measure> measures_;
};

}  // namespace check
