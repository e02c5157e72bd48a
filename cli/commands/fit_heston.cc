#include "cli/commands/commands.h"
#include "cli/support/results.h"
#include "config/values.h"
#include "research/estimates/estimators.h"

namespace volmon {
namespace {

struct FitHestonArguments : FitArguments {
  Restriction restriction = Restriction::kNone;
};

void RunFitHeston(const FitHestonArguments& arguments) {
  const FitData data = arguments.Load(kHestonNeeds);
  const Estimated<Estimates> fit = EstimateHeston(data, arguments.restriction, ConsoleFeedback());
  arguments.Deliver(fit.findings, fit.parameters);
}

}  // namespace

void AddFitHeston(Command& fit) {
  Command command = fit.Add(
      "heston", "Fit Heston's model and, given options, its pricing kernel",
      "volmon fit heston chains.csv.gz --history daily.csv --index index.csv --out heston.toml");
  FitHestonArguments& arguments = command.Runs(RunFitHeston);
  command.Option("--restrict NAME",
                 "Hold at zero, and test: mu, lambda, gamma, xi, both (gamma and xi), or eta",
                 [&](const std::string& text) {
                   arguments.restriction =
                       ChoiceValue<Restriction>(text, {{"none", Restriction::kNone},
                                                       {"mu", Restriction::kMu},
                                                       {"lambda", Restriction::kLambda},
                                                       {"gamma", Restriction::kGamma},
                                                       {"xi", Restriction::kXi},
                                                       {"both", Restriction::kGammaAndXi},
                                                       {"eta", Restriction::kEta}});
                 });
  arguments.Declare(command, Need::kOptional);
}

}  // namespace volmon
