#pragma once

#include "engine/kernel/return_model.h"

namespace volmon {

// The kernel of an investor with log utility and cumulative prospect theory, calibrated as by
// Baele, Driessen, Ebert, Londono and Spalt (2019) and set out in Koeter's dissertation, 2.9.5. It
// knows nothing of option prices: the mean return is the one at which that investor holds the
// market.
class ProspectKernel {
 public:
  // `law` gives the shape and the deviation. `forward` is the gross return that has no premium.
  ProspectKernel(const PhysicalLaw& law, double forward, double inverse_discount_factor);

  double At(double gross) const;

  const PhysicalLaw& law() const { return law_; }

 private:
  PhysicalLaw law_;
  double forward_;
  double scale_ = 1;
};

}  // namespace volmon
