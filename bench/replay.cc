#include <chrono>

#include <sys/wait.h>

#include "base/error.h"
#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/workload.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

constexpr int kReplayRounds = 7;

// The quickest of three calls of read_csv, without the start of Python and the import.
constexpr const char* kPandas = R"(
import sys, timeit, pandas
columns = "quote_datetime root expiration strike option_type bid ask active_underlying_price"
read = lambda: pandas.read_csv(sys.argv[1], usecols=columns.split())
print(min(timeit.repeat(read, number=1, repeat=3)))
)";

std::string OutputOf(const std::vector<std::string>& arguments, double* seconds = nullptr) {
  const auto start = std::chrono::steady_clock::now();
  Process process(arguments);
  siginfo_t end{};
  waitid(P_PID, process.id(), &end, WEXITED | WNOWAIT);
  if (seconds != nullptr) *seconds = Seconds(std::chrono::steady_clock::now() - start);
  if (process.Wait() != 0) throw Error("{} failed: {}", arguments.front(), process.err());
  return process.out();
}

}  // namespace

void BenchReplay() {
  const TempFolder folder;
  const std::string day = folder.Write("day.csv", DayOfChains());
  const std::string history = folder.Write("history.csv", HistoryOfDay());
  const auto replay = [&](const std::string& metrics) {
    double seconds = 0;
    const std::string table = OutputOf(
        {"replay", day, "--history", history, "--every", "1m", "--select", metrics}, &seconds);
    if (table.ends_with(",\n")) throw Error("the replay ends with no value of {}", metrics);
    return seconds;
  };
  std::vector<double> pandas;
  std::vector<double> plain;
  std::vector<double> with_kernel;
  for (int round = 0; round < kReplayRounds; ++round) {
    pandas.push_back(std::stod(OutputOf({"/usr/bin/python3", "-c", kPandas, day})));
    plain.push_back(replay("index.30d,rv.session,vrp.1m"));
    with_kernel.push_back(replay("index.30d,rv.session,vrp.1m,kernel.90"));
  }
  PrintFaster(3, "Replay of a day: index, realized variance and premium", Quantile(plain, 0.5),
              Quantile(pandas, 0.5));
  PrintFaster(1, "The same with a kernel every minute", Quantile(with_kernel, 0.5),
              Quantile(pandas, 0.5));
}

}  // namespace volmon
