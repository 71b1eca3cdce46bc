// The proof of a bound, for each question.
#pragma once

#include "certify/job.hpp"

namespace orthopack::certificates {

/// Writes what follows the job in a certificate.
class ClaimProof {
 public:
  virtual ~ClaimProof() = default;

  /// Called once. The object must outlive the tasks that it forks.
  virtual void write(ProofWriter& out) = 0;
  /// What the checker will derive from the complete proof. It is at least the claim, except for `sheets`.
  [[nodiscard]] virtual Bound shown() const = 0;
  /// Turns the layout that made the proof fail into one of the job.
  [[nodiscard]] virtual Layout oriented(Layout layout) const { return layout; }
};

/// Each keeps a reference to the job.
std::unique_ptr<ClaimProof> selection_proof(const Job& job, const Bound& claim);
std::unique_ptr<ClaimProof> staircase_proof(const Job& job, const Bound& claim);
std::unique_ptr<ClaimProof> claim_proof(const Job& job, const Bound& claim);

}  // namespace orthopack::certificates
