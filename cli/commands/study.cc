#include <array>
#include <memory>

#include "cli/commands/commands.h"
#include "cli/support/results.h"
#include "research/studies/studies.h"

namespace volmon {
namespace {

struct StudyCommand {
  const char* name;
  const char* summary;
  const char* example;
  Need option_files;
  DataNeeds needs;
  Study (*run)(const FitData&);
};

constexpr auto kStudies = std::to_array<StudyCommand>({
    {.name = "premium",
     .summary = "The variance premium's history, and how well it predicts returns",
     .example = "volmon study premium --history daily.csv --index index.csv --out premium",
     .option_files = Need::kOptional,
     .needs = kPremiumNeeds,
     .run = StudyPremium},
    {.name = "swaps",
     .summary = "Returns and Sharpe ratios of variance and skew swaps, by maturity",
     .example = "volmon study swaps years_of_chains/ --history daily.csv --out swaps",
     .option_files = Need::kOptional,
     .needs = kSwapsNeeds,
     .run = StudySwaps},
    {.name = "puts",
     .summary = "Realized against expected put returns, in calm and turbulent months",
     .example = "volmon study puts years_of_chains/ --history daily.csv --out puts",
     .option_files = Need::kRequired,
     .needs = kPutsNeeds,
     .run = StudyPuts},
    {.name = "quality",
     .summary = "Stale prices, autocorrelated changes, and our index against an official one",
     .example = "volmon study quality years_of_chains/ --index index.csv --index 3m=index3m.csv",
     .option_files = Need::kOptional,
     .needs = kQualityNeeds,
     .run = StudyQuality},
});

}  // namespace

void AddStudy(Command& root) {
  Command study = root.Add("study", "Measure premia and data quality on history",
                           "volmon study premium --history daily.csv --index index.csv");
  for (const StudyCommand& entry : kStudies) {
    Command command = study.Add(entry.name, entry.summary, entry.example);
    const auto arguments = std::make_shared<StudyArguments>();
    command.Runs(
        [arguments, &entry] { arguments->Deliver(entry.run(arguments->Load(entry.needs))); });
    arguments->Declare(command, entry.option_files);
  }
}

}  // namespace volmon
