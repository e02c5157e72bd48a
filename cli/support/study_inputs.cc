#include "cli/support/study_inputs.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/support/console.h"

namespace volmon {

void StudyInputs::Declare(Command& command, Need option_files_need, bool is_fit) {
  FitInputs::Declare(command, option_files_need, is_fit);
  command.Flag("--csv", "Print the main table as CSV", csv);
  command.Option(is_fit ? "--report DIR" : "--out,--report DIR",
                 "Write report.html with charts, and every table as CSV", report);
}

void StudyInputs::Deliver(const Study& study) const {
  if (json && csv) throw UsageError("give either --json or --csv");
  if (!report.empty())
    PrintNote(fmt::format("Wrote {}, and the tables beside it.",
                          Printable(WriteReport(study, report).native(), 1000)));
  Print(json ? JsonOf(study) : csv ? CsvOf(study.tables.front()) : TextOf(study));
}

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
