#include "market/rate_curve.h"

#include <cmath>

#include <gtest/gtest.h>

#include "tests/support/markets.h"

namespace volmon {
namespace {

double YieldOf(double rate) { return 2 * std::expm1(rate / 2); }

// The worked example of Cboe's Volatility Index Mathematics Methodology.
TEST(RateCurve, GivesCboesPublishedRates) {
  const RateCurve curve(On("2022-09-26"), {{30, 0.0003},
                                           {60, 0.0002},
                                           {91, 0.0004},
                                           {182, 0.0005},
                                           {365, 0.0008},
                                           {730, 0.0011},
                                           {1095, 0.0022},
                                           {1825, 0.0059},
                                           {2555, 0.01},
                                           {3650, 0.0137},
                                           {7300, 0.0203},
                                           {10950, 0.0221}});
  EXPECT_NEAR(curve.RateTo(On("2022-10-21")), 0.00031664, 5e-9);
  EXPECT_NEAR(curve.RateTo(On("2022-10-28")), 0.00028797, 5e-9);
}

TEST(RateCurve, PassesThroughItsYieldsAndNeverOvershootsThem) {
  const Date today = On("2024-01-02");
  const RateCurve curve(today, {{91, 0.05}, {30, 0.01}, {182, 0.05}, {365, 0.02}});
  EXPECT_NEAR(YieldOf(curve.RateTo(today + Days(91))), 0.05, 1e-15);
  EXPECT_NEAR(YieldOf(curve.RateTo(today + Days(130))), 0.05, 1e-15);
  EXPECT_NEAR(YieldOf(curve.RateTo(today + Days(5000))), 0.02, 1e-15);
}

TEST(RateHistory, UsesTheLastCurveBeforeTodayWhileItIsRecent) {
  const RateHistory history({{On("2024-01-03"), {{30, 0.03}}}, {On("2024-01-02"), {{30, 0.02}}}});
  EXPECT_EQ(history.CurveFor(On("2024-01-02")), nullptr);
  EXPECT_EQ(history.CurveFor(On("2024-01-03"))->date(), On("2024-01-02"));
  EXPECT_EQ(history.CurveFor(On("2024-01-08"))->date(), On("2024-01-03"));
  EXPECT_EQ(history.CurveFor(On("2024-06-01")), nullptr);
}

}  // namespace
}  // namespace volmon
