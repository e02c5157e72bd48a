#pragma once

#include <optional>
#include <string>

#include "engine/numerics/regression.h"
#include "monitor/report/study.h"
#include "research/inputs/fit_data.h"

namespace volmon {

// The swap curves of the option files or, without any, of the index files.
CurveHistory CurvesOf(const FitData& data);

// A note that says where the curves came from.
std::string CurveNote(const FitData& data);

std::string MonthsName(int months);  // "3m"

// Adds two cells to the row: a coefficient and its t-statistic, both empty without a fit.
void AddEstimate(const std::optional<Regression>& fit, std::size_t term, double scale,
                 std::vector<Study::Cell>& row);

}  // namespace volmon
