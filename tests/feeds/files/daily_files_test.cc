#include <cmath>

#include "feeds/files/daily_values.h"
#include "feeds/files/file_set.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

DailyRecord LastDay(const FileContents& file) {
  return std::get<DailyRecord>(file.events.back().body);
}

RateHistory Rates(const std::vector<std::string>& texts) {
  const TempFolder folder;
  for (const std::string& text : texts)
    folder.Write(std::to_string(&text - texts.data()) + ".csv", text);
  return FileSet(std::vector{folder.Path()}, {}).ReadRates();
}

double YieldOn(const RateHistory& rates, std::string_view today, int days) {
  const RateCurve* curve = rates.CurveFor(On(today));
  return curve == nullptr ? -1 : 2 * std::expm1(curve->RateTo(curve->date() + Days(days)) / 2);
}

TEST(HistoryFiles, SaysWhichUnitItTook) {
  const FileContents decimal = ReadText("date,rv,close\n2024-03-13,0.00005,5100\n");
  EXPECT_EQ(LastDay(decimal), (DailyRecord{On("2024-03-13"), 5e-5, 5100}));
  EXPECT_TRUE(Contains(decimal.notes, "as a decimal"));
  const FileContents percent = ReadText("Date,RV\n2024-03-13,0.5\n");
  EXPECT_DOUBLE_EQ(LastDay(percent).variance, 5e-5);
  EXPECT_TRUE(Contains(percent.notes, "percent squared"));
}

TEST(HistoryFiles, QuarticityInAnUnknownUnitIsScaledToTheVariance) {
  const DailyRecord day = LastDay(ReadText(
      "date,RV,RQ,RVn\n2024-03-11,1,0.0005,1\n2024-03-12,1,0.0005,1\n2024-03-13,2,0.004,0.5\n"));
  EXPECT_DOUBLE_EQ(day.downside, 0.5e-4);
  EXPECT_DOUBLE_EQ(day.quarticity, 8e-8);
}

TEST(HistoryFiles, AnUnclearUnitStopsAndNamesTheOption) {
  const std::string text = "date,rv\n2024-03-13,0.0252\n";
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text); }), "--variance-unit"));
  EXPECT_DOUBLE_EQ(LastDay(ReadText(text, {.variance_unit = VarianceUnit::kAnnualised})).variance,
                   1e-4);
}

TEST(HistoryFiles, OhlcGivesGarmanKlassPlusTheOvernightReturn) {
  const DailyRecord day =
      LastDay(ReadText("Date,Open,High,Low,Close\n2024-03-13 00:00:00-04:00,101,104,99,103\n"
                       "2024-03-12 00:00:00-04:00,98,100,97,100\n"));
  EXPECT_EQ(day.date, On("2024-03-13"));
  EXPECT_TRUE(day.from_range);
  EXPECT_NEAR(day.variance,
              0.5 * std::pow(std::log(104 / 99.0), 2) -
                  0.386294 * std::pow(std::log(103 / 101.0), 2) + std::pow(std::log(1.01), 2),
              1e-9);
}

TEST(RateFiles, ABlankRowOrMaturityLeavesTheLastUsableCurve) {
  const RateHistory rates =
      Rates({"Date,1 Mo,1.5 Month,2 Mo,3 "
             "Mo\n03/15/2024,5.2,9,,5.4\n03/14/2024,,,,\n03/13/2024,5.3,9,5.35,5.5\n"});
  EXPECT_NEAR(YieldOn(rates, "2024-03-15", 30), 0.053, 1e-12);
  EXPECT_NEAR(YieldOn(rates, "2024-03-18", 60), 0.052 + 0.002 * 30 / 61, 1e-12);
}

TEST(RateFiles, FredsSeriesAreGatheredFromAFileEach) {
  const RateHistory rates = Rates(
      {"observation_date,DGS1MO\n2024-03-13,5.3\n2024-03-14,.\n", "DATE,DGS1\n2024-03-13,5.0\n"});
  EXPECT_NEAR(YieldOn(rates, "2024-03-15", 30), 0.053, 1e-12);
  EXPECT_NEAR(YieldOn(rates, "2024-03-15", 365), 0.05, 1e-12);
}

TEST(RateFiles, YieldsAsDecimalsAreRefusedWithTheUnit) {
  EXPECT_TRUE(Contains(ErrorOf([] { Rates({"Date,1 Mo,10 Yr\n2024-03-13,0.053,0.042\n"}); }),
                       "must be in percent"));
}

TEST(RateFiles, AnotherKindOfFileIsNamedForWhatItIs) {
  EXPECT_TRUE(Contains(ErrorOf([] { Rates({"date,rv\n2024-03-13,0.0001\n"}); }),
                       "holds daily history, not Treasury yields"));
}

TEST(DailyValues, AreFoundInAnyOrderAndAmongOtherColumns) {
  const TempFolder folder;
  const std::map<Date, double> expected{{On("2024-03-13"), 13.75}};
  for (const char* text :
       {"observation_date,VIXCLS\n2024-03-13,13.75\n2024-03-14,.\n",
        "value,date\n13.75,2024-03-13\n", "id;Close;Date\n1;13,75;13.03.2024\n"}) {
    EXPECT_EQ(ReadDailyValues(folder.Write("index.csv", text), {}), expected) << text;
  }
  EXPECT_FALSE(ReadDailyValues(
      folder.Write("index.csv", "date,open,high,low,close\n2024-03-13,1,1,1,1\n"), {}));
}

TEST(DailyValues, AMissingFileIsCalledThat) {
  const TempFolder folder;
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadDailyValues(folder.Path("AAA.csv"), {}); }),
                       "AAA.csv: no such file"));
}

}  // namespace
}  // namespace volmon
