#include "research/studies/study_parts.h"

namespace volmon {

CurveHistory CurvesOf(const FitData& data) {
  return data.option_days.empty() ? CurvesOf(data.indices) : CurvesOf(data.option_days);
}

std::string CurveNote(const FitData& data) {
  return data.option_days.empty()
             ? "Swap rates are the indices, with total variance linear between them."
             : "Swap rates are from the surface fitted to each day's options.";
}

std::string MonthsName(int months) { return std::to_string(months) + 'm'; }

void AddEstimate(const std::optional<Regression>& fit, std::size_t term, double scale,
                 std::vector<Study::Cell>& row) {
  row.push_back(fit ? Study::Cell(scale * fit->coefficients[term]) : Study::Cell());
  row.push_back(fit ? Study::Cell(fit->t(term)) : Study::Cell());
}

}  // namespace volmon
