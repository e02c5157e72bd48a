#pragma once

#include <string>
#include <vector>

#include "research/fits/forecast_fit.h"

namespace volmon {

// A fitted forecast and its variants, as a table for people or as one JSON object.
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
