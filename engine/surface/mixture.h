#pragma once

#include <vector>

#include "market/units.h"

namespace volmon {

// A lognormal law of the price at expiry over the forward.
struct Lognormal {
  double mean = 1;
  double log_mean = 0;  // ln(mean)
  double width = 0;     // The standard deviation of its log.
};

// The moments of a simple return over some horizon.
struct Moments {
  double mean = 0;  // The mean of the gross return.
  double deviation = 0;
  double skewness = 0;
  double kurtosis = 0;  // 3 for a normal law.

  // Makes them from the mean and the second to fourth central moments.
  static Moments FromCentral(double mean, double second, double third, double fourth);

  Points Volatility(double years) const {
    return TotalVariance{deviation * deviation}.Over(years).points();
  }
};

// A risk-neutral law as a mixture of lognormals. Its weights are not negative and sum to 1, so it
// has no butterfly arbitrage, and everything below is in closed form.
struct Mixture {
  struct Part {
    double weight = 0;
    Lognormal law;
  };

  std::vector<Part> parts;

  // The put for k < 0, else the call.
  double Price(double k) const;

  // Writes that price for each part alone, whatever its weight, times `factor`.
  void PriceParts(double k, double factor, double* prices) const;

  // The put at any strike, which is a price over the forward.
  double Put(double strike) const;

  // The density and the distribution function of the log price, at k.
  double Density(double k) const;
  double LogDensity(double k) const;  // Finite, however far out.
  double Cdf(double k) const;

  double Mean() const;
  Moments ComputeMoments() const;

  // The fair variance of a swap, -2 E[ln(S/F)].
  TotalVariance Variance() const;

  // For a law of mean 1, with x = S/F: the expectations of 2 (x - 1 - ln x) below 1, which is the
  // part of that variance from puts, of 2 (x ln x - x + 1), and of (x - 1)^2.
  TotalVariance DownsideVariance() const;
  TotalVariance Entropy() const;
  TotalVariance SecondMoment() const;

  // The law with its log multiplied by `stretch`, then scaled to have this mean.
  Mixture Rescaled(double stretch, double mean) const;
};

}  // namespace volmon
