#include <algorithm>
#include <exception>
#include <string_view>
#include <thread>
#include <vector>

#include <fmt/ranges.h>
#include <spdlog/spdlog.h>

#include "base/error.h"
#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/workload.h"

namespace volmon {
namespace {

void Run(std::vector<std::string_view> names) {
  using Bench = std::pair<std::string_view, void (*)()>;
  const std::vector<Bench> benches{
      {"index", BenchIndex},   {"throughput", BenchThroughput},        {"delay", BenchDelay},
      {"replay", BenchReplay}, {"volatility", BenchImpliedVolatility}, {"svi", BenchSvi},
      {"models", BenchModels}, {"underlyings", BenchUnderlyings},      {"week", BenchWeek}};
  std::vector<std::string_view> known(benches.size());
  std::ranges::transform(benches, known.begin(), &Bench::first);
  for (const std::string_view name : names) {
    if (std::ranges::count(known, name) == 0)
      throw Error("there is no '{}': choose among {}", name, fmt::join(known, ", "));
  }
  if (names.empty()) names = known;

  spdlog::set_level(spdlog::level::err);
  fmt::print("{} cores; a {} chain of {} contracts.\n\n", std::thread::hardware_concurrency(),
             HasRealData() ? "real" : "simulated", FullChain().chain.size());
  PrintHeader();
  for (const std::string_view name : names)
    std::ranges::find(benches, name, &Bench::first)->second();
}

}  // namespace
}  // namespace volmon

int main(int argc, char** argv) {
  try {
    volmon::Run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputc('\n', stderr);
    return 1;
  }
}
