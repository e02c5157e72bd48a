#pragma once

#include <cmath>
#include <functional>

#include "engine/surface/horizon.h"

namespace volmon {

inline Mixture::Part Part(double weight, double mean, double width) {
  return {weight, {mean, std::log(mean), width}};
}

inline HorizonDistribution SkewedMonth() {
  return {kMonthYears,
          1.004,
          {{Part(0.6, 1.02, 0.025), Part(0.35, 0.99, 0.04), Part(0.05, 0.89, 0.07)}}};
}

// The expectations of 1, the kernel, and the kernel times the gross return.
struct Repriced {
  double mass = 0;
  double bond = 0;
  double stock = 0;
};

// By the midpoint rule over gross returns.
inline Repriced Reprice(double low, double high, const std::function<double(double)>& density,
                        const std::function<double(double)>& kernel, int steps = 10'000) {
  Repriced sums;
  const double width = (high - low) / steps;
  for (int i = 0; i < steps; ++i) {
    const double gross = low + (i + 0.5) * width;
    const double probability = density(gross) * width;
    const double price = probability * kernel(gross);
    sums.mass += probability;
    sums.bond += price;
    sums.stock += price * gross;
  }
  return sums;
}

}  // namespace volmon
