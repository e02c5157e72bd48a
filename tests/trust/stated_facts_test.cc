#include <cmath>

#include <fmt/core.h>

#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

// Two days of bars at 100, which split 5-for-4 overnight and open 1% up. Prices alone cannot tell
// so small a split from a fall.
double NightOfBars(std::string_view header, std::string_view before, std::string_view first,
                   std::string_view after) {
  std::string text = fmt::format("time,open,close,{}\n", header);
  for (const int day : {12, 13}) {
    for (int minute = 570; minute < 960; minute += 5) {
      const std::string_view second_day = minute == 570 ? first : after;
      text += fmt::format("2024-03-{0} {1:02}:{2:02},{3},{3},{4}\n", day, minute / 60, minute % 60,
                          day == 12 ? 100 : 80.8, day == 12 ? before : second_day);
    }
  }
  EngineBench bench({}, "XYZ");
  for (const Event& event : ReadText(text, {.underlying = Symbol("XYZ")}).events)
    bench.engine().Apply(event);
  const Value night = bench.At(At("2024-03-13 16:00"), Metric::kRvOvernight);
  EXPECT_EQ(night.reason, "");
  return night.number;
}

TEST(BarSplits, ASplitColumnOrAdjustedClosesKeepASplitOutOfTheNight) {
  const double one_percent = std::pow(std::log(1.01), 2);
  EXPECT_NEAR(NightOfBars("Stock Splits", "0", "1.25", "0"), one_percent, 1e-12);
  EXPECT_NEAR(NightOfBars("Adj Close", "80", "80.8", "80.8"), one_percent, 1e-12);
}

TEST(HistoryUnits, VolatilityInPointsIsNotTakenForPercentSquared) {
  std::string text = "date,rv\n";
  for (const DailyRecord& day : MakeHistory(On("2024-03-12"), 300))
    text += fmt::format("{},{}\n", FormatDate(day.date), 100 * std::sqrt(252 * day.variance));
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text); }), "give --variance-unit"));
}

}  // namespace
}  // namespace volmon
