#pragma once

#include <algorithm>
#include <span>

#include "base/check.h"

namespace volmon {

// The median of at least one value. It reorders them.
inline double Median(std::span<double> values) {
  VOLMON_CHECK(!values.empty());
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  if (values.size() % 2 == 1) return *middle;
  return (*std::max_element(values.begin(), middle) + *middle) / 2;
}

}  // namespace volmon
