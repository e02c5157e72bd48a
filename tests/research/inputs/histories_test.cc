#include "research/inputs/histories.h"

#include <cmath>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"
#include "tests/support/price_series.h"

namespace volmon {
namespace {

TEST(Histories, SayWhomTheyServeAndWarnOfAnothersName) {
  const TempFolder folder;
  const auto notes_of = [&](const std::string& name, std::string_view file) {
    std::string notes;
    ReadHistories({name + folder.Write(file, "date,rv\n2024-03-13,0.0001\n")}, {},
                  {.on_note = [&](const std::string& note) { notes += note + '\n'; }});
    return notes;
  };
  EXPECT_TRUE(
      Contains(notes_of("", "TSLA_daily.csv"),
               "serves every underlying that has none of its own, though its name suggests TSLA"));
  EXPECT_TRUE(
      Contains(notes_of("SPX=", "TSLA_daily.csv"), "serves SPX, though its name suggests TSLA"));
  EXPECT_TRUE(Contains(notes_of("TSLA=", "TSLA_daily.csv"), "serves TSLA\n"));
  EXPECT_TRUE(Contains(notes_of("SPX=", "daily_OHLC.csv"), "serves SPX\n"));
}

TEST(Histories, AnAmendmentOfOneUnderlyingLeavesTheCommonHistory) {
  Histories histories{{Symbol(), MakeHistory(On("2024-03-13"), 5)}};
  Amend(ReadAmendments({}, {"SPX=2024-03-12"}, {}, {}), histories);
  EXPECT_EQ(histories.at(Symbol()), MakeHistory(On("2024-03-13"), 5));
  ASSERT_EQ(histories.at(Symbol("SPX")).size(), 5U);
  EXPECT_EQ(histories.at(Symbol("SPX"))[3].amendment, Amendment::kStruckOut);
  EXPECT_TRUE(
      Contains(ErrorOf([] { ReadAmendments({}, {"SPX=2024-03-10"}, {}, {}); }), "no trading day"));
  EXPECT_TRUE(
      Contains(ErrorOf([] { ReadAmendments({}, {"2024-03-12"}, {}, {}); }), "name the underlying"));
}

TEST(Histories, ClosesForFitsAreAdjustedAndAnUnclearMoveStopsThem) {
  std::mt19937 random(1);
  const std::vector<DayBar> clean = SimulateDays(On("2024-03-13"), 60, 0.01, random);
  std::vector<DayBar> days = clean;
  SplitFrom(days, 30, 4);
  const TempFolder folder;
  const auto closes = [&] {
    return AdjustedCloses(
        Symbol("XYZ"),
        ReadHistories({folder.Write("daily.csv", OhlcText(days))}, {}, {}).at(Symbol()), {});
  };
  const DailyValues adjusted = closes();
  for (const DayBar& day : clean) EXPECT_NEAR(adjusted.at(day.date), day.close / 4, 1e-9);
  days[30].low *= 0.9;
  EXPECT_TRUE(Contains(ErrorOf(closes), "or a crash"));
}

}  // namespace
}  // namespace volmon
