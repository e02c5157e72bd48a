#include <algorithm>

#include "tests/support/chains.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

Time Close() { return At("2024-03-13 16:00"); }

std::vector<int> Months(int count) {
  std::vector<int> days;
  for (int month = 1; month <= count; ++month) days.push_back(30 * month);
  return days;
}

double Cdf(double z) { return std::erfc(-z / std::sqrt(2)) / 2; }

TEST(Swaps, UnderBlackScholesEveryContractHasItsClosedForm) {
  EngineBench bench;
  bench.Send(Close(), ChainOf(BlackModel(0.2, 0.04), Close(), {20, 50, 130, 250, 400, 560}));
  for (int month = 1; month <= 18; ++month) {
    EXPECT_NEAR(bench.NumberAt(Close(), MetricNamed(fmt::format("swap.{}m", month))), 20, 0.01)
        << month;
    if (month > 1) {
      EXPECT_NEAR(bench.NumberAt(Close(), MetricNamed(fmt::format("forward.{}m", month))), 20, 0.02)
          << month;
    }
  }
  const double years = 360 / 365.0;
  const double s = 0.2 * std::sqrt(years);
  const double down = 2 * (Cdf(-s / 2) + (s * s / 2 - 1) * Cdf(s / 2) +
                           s * std::exp(-s * s / 8) / std::sqrt(2 * M_PI));
  EXPECT_NEAR(bench.NumberAt(Close(), kSwap12mDown), 100 * std::sqrt(down / years), 0.02);
  EXPECT_NEAR(bench.NumberAt(Close(), kSwap12mUp), 100 * std::sqrt((s * s - down) / years), 0.02);
  EXPECT_NEAR(bench.NumberAt(Close(), kSwap12mSvix), 100 * std::sqrt(std::expm1(s * s) / years),
              0.02);
  EXPECT_NEAR(bench.NumberAt(Close(), kSwap12mSkew), 0, 0.01);
}

TEST(Swaps, UnderHestonTheyHaveTheirClosedForms) {
  const Bates heston{2, 0.05, 0.5, -0.7};
  // The expected integrated variance. With the price as numeraire, reversion is kappa - rho sigma.
  const auto integral = [](double kappa, double years) {
    const double theta = 2 * 0.05 / kappa;
    return theta * years + (0.02 - theta) * (1 - std::exp(-kappa * years)) / kappa;
  };
  EngineBench bench;
  bench.Send(Close(), ChainOf(BatesModel(heston, 0.02), Close(), Months(18)));
  for (int month = 1; month <= 18; ++month) {
    const double years = 30 * month / 365.0;
    const auto at = [&](const char* form) {
      return bench.NumberAt(Close(), MetricNamed(fmt::format(fmt::runtime(form), month)));
    };
    const double variance = integral(2, years);
    EXPECT_NEAR(at("swap.{}m"), 100 * std::sqrt(variance / years), 0.02) << month;
    if (month > 1) {
      EXPECT_NEAR(at("forward.{}m"),
                  100 * std::sqrt((variance - integral(2, years - 30 / 365.0)) * 365 / 30), 0.15)
          << month;
    }
    if (month != 1 && month != 3 && month != 6 && month != 12) continue;
    EXPECT_NEAR(at("swap.{}m.skew"),
                3 * (integral(2.35, years) - variance) / std::pow(variance, 1.5), 0.03)
        << month;
    const double second_moment = heston.Characteristic({0, -2}, 0.02, years).real();
    EXPECT_NEAR(at("swap.{}m.svix"), 100 * std::sqrt((second_moment - 1) / years), 0.02) << month;
  }
}

TEST(Swaps, TheBandIsWhatTheSpreadsAddOverTheQuotedStrikes) {
  EngineBench bench;
  bench.Send(Close(), QuotesOf(MakeLadder(BlackModel(0.2)(30 / 365.0), 4500, 5500, 10, 0.5),
                               Close() + Days(30)));
  const double half_band = 1e4 * 2 * 0.5 * (1 / 4500.0 - 1 / 5500.0) * 365 / 30;
  EXPECT_NEAR(std::pow(bench.NumberAt(Close(), kSwap1mAsk), 2) -
                  std::pow(bench.NumberAt(Close(), kSwap1m), 2),
              half_band, 1e-3);
  EXPECT_NEAR(std::pow(bench.NumberAt(Close(), kSwap1m), 2) -
                  std::pow(bench.NumberAt(Close(), kSwap1mBid), 2),
              half_band, 1e-3);
}

TEST(Swaps, TheyAreNeverExtrapolated) {
  EngineBench bench;
  bench.Send(Close(), ChainOf(BlackModel(0.2), Close(), {40, 95}));
  for (const Metric metric : {kSwap1m, kSwap4m, kForward2m})
    EXPECT_FALSE(bench.At(Close(), metric).ok());
  EXPECT_TRUE(bench.At(Close(), kForward3m).ok());
}

TEST(Swaps, AnExpiryListedLessFarDownGivesTheSameSwap) {
  const Model model = BatesModel({1.5, 0.06, 0.9, -0.75}, 0.04);
  EngineBench deep;
  deep.Send(Close(), ChainOf(model, Close(), {330, 360}));
  EngineBench shallow;
  for (const Quote& quote : ChainOf(model, Close(), {330, 360})) {
    if (quote.strike >= 3000 || quote.expiry < Close() + Days(340)) shallow.Send(Close(), quote);
  }
  EXPECT_NEAR(shallow.NumberAt(Close(), kSwap12m), deep.NumberAt(Close(), kSwap12m), 0.1);
}

// Closes that go 100, 101, 100, ... up to 13 March 2024.
EngineOptions Holding(std::string_view start, std::string_view maturity) {
  std::vector<DailyRecord> history = MakeHistory(On("2024-03-13"), 40);
  for (std::size_t i = 0; i < history.size(); ++i) history[i].close = i % 2 == 1 ? 100 : 101;
  return {.history = {{Symbol(), history}},
          .positions = {{"mine", Symbol("SPX"), On(start), On(maturity), {18}, 100'000}}};
}

double Profit(double variance, double trading_days) {
  return 100'000 / 36.0 * (1e4 * variance * 252 / trading_days - 18 * 18);
}

// The floating leg of a rise from 100 to 101 and the fall back.
constexpr double kRoundTrip = 2 * 0.01 * 0.01 / 1.01;

TEST(RunningSwaps, AreWorthTheAccruedAndTheRemainingVarianceDiscounted) {
  EngineBench bench(Holding("2024-02-28", "2024-04-12"));  // 10 trading days gone, 21 to go.
  bench.Send(Close(), ChainOf(BlackModel(0.25, 0.05), Close(), {20, 50}));
  const double years = 30 / 365.0;
  EXPECT_NEAR(bench.NumberAt(Close(), kPositionsProfit) /
                  (std::exp(-0.05 * years) * Profit(5 * kRoundTrip + 0.0625 * years, 31)),
              1, 1e-3);
}

TEST(RunningSwaps, OneThatHasMaturedNeedsNoOptions) {
  EngineBench bench(Holding("2024-02-28", "2024-03-11"));
  bench.Send(Close(), TimeMark{});
  EXPECT_NEAR(bench.NumberAt(Close(), kPositionsProfit), Profit(4 * kRoundTrip, 8), 1e-6);
}

TEST(RunningSwaps, OneThatHasNotStartedIsWorthTheForwardVariance) {
  EngineBench bench(Holding("2024-04-12", "2024-05-10"));
  bench.Send(Close(), ChainOf(BlackModel(0.25), Close(), {20, 70}));
  EXPECT_NEAR(bench.NumberAt(Close(), kPositionsProfit) / Profit(0.0625 * 28 / 365, 20), 1, 2e-3);
}

TEST(RunningSwaps, TicksAccrueLiveAndCarryOverTheClose) {
  EngineBench bench(Holding("2024-03-11", "2024-03-15"));
  for (const auto& [date, price] :
       {std::pair("2024-03-14", 101.0), std::pair("2024-03-15", 100.0)}) {
    const Session session = Calendar().HoursOn(On(date));
    for (int minute = 1; minute <= 390; ++minute)
      bench.Price(session.open + minute * 1min, price, "SPX");
  }
  EXPECT_NEAR(bench.NumberAt(At("2024-03-15 16:00"), kPositionsProfit), Profit(2 * kRoundTrip, 4),
              1e-6);
}

TEST(RunningSwaps, MissingClosesGiveNoValueRatherThanTooLittleVariance) {
  EngineBench bench(Holding("2023-06-01", "2024-03-11"));
  bench.Send(Close(), TimeMark{});
  EXPECT_FALSE(bench.At(Close(), kPositionsProfit).ok());
  const auto reading = std::ranges::find(bench.readings(), Family::kPositions, &Reading::family);
  EXPECT_TRUE(Contains(reading->items.at(0).note, "--history"));
}

}  // namespace
}  // namespace volmon
