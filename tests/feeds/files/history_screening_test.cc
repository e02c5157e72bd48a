#include <cmath>

#include <fmt/core.h>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"
#include "tests/support/price_series.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

constexpr std::size_t kMiddle = 100;  // This day is on line 102.

std::vector<DayBar> CleanDays() {
  std::mt19937 random(4);
  return SimulateDays(On("2024-03-12"), 200, 0.015, random);
}

DailyRecord DayAt(const FileContents& file, std::size_t place) {
  return std::get<DailyRecord>(file.events.at(place).body);
}

std::string WithColumn(const std::string& text, std::string_view header,
                       const std::function<std::string(std::size_t)>& cell) {
  std::string result;
  std::size_t row = 0;
  for (const char c : text) {
    if (c == '\n') {
      result += ',' + (row == 0 ? std::string(header) : cell(row - 1));
      ++row;
    }
    result += c;
  }
  return result;
}

TEST(HistorySplits, AreFoundFromThePricesAndAreNoReturn) {
  const double clean = DayAt(ReadText(OhlcText(CleanDays())), kMiddle).variance;
  for (const auto& [ratio, name] :
       {std::pair(1.5, "3-for-2"), {2, "2-for-1"}, {7, "7-for-1"}, {0.1, "1-for-10"}}) {
    std::vector<DayBar> days = CleanDays();
    SplitFrom(days, kMiddle, ratio);
    const FileContents ranges = ReadText(OhlcText(days));
    EXPECT_NEAR(DayAt(ranges, kMiddle).variance, clean, 1e-12);
    EXPECT_EQ(DayAt(ranges, kMiddle).doubt, Doubt::kInferredSplit);
    EXPECT_TRUE(Contains(ranges.notes, name));
    EXPECT_TRUE(Contains(ranges.notes, "line 102"));
    EXPECT_DOUBLE_EQ(DayAt(ReadText(VarianceText(days)), kMiddle).split, ratio);
  }
}

TEST(HistorySplits, AFilesOwnWordIsTakenInEveryForm) {
  const double clean = DayAt(ReadText(OhlcText(CleanDays())), kMiddle).variance;
  std::vector<DayBar> days = CleanDays();
  SplitFrom(days, kMiddle, 1.25);
  std::vector<std::string> texts{WithColumn(OhlcText(days), "Adj Close", [&](std::size_t i) {
    return fmt::format("{}", days[i].close / (i < kMiddle ? 1.25 : 1));
  })};
  for (const char* cell : {"1.25", "0.8", "5:4", "5-for-4"}) {
    // The second file's prices are adjusted already.
    for (const std::string& prices : {OhlcText(days), OhlcText(CleanDays())})
      texts.push_back(WithColumn(prices, "Stock Splits",
                                 [&](std::size_t i) { return i == kMiddle ? cell : "0"; }));
  }
  for (const std::string& text : texts) {
    EXPECT_NEAR(DayAt(ReadText(text), kMiddle).variance, clean, 1e-12);
    EXPECT_EQ(DayAt(ReadText(text), kMiddle).doubt, Doubt::kNone);
  }
}

TEST(HistorySplits, ACrashIsCountedOrCalledUnclear) {
  const auto crash = [](double left) {
    std::vector<DayBar> days = CleanDays();
    SplitFrom(days, kMiddle, 1 / left);
    days[kMiddle].low *= 0.9;
    return OhlcText(days);
  };
  for (const double left : {0.8, 0.57})
    EXPECT_GT(DayAt(ReadText(crash(left)), kMiddle).variance, 0.9 * std::pow(std::log(left), 2));
  EXPECT_EQ(DayAt(ReadText(crash(0.5)), kMiddle).doubt, Doubt::kUnclearMove);
  const std::string confirmed = WithColumn(crash(0.5), "split", [](std::size_t) { return "1"; });
  EXPECT_GT(DayAt(ReadText(confirmed), kMiddle).variance, 0.45);
}

TEST(HistoryRows, WeeksAreRefusedAndMonthsBeforeDaysAreSkipped) {
  const std::vector<DayBar> days = CleanDays();
  std::vector<DayBar> weeks;
  std::vector<DayBar> mixed;
  for (std::size_t i = 0; i < days.size(); ++i) {
    if (i % 5 == 0) weeks.push_back(days[i]);
    if (i % 20 == 0 || i > kMiddle) mixed.push_back(days[i]);
  }
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(OhlcText(weeks)); }), "a week or more apart"));
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(VarianceText(weeks)); }), "a week or more apart"));
  const FileContents file = ReadText(OhlcText(mixed));
  EXPECT_TRUE(Contains(file.skipped, "6 rows skipped: a row for a week or a month"));
  EXPECT_EQ(DayAt(file, 0).date, days[kMiddle + 1].date);
}

TEST(HistoryRows, AMonthsVarianceOnEachDayIsRefused) {
  std::vector<DayBar> days = CleanDays();
  for (DayBar& day : days) day.variance *= 10;
  EXPECT_TRUE(
      Contains(ErrorOf([&] { ReadText(VarianceText(days)); }), "times what its closes show"));
}

TEST(HistoryRows, ADayGivenTwiceIsABadRowInOneFileOrTwo) {
  std::vector<DayBar> days = CleanDays();
  days.push_back(days[kMiddle]);
  EXPECT_EQ(ReadText(OhlcText(days), {.strict = true}).events.size(), 200U) << "the same values";
  days.back().high *= 1.001;
  EXPECT_TRUE(Contains(ReadText(OhlcText(days)).skipped, "first on line 102"));
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(OhlcText(days), {.strict = true}); }),
                       "data.csv, line 202: a day given twice"));

  const TempFolder folder;
  const std::vector paths{folder.Write("a.csv", OhlcText(CleanDays())),
                          folder.Write("b.csv", OhlcText({days[kMiddle - 1], days.back()}))};
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadPaths(paths, {.strict = true}); }),
                       "b.csv, line 3: a day given twice"));
  EXPECT_EQ(FileSet(paths, {}).ReadHistory().begin()->second,
            FileSet(std::vector{paths[0]}, {}).ReadHistory().begin()->second);
}

TEST(HistoryRows, AnAbsurdRowIsSkippedAndCostsNoOther) {
  const std::vector<std::function<void(DayBar&)>> faults{
      [](DayBar& day) { day.close *= 100; },
      [](DayBar& day) { day.open /= 100; },
      [](DayBar& day) { day.low = 0; },
      [](DayBar& day) { day.low /= 10; },
      [](DayBar& day) { day.high *= 2; },
      [](DayBar& day) { day.Scale(100); },
      [](DayBar& day) { std::swap(day.high, day.low); }};
  for (const auto& spoil : faults) {
    std::vector<DayBar> days = CleanDays();
    spoil(days[kMiddle]);
    const FileContents file = ReadText(OhlcText(days));
    EXPECT_TRUE(Contains(file.skipped, "(line 102"));
    EXPECT_EQ(file.events.size(), 199U);
    EXPECT_LT(DayAt(file, kMiddle).variance, 0.003);
  }
}

TEST(HistoryUnits, AVolatilityIsSquaredInEveryScale) {
  for (const auto& [unit, number] : {std::pair(VarianceUnit::kVolatility, std::sqrt(252.0)),
                                     {VarianceUnit::kVolatility, std::sqrt(252.0) / 100},
                                     {VarianceUnit::kVolatility, 0.01},
                                     {VarianceUnit::kDailyVolatility, 0.01},
                                     {VarianceUnit::kDailyVolatility, 1}}) {
    const std::string text = fmt::format("date,volatility\n2024-03-13,{}\n", number);
    EXPECT_NEAR(DayAt(ReadText(text, {.variance_unit = unit}), 0).variance, 1e-4, 1e-15) << number;
  }
}

TEST(HistoryRows, RealFilesHaveNoBadRowAndOnlyTheirTrueSplits) {
  SKIP_WITHOUT_REAL_DATA();
  for (const char* name :
       {"daily/spx_history.csv", "daily/spx_ohlc.csv", "daily/SP500RM.csv", "daily/SPYRM.csv",
        "markets/aapl_ohlc_2016-2026.csv.gz", "markets/spy_ohlc_2016-2026.csv.gz",
        "markets/spx_ohlc_2016-2026.csv.gz", "layouts/alphavantage_aapl_daily.csv.gz"}) {
    const FileContents file = ReadPaths({RealData(name)});
    EXPECT_EQ(file.skipped, "") << name;
    std::string splits;
    for (std::size_t i = 0; i < file.events.size(); ++i) {
      const DailyRecord day = DayAt(file, i);
      EXPECT_NE(day.doubt, Doubt::kUnclearMove) << name;
      if (day.split != 0 && day.split != 1)
        splits += fmt::format("{} {:g};", FormatDate(day.date), day.split);
    }
    EXPECT_EQ(splits, std::string_view(name).starts_with("layouts")
                          ? "2000-06-21 2;2005-02-28 2;2014-06-09 7;"
                          : "");
  }
}

}  // namespace
}  // namespace volmon
