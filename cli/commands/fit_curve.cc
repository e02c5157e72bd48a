#include "cli/commands/commands.h"
#include "cli/support/results.h"
#include "research/estimates/estimators.h"

namespace volmon {
namespace {

struct FitCurveArguments : StudyArguments {
  std::string baa;
  std::string aaa;
};

void RunFitCurve(const FitCurveArguments& arguments) {
  const DailyValues spread = LoadDefaultSpread(arguments.baa, arguments.aaa, arguments.input);
  const Estimated<Study> fit = EstimateCurve(arguments.Load(kCurveNeeds), spread);
  arguments.Deliver(fit.findings);
  WriteParameters(fit.parameters, arguments.out);
}

}  // namespace

void AddFitCurve(Command& fit) {
  Command command =
      fit.Add("curve", "Fit the two-factor curve, and the VAR behind variance discount rates",
              "volmon fit curve years_of_chains/ --history daily.csv --out curve.toml");
  FitCurveArguments& arguments = command.Runs(RunFitCurve);
  command.Option("--baa FILE", "Daily yields of Baa bonds, to put the default spread in the VAR",
                 arguments.baa);
  command.Option("--aaa FILE", "Those of Aaa bonds", arguments.aaa);
  arguments.Declare(command, Need::kOptional, true);
}

}  // namespace volmon
