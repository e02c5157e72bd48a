#pragma once

#include <cstdint>
#include <random>

#include "feeds/simulator/bates.h"

namespace volmon {

// The simulated world. Its prices move by one model and its options are priced by another, with
// slower reversion to a higher variance and worse jumps: the gap is the variance premium.
struct World {
  static constexpr Bates kPhysical{.reversion = 4,
                                   .long_variance = 0.02,
                                   .vol_of_variance = 0.38,
                                   .correlation = -0.7,
                                   .jump_rate = 1,
                                   .jump_mean = -0.02,
                                   .jump_deviation = 0.02};
  static constexpr Bates kRiskNeutral{.reversion = 2.5,
                                      .long_variance = 0.032,
                                      .vol_of_variance = 0.38,
                                      .correlation = -0.7,
                                      .jump_rate = 1,
                                      .jump_mean = -0.06,
                                      .jump_deviation = 0.06};
  static constexpr double kRate = 0.04;
  static constexpr double kDividendYield = 0.015;
  static constexpr double kDrift = 0.07;
  static constexpr double kDayYears = 1.0 / 252;
  static constexpr double kNightShare = 0.3;  // The night's share of a day's variance.
};

// A seeded path of the price and its variance under the physical model.
class PricePath {
 public:
  explicit PricePath(std::uint64_t seed) : random_(seed) {}

  void Advance(double years);

  // A sudden move, and a panic that adds to the variance and then fades with this half-life.
  void Shock(double log_return, double extra_variance, double half_life_years);

  void Rescale(double factor) { price_ *= factor; }

  double price() const { return price_; }
  double variance() const { return variance_ + panic_; }

  // The true quadratic variation of the log price since the start.
  double variation() const { return variation_; }

 private:
  std::mt19937_64 random_;
  std::normal_distribution<double> normal_;
  double price_ = 1;
  double variance_ = World::kPhysical.long_variance;
  double panic_ = 0;
  double panic_half_life_ = 1;
  double variation_ = 0;
};

}  // namespace volmon
