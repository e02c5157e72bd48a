#pragma once

#include <optional>
#include <string>
#include <vector>

#include "feeds/files/history/history_row.h"
#include "feeds/files/input_options.h"

namespace volmon {

// How the numbers of a variance column become daily variances.
struct VarianceScale {
  VarianceUnit unit = VarianceUnit::kDecimal;
  bool is_percent = false;  // Whether a volatility is in percent.

  double VarianceOf(double number, const Calendar& calendar) const;

  // As "daily variance, as a decimal".
  std::string Describe() const;
};

// The scale of a column with these numbers. Throws Error if no unit is given and several would fit.
VarianceScale FindVarianceScale(std::vector<double> numbers, std::optional<VarianceUnit> given);

// Throws Error if the variances are several times too large or too small for the returns between
// the closes, as they are in a wrong unit, or when each is a week's or a month's.
void RequireVariancesToFitCloses(const RowSeries& rows);

}  // namespace volmon
