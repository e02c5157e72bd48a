#include "research/replay/replay.h"

#include <thread>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

DataSources ThreePrices(const TempFolder& folder) {
  return {
      .paths = {folder.Write("prices.csv",
                             "time,symbol,price\n2024-03-13T14:00:10Z,SPX,5000\n"
                             "2024-03-13T14:01:10Z,SPX,5001\n2024-03-13T14:05:10Z,SPX,5002\n")}};
}

TEST(SampleReplay, GivesRowsAndRemarksAndPrintsNothing) {
  const TempFolder folder;
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const auto source = ReplaySource::Open(ThreePrices(folder));
  std::vector<Time> times;
  const std::vector<std::string> remarks =
      SampleReplay(*source, SelectionValue("index.30d"), EveryValue("1m"),
                   [&](Time time, const Symbol&, const Board::Page&) { times.push_back(time); });
  source->NoteCounts();
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(times,
            (std::vector{At("2024-03-13 10:01"), At("2024-03-13 10:02"), At("2024-03-13 10:06")}));
  ASSERT_EQ(remarks.size(), 1U);
  EXPECT_TRUE(Contains(remarks[0], "SPX index.30d: no value"));
}

TEST(ReplaySource, NotesOfTheHistoryReachTheCallersOwnThread) {
  const TempFolder folder;
  DataSources sources = ThreePrices(folder);
  sources.reference.history = {folder.Write(
      "daily.csv", "date,rv\n2024-03-08,0.0001\n2024-03-11,spoilt\n2024-03-12,0.0002\n")};
  std::string notes;
  const auto caller = std::this_thread::get_id();
  const auto source = ReplaySource::Open(sources, {.on_note = [&](const std::string& note) {
                                           EXPECT_EQ(std::this_thread::get_id(), caller);
                                           notes += note + '\n';
                                         }});
  EXPECT_TRUE(Contains(notes, "line 3"));
  EXPECT_EQ(source->options().HistoryOf(Symbol("SPX")).size(), 2U);
}

}  // namespace
}  // namespace volmon
