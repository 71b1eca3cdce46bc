#pragma once

#include "methods/guillotine/exact_search.hpp"
#include "search/shared_bounds.hpp"
#include "sheet/settings.hpp"

namespace orthopack {

/// The complete search for the best guillotine layout of one sheet, which all threads share, and its way to the
/// sheet's bounds.
class GuillotineProof {
 public:
  /// For a problem whose pieces are all required: the layouts whose extent has at most this area go to `on_layout`, all
  /// but the dominated ones, and the search ends as if there were none.
  struct Listing {
    Area most_area;
    std::function<void(Layout)> on_layout;
  };

  /// The settings must have rules for cuts.
  GuillotineProof(SharedBounds bounds, const SearchSettings& settings, std::optional<Listing> listing);

  /// One thread's part in it.
  std::unique_ptr<Search> search();
  [[nodiscard]] const guillotine::ExactSearch& exact() const { return exact_; }
  /// Why it can give no proof, as a sentence for a result. Empty if it still can.
  [[nodiscard]] std::string obstacle() const;

 private:
  class Part;

  [[nodiscard]] guillotine::Goal goal();
  [[nodiscard]] guillotine::ExactSearch::Settings exact_settings(const SearchSettings& settings) const;
  void pass_on_bound() const;

  SharedBounds bounds_;
  std::optional<Listing> listing_;
  std::size_t megabytes_;
  bool places_all_;
  Presolved presolved_;  ///< Where all pieces are required, they are worth their areas here.
  guillotine::ExactSearch exact_;
};

}  // namespace orthopack
