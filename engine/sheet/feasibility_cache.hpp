#pragma once

#include <unordered_map>

#include "sheet/feasibility_check.hpp"
#include "sheet/shared_verdicts.hpp"

namespace orthopack {

/// Remembers which sets of pieces fit one sheet. A set is built up in order of kind, so it has one place in a tree of
/// sets, and no two are ever mistaken for each other.
class FeasibilityCache {
 public:
  using Id = std::uint32_t;
  static constexpr Id empty = 0;

  using CheckMaker = std::function<std::unique_ptr<SetCheck>(std::vector<Kind>)>;

  /// Keeps references to the kinds and to the shared verdicts, if any. A set's first check takes `short_check` at most.
  FeasibilityCache(const std::vector<Kind>& kinds, CheckMaker make_check, std::uint64_t short_check,
                   SharedVerdicts* shared = nullptr)
      : kinds_(kinds), make_check_(std::move(make_check)), short_check_(short_check), shared_(shared) {
    forget();
  }

  /// The set with one more piece, whose kind is not before any of the others.
  Id with(Id set, std::uint32_t kind);
  /// Whether the set is known not to fit, after a short feasibility check if it never had one.
  bool is_refuted(Id set, Effort& effort);
  /// Whether that check found a layout.
  [[nodiscard]] bool is_known_to_fit(Id set) const { return sets_[set].knowledge == Knowledge::fits; }
  /// Whether another worker has refuted it, perhaps since that check.
  [[nodiscard]] bool is_refuted_elsewhere(Id set) const;
  void refute(Id set);

  [[nodiscard]] SharedVerdicts::Set kinds_of(Id set) const;
  /// The set's pieces, and the problem's kind behind each kind of theirs.
  [[nodiscard]] std::pair<std::vector<Kind>, std::vector<std::uint32_t>> pieces_of(Id set) const;
  /// The same with a feasibility check of them.
  [[nodiscard]] std::pair<std::unique_ptr<SetCheck>, std::vector<std::uint32_t>> check_of(Id set) const;

  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  /// All ids but `empty` lose their meaning.
  void forget();

 private:
  enum class Knowledge : std::uint8_t { untried, not_refuted, refuted, fits };

  struct Set {
    Id rest;
    std::uint32_t last_kind;
    std::uint32_t pieces;
    Knowledge knowledge;
  };

  SetCheck::Verdict short_verdict(Id set, Effort& effort);

  const std::vector<Kind>& kinds_;
  CheckMaker make_check_;
  std::uint64_t short_check_;
  SharedVerdicts* shared_;
  std::vector<Set> sets_;
  std::unordered_map<std::uint64_t, Id> larger_;  ///< By set and kind.
};

}  // namespace orthopack
