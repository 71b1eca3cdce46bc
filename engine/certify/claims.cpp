#include "certify/claims.hpp"

#include "certify/refutation.hpp"
#include "certify/scales.hpp"

namespace orthopack::certificates {
namespace {

/// That the pieces do fit needs no proof beside the layout.
class FitProof final : public ClaimProof {
 public:
  FitProof(const Job& job, Bound claim) : job_(job), claim_(std::move(claim)) {}

  void write(ProofWriter& out) override {
    out.number(!claim_);
    Effort spent{};
    if (!claim_)
      write_refutation(
          job_.problem(), out, 1, [] { return false; }, spent);
  }
  [[nodiscard]] Bound shown() const override { return claim_; }

 private:
  const Job& job_;
  Bound claim_;
};

class SheetsProof final : public ClaimProof {
 public:
  explicit SheetsProof(const Job& job) : set_(job.problem()) {}

  void write(ProofWriter& out) override {
    if (!set_.keep_fitting_shapes()) return;
    shown_ = 0;
    if (set_.origins.empty()) return out.number(Step::end);
    const std::vector<DualFeasibleFunction> measures = measures_of(set_.problem, 8, 20'000'000);
    const auto best = std::ranges::max_element(measures, {}, &DualFeasibleFunction::containers);
    write_measure(set_.problem, *best, out);
    shown_ = exact(best->containers());
  }
  [[nodiscard]] Bound shown() const override { return shown_; }

 private:
  PieceSet set_;
  Bound shown_;
};

}  // namespace

std::unique_ptr<ClaimProof> claim_proof(const Job& job, const Bound& claim) {
  if (job.command() == Command::solve) return selection_proof(job, claim);
  if (job.command() == Command::fit) return std::make_unique<FitProof>(job, claim);
  if (job.command() == Command::sheets) return std::make_unique<SheetsProof>(job);
  return staircase_proof(job, claim);
}

}  // namespace orthopack::certificates
