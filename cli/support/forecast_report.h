#pragma once

#include <string>
#include <vector>

#include "research/fits/forecast_fit.h"

namespace volmon {

// What `volmon fit forecast` prints.
struct ForecastReport {
  Date from;
  Date to;
  bool in_percent = false;
  ForecastFit fit;
  std::vector<ForecastFit> variants;

  std::string Text() const;
  std::string Json() const;
};

}  // namespace volmon
