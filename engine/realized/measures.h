#pragma once

#include <optional>
#include <span>

namespace volmon {

// Measures of a session from its log returns over equal intervals.

double DownsideVariance(std::span<const double> returns);

// (pi/2) sum |r(i) r(i-1)|: the variance without jumps (Barndorff-Nielsen and Shephard 2004).
double Bipower(std::span<const double> returns);

// Realized quarticity: (n/3) sum r^4.
double Quarticity(std::span<const double> returns);

// The variance from medians of neighbouring returns (Andersen, Dobrev and Schaumburg 2012). It
// needs at least kReturnsInMedian.
inline constexpr int kReturnsInMedian = 3;
double MedRv(std::span<const double> returns);

// The ratio test of Barndorff-Nielsen and Shephard (2006): standard normal without jumps, and large
// with them. Nothing for under a dozen returns, or if prices have not moved.
std::optional<double> JumpStatistic(std::span<const double> returns);

// The realized kernel with Parzen weights, in the form that cannot be negative, with the bandwidth
// of Barndorff-Nielsen, Hansen, Lunde and Shephard (2009). `variance` is a first estimate of it.
double RealizedKernel(std::span<const double> returns, double variance);

}  // namespace volmon
