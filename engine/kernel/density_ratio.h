#pragma once

#include "engine/kernel/kernel_curve.h"
#include "engine/kernel/return_model.h"
#include "engine/surface/horizon.h"

namespace volmon {

// The kernels of chapter 2 of Koeter's dissertation.

// The distance from a butterfly's middle to each wing: the gap between the strikes of 50 and 35
// delta, which smooths away the noise in a ratio of densities.
double ButterflyWidth(const HorizonDistribution& risk_neutral);

// The price of a butterfly around `gross` over its expected payoff.
double ButterflyKernel(const HorizonDistribution& risk_neutral, const PhysicalLaw& physical,
                       double gross);

// The kernel over the range that holds 99% of the physical law.
KernelCurve OverLikelyRange(const PhysicalLaw& physical,
                            const std::function<double(double)>& kernel);

// The months before a forward month.
struct WaitingPeriod {
  const KernelCurve& kernel;
  const PhysicalLaw& law;
  const IndexProcess& index;
};

// The expected one-month kernel after a waiting period, by the return in that month (his 2.8 with
// 2.11 to 2.13). `through` is the kernel over both together.
KernelCurve ForwardKernel(const WaitingPeriod& before, const KernelCurve& through,
                          const ReturnModel& month, Points index);

}  // namespace volmon
