// The walker and the space that A1 and A2 share: an odometer over a numbering's digits.
#pragma once

#include <algorithm>

#include "methods/paper/numbering.hpp"
#include "search/space.hpp"

namespace orthopack {

/// What an algorithm makes of the digits up to one level.
struct Verdict {
  enum Action { descend, stay, skip } action;
  std::size_t level = 0;
  std::uint64_t next = 0;

  /// Nothing beats the incumbent until the digit at `level` reaches `next`. Past its radix, the carry moves up.
  static Verdict skip_to(std::size_t level, std::uint64_t next) { return {skip, level, next}; }
  static Verdict skip_rest(std::size_t level) { return {skip, level, ~std::uint64_t{0}}; }
};

/// A number as an Index: its length in words, then the words from the most significant, which keeps the order.
Index index_of(const BigInt& number);
BigInt number_of(const Index& index);

/// `Rules` has radix(digits, level), and visit(digits, level, counts, effort), which is called for a level only after
/// it said `descend` to the levels above. The level after a candidate's last digit stands for the whole candidate.
template <class Rules>
class Odometer final : public Walker {
 public:
  Odometer(const Numbering& numbering, Prune prune, Value bound, const BestLayout& incumbent, Rules rules)
      : numbering_(numbering), prune_(prune), bound_(bound), incumbent_(incumbent), rules_(std::move(rules)) {}

  void start(const Range& range) override {
    digits_ = numbering_.unrank(number_of(range.begin));
    level_ = 0;
    nonzero_levels_ = digits_.size();
    set_end(number_of(range.end));
  }

  bool advance(std::uint64_t effort, Counts& counts) override {
    if (prune_ != Prune::none && incumbent_.value() >= bound_) return true;
    bool done = false;
    std::uint64_t spent = 0;
    for (; spent < effort && !done; ++spent) {
      ++counts.nodes;
      const Verdict verdict = rules_.visit(digits_, level_, counts, spent);
      if (verdict.action == Verdict::descend) ++level_;
      done = verdict.action == Verdict::skip && !skip(verdict.level, verdict.next);
    }
    counts.effort += spent;
    return done;
  }

  [[nodiscard]] Index position() const override { return index_of(numbering_.rank(digits_)); }

  std::optional<Index> split(std::uint64_t grain) override {
    const BigInt here = numbering_.rank(digits_);
    if (end_ - here < std::max<std::uint64_t>(grain, 2)) return std::nullopt;
    BigInt cut = (here + end_) / 2;
    if (prune_ != Prune::none) {
      // Cut between blocks, as high up as possible: half a block costs nearly as much to rule out as a whole one.
      Digits middle = numbering_.unrank(cut);
      std::fill(std::mismatch(middle.begin(), middle.end(), digits_.begin()).first + 1, middle.end(), 0);
      cut = numbering_.rank(middle);
    }
    set_end(cut);
    return index_of(cut);
  }

 private:
  void set_end(const BigInt& end) {
    end_ = end;
    end_digits_ = end < numbering_.size() ? numbering_.unrank(end) : Digits(digits_.size(), ~std::uint64_t{0});
    before_end(0);
  }

  /// Compares with the end, given that the digits above `level` equal its.
  bool before_end(std::size_t level) {
    while (level < digits_.size() && digits_[level] == end_digits_[level]) ++level;
    levels_as_end_ = level;
    return level < digits_.size() && digits_[level] < end_digits_[level];
  }

  /// Returns false at the end of the range.
  bool skip(std::size_t level, std::uint64_t next) {
    if (digits_.empty()) return false;
    while (next >= rules_.radix(digits_, level)) {
      if (level == 0) return false;
      next = digits_[--level] + 1;
    }
    digits_[level] = next;
    for (std::size_t lower = level + 1; lower < nonzero_levels_; ++lower) digits_[lower] = 0;
    nonzero_levels_ = level + 1;
    level_ = level;
    return level > levels_as_end_ || before_end(level);
  }

  const Numbering& numbering_;
  Prune prune_;
  Value bound_;
  const BestLayout& incumbent_;
  Rules rules_;
  Digits digits_;
  std::size_t level_ = 0;
  std::size_t nonzero_levels_ = 0;
  BigInt end_;
  Digits end_digits_;
  std::size_t levels_as_end_ = 0;
};

/// A space whose indices are the integers below a numbering's size.
class NumberedSpace : public Space {
 public:
  explicit NumberedSpace(Value bound) : bound_(bound) {}

  [[nodiscard]] Value bound() const override { return bound_; }
  [[nodiscard]] Range whole() const override;
  [[nodiscard]] std::uint64_t default_grain() const override { return 4096; }
  [[nodiscard]] std::string format(const Index& index) const override;
  [[nodiscard]] Index parse(std::string_view text) const override;
  [[nodiscard]] double share_before(const Index& index) const override;
  [[nodiscard]] std::optional<std::vector<Index>> cuts(std::size_t slices, const Stop& stop) const override;
  void add_stats(const Snapshot& snapshot, Stats& stats) const override;

 protected:
  [[nodiscard]] SearchOrder order_named(std::string name) const;

 private:
  [[nodiscard]] virtual const Numbering& numbering() const = 0;
  [[nodiscard]] const BigInt& size() const { return numbering().size(); }

  Value bound_;
};

}  // namespace orthopack
