#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace volmon {

// A kernel at evenly spaced gross returns.
struct KernelCurve {
  static constexpr int kSteps = 48;

  KernelCurve(double low, double high, const std::function<double(double)>& kernel) {
    for (int i = 0; i <= kSteps; ++i) {
      returns.push_back(std::lerp(low, high, static_cast<double>(i) / kSteps));
      values.push_back(kernel(returns.back()));
    }
  }

  bool Covers(double gross) const { return gross >= returns.front() && gross <= returns.back(); }

  // Linear between the points, and flat beyond them.
  double At(double gross) const {
    const double place =
        std::clamp((gross - returns.front()) / (returns.back() - returns.front()), 0.0, 1.0) *
        kSteps;
    const int left = std::min(static_cast<int>(place), kSteps - 1);
    return std::lerp(values[left], values[left + 1], place - left);
  }

  std::vector<double> returns;
  std::vector<double> values;
};

}  // namespace volmon
