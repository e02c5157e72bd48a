#include "feeds/simulator/price_path.h"

#include <algorithm>
#include <cmath>

namespace volmon {

void PricePath::Advance(double years) {
  constexpr Bates kModel = World::kPhysical;
  constexpr double kLeastVariance = 0.003;  // No market is ever quite still.
  const double price_draw = normal_(random_);
  const double variance_draw =
      kModel.correlation * price_draw +
      std::sqrt(1 - kModel.correlation * kModel.correlation) * normal_(random_);
  double log_return =
      (World::kDrift - variance() / 2) * years + std::sqrt(variance() * years) * price_draw;
  variation_ += variance() * years;
  if (std::bernoulli_distribution(kModel.jump_rate * years)(random_)) {
    const double jump = kModel.jump_mean + kModel.jump_deviation * normal_(random_);
    log_return += jump;
    variation_ += jump * jump;
  }
  price_ *= std::exp(log_return);
  variance_ += kModel.reversion * (kModel.long_variance - variance_) * years +
               kModel.vol_of_variance * std::sqrt(variance_ * years) * variance_draw;
  variance_ = std::max(variance_, kLeastVariance);
  panic_ *= std::exp2(-years / panic_half_life_);
}

void PricePath::Shock(double log_return, double extra_variance, double half_life_years) {
  price_ *= std::exp(log_return);
  variation_ += log_return * log_return;
  panic_ += extra_variance;
  panic_half_life_ = half_life_years;
}

}  // namespace volmon
