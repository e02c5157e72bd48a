#include <array>

#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include "base/error.h"
#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/workload.h"
#include "engine/pipeline/engine.h"
#include "engine/pipeline/model_lane.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

double HeapBytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

// Seconds for a quote, and bytes for a contract, with the whole chain on each underlying.
std::pair<double, double> CostWith(int underlyings) {
  constexpr std::size_t kBatch = 1024;
  const Workload& work = FullChain();
  const std::vector<Quote> quotes = Requotes(work.chain, 101 * kBatch);
  std::vector<Symbol> names(underlyings);
  for (int i = 0; i < underlyings; ++i) names[i] = Symbol(fmt::format("U{}", i));

  // The daily history is a cost of each underlying, however few its contracts.
  ModelLane lane(work.options.models, [](const Reading& /*reading*/) {});
  Engine engine(
      work.options, [](const Reading& /*reading*/) {}, [&](const ModelJob& job) { lane.Run(job); });
  Time now = work.time;
  for (const Symbol& name : names) engine.Apply({now, name, TimeMark{}});
  engine.Finish();
  const double before = HeapBytes();
  now += 1s;
  for (const Symbol& name : names) {
    for (const Quote& quote : work.chain) engine.Apply({now, name, quote});
  }
  engine.Finish();
  const double bytes = HeapBytes() - before;

  std::size_t turn = 0;
  std::vector<Event> batch(kBatch);
  const double seconds = SecondsOf([&] {
    for (std::size_t first = 0; first < quotes.size(); first += kBatch) {
      const Symbol& name = names[turn++ % names.size()];
      now += 1us;
      for (std::size_t i = 0; i < kBatch; ++i) batch[i] = {now, name, quotes[first + i]};
      engine.Prefetch(batch);
      for (const Event& event : batch) engine.Apply(event);
    }
  });
  return {seconds / static_cast<double>(quotes.size()),
          bytes / static_cast<double>(names.size() * work.chain.size())};
}

double ResidentMegabytes(const Process& process) {
  const std::string status = Slurp(fmt::format("/proc/{}/status", process.id()));
  return std::stod(status.substr(status.find("VmRSS:") + 6)) / 1024;
}

}  // namespace

void BenchUnderlyings() {
  double alone = 0;
  for (const int underlyings : {1, 10, 100}) {
    const auto [seconds, bytes] = CostWith(underlyings);
    if (underlyings == 1) alone = seconds;
    PrintRow(
        fmt::format("A quote, among {} whole chain{}", underlyings, underlyings > 1 ? "s" : ""),
        Span(seconds), Span(alone), fmt::format("{:.3g}", seconds / alone));
    PrintAtMost(1, "Memory for each of their contracts, with its share of expiries and fits",
                fmt::format("{:.0f} bytes", bytes), "200 bytes", bytes / 200);
  }
}

// The buffers for sending again are small, so that they are full by the first close.
void BenchWeek() {
  const TempFolder state;
  const std::string small = "bus.buffer_mb=4";
  Process feed({"feed", "sim", "--bind", "tcp://127.0.0.1:*", "--speed", "1000", "--set", small});
  Process engine({"engine", "--connect", feed.WordAfter(" on "), "--bind", "tcp://127.0.0.1:*",
                  "--state", state.Path(), "--set", small});
  Process monitor(
      {"monitor", "--connect", engine.WordAfter("readings on "), "--state", state.Path()});
  const std::string url = monitor.WordAfter("serving ");

  const std::array services{std::pair("feed", &feed), std::pair("engine", &engine),
                            std::pair("monitor", &monitor)};
  std::array<std::vector<double>, services.size()> megabytes;
  for (const char* morning : {"01-06", "01-07", "01-08", "01-09", "01-12"}) {
    const auto has_come = [&] {
      usleep(200'000);
      return HttpGet(url, "/api/v1/curves").find(fmt::format("2026-{}T", morning)) !=
             std::string::npos;
    };
    if (!WaitUntil(has_come)) throw Error("the monitor never came to 2026-{}", morning);
    for (std::size_t i = 0; i < services.size(); ++i)
      megabytes[i].push_back(ResidentMegabytes(*services[i].second));
  }
  for (std::size_t i = 0; i < services.size(); ++i) {
    PrintRow(fmt::format("Memory of the {} after each day of a week", services[i].first),
             fmt::format("{:.0f} MB", fmt::join(megabytes[i], ", ")));
  }
}

}  // namespace volmon
