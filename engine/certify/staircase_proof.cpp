// For strip and box: a staircase of refuted boxes that holds every container that would beat the claim.
#include "certify/claims.hpp"
#include "certify/refutation.hpp"
#include "model/costs.hpp"
#include "presolve/normal_patterns.hpp"

namespace orthopack::certificates {
namespace {

class StaircaseProof final : public ClaimProof {
 public:
  StaircaseProof(const Job& job, Bound claim)
      : job_(job),
        claim_(std::move(claim)),
        is_box_(job.command() == Command::box),
        piece_area_(job.problem().piece_area()) {
    const Instance& instance = job.instance();
    const auto limit = [](const std::optional<Decimal>& side) { return side ? scaled(*side) : Wide{1} << 126; };
    max_width_ = limit(is_box_ ? instance.max_width : instance.width);
    max_height_ = limit(instance.max_height);
    is_upright_ = is_box_;
    for (const Item& item : instance.items) {
      given_area_ += BigInt(scaled(item.width)) * scaled(item.height) * item.count;
      is_upright_ = is_upright_ && ((instance.rotation && item.rotate) || item.width == item.height);
    }
    is_turned_ = is_upright_ && max_height_ < max_width_;
    if (is_turned_) std::swap(max_width_, max_height_);
    for (const Kind& kind : job.problem().kinds) {
      if (kind.max_count == 0) continue;
      least_ = {std::max(least_.width, kind.width), std::max(least_.height, kind.placed_height(kind.turns))};
    }
  }

  void write(ProofWriter& out) override {
    widest_ = last_where(least_.width, [&](Length width) { return beats_claim({width, least_.height}); });
    const Problem all{std::min(widest_, Job::most_side), Job::most_side, job_.problem().kinds};
    if (is_box_) sums_ = normal_patterns(all, false, all.width, 1 << 16);
    write_from(least_.width, out);
  }

  [[nodiscard]] Bound shown() const override { return shown_; }

  [[nodiscard]] Layout oriented(Layout layout) const override {
    if (!is_turned_) return layout;
    for (Placed& placed : layout) placed = {placed.kind, !placed.turned, placed.y, placed.x};
    return layout;
  }

 private:
  /// Of the least container that holds the box, as the checker has it. Nothing if that is past a limit.
  [[nodiscard]] Bound cost(Box box) const {
    const bool is_square = is_box_ && job_.instance().square;
    if (is_upright_ || is_square) box.height = std::max(box.width, box.height);
    const Wide width = side(is_square ? box.height : box.width);
    const Wide height = side(box.height);
    if (width > max_width_ || height > max_height_) return {};
    return is_box_ ? std::max(BigInt(width) * height, given_area_) : BigInt(height) * power_of_ten(finest_places);
  }

  [[nodiscard]] Wide side(Length room) const {
    const Wide length = job_.side_for(room);
    if (!is_box_ || !job_.instance().power_of_two) return length;
    Wide power = power_of_ten(finest_places);
    while (power < length) power *= 2;
    return power;
  }

  [[nodiscard]] bool beats_claim(Box box) const {
    const Bound own = cost(box);
    return own && (!claim_ || *own < *claim_);
  }

  /// For a condition that, once false, stays so. It looks up to one past the limit on sides.
  template <class Condition>
  static Length last_where(Length from, Condition holds) {
    Length last = from - 1;
    for (Length past = Job::most_side + 2; past - last > 1;) {
      const Length middle = last + std::min((past - last) / 2, last - from + 2);
      (holds(middle) ? last : past) = middle;
    }
    return last;
  }

  void add_corner(Box corner) {
    if (const Bound own = cost(corner)) shown_ = std::min(*own, shown_.value_or(*own));
  }

  /// The box that covers the containers of this width, and of as many further widths as cost nothing more to refute.
  [[nodiscard]] Box step_at(Length width) const {
    const Length height = last_where(least_.height, [&](Length each) { return beats_claim({width, each}); });
    width = last_where(width, [&](Length each) { return beats_claim({each, height}); });
    if (sums_) {
      const auto next = std::ranges::upper_bound(*sums_, width);
      width = next == sums_->end() ? widest_ : *next - 1;
    }
    const Wide too_small = (piece_area_ - 1) / std::max<Length>(height, 1);
    return {std::max(width, static_cast<Length>(std::min<Wide>(too_small, widest_))), height};
  }

  /// Only one task at a time is in this loop: it forks the rest before it begins a box that needs a search.
  void write_from(Length width, ProofWriter& out) {
    while (width <= widest_) {
      if (!out.go_on(Effort{0, 100})) return;
      const Box box = step_at(width);
      if (std::max(box.width, box.height) > Job::most_side)
        return out.fail("a box that would have to be refuted has a side past the limit");
      if (box.width == 0) return out.fail(Layout{});
      add_corner({width, box.height + 1});
      const double share = static_cast<double>(box.width + 1 - width) / static_cast<double>(widest_ + 1 - least_.width);
      width = box.width + 1;
      const bool needs_search = piece_area_ <= Wide{box.width} * box.height;
      if (needs_search) out.fork([this, width](ProofWriter& rest) { write_from(width, rest); });
      out.number(box.width);
      out.number(box.height);
      Effort spent{};
      write_refutation(
          {box.width, box.height, job_.problem().kinds}, out, share, [] { return false; }, spent);
      if (needs_search) return;
    }
    add_corner({width, least_.height});
    out.number(0);
  }

  const Job& job_;
  Bound claim_;
  bool is_box_;
  Wide piece_area_;
  BigInt given_area_ = 0;
  Wide max_width_ = 0;
  Wide max_height_ = 0;
  bool is_upright_ = false;  ///< A whole layout may be turned, so only containers no wider than high count.
  bool is_turned_ = false;   ///< The limits have changed places for that.
  Box least_;                ///< Each piece fits alone in no narrower box, and in no lower one.
  Length widest_ = 0;        ///< That could beat the claim.
  std::optional<std::vector<Length>> sums_;
  Bound shown_;
};

}  // namespace

std::unique_ptr<ClaimProof> staircase_proof(const Job& job, const Bound& claim) {
  return std::make_unique<StaircaseProof>(job, claim);
}

}  // namespace orthopack::certificates
