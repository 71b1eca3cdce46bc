#include "sheet/proof_size.hpp"

namespace orthopack {

bool ProofSampling::work(Effort& effort) {
  if (const Value value = bounds_.value(); !sampler_ || value != value_) {
    value_ = value;
    effort.spent += sweep_.aim_at(value + 1);
    sampler_.emplace(sweep_, value);
  }
  if (!sampler_->work(effort)) return true;
  size_.publish(sampler_->effort(), sampler_->sample());
  effort.spent += sweep_.warm_up(0);
  return true;
}

}  // namespace orthopack
