#include <array>
#include <random>

#include <gtest/gtest.h>

#include "engine/surface/market_fit.h"
#include "engine/surface/parity_forward.h"
#include "engine/surface/wing_quotes.h"
#include "feeds/simulator/price_path.h"
#include "tests/support/model_bench.h"

namespace volmon {
namespace {

using enum Metric;

struct Spoiler {
  const char* name;
  BidAsk (*spoil)(BidAsk);
};

constexpr auto kSpoilers = std::to_array<Spoiler>({
    {"placeholder ask",
     [](BidAsk q) {
       return BidAsk{q.bid, 199'999.99, true};
     }},
    {"stub bid",
     [](BidAsk q) {
       return BidAsk{std::min(q.bid, 0.05), q.ask, true};
     }},
    {"no bid and a tiny ask",
     [](BidAsk) {
       return BidAsk{0, 0.05, true};
     }},
    {"stale",
     [](BidAsk q) {
       return BidAsk{1.6 * q.bid, 1.6 * q.ask, true};
     }},
    {"times 10",
     [](BidAsk q) {
       return BidAsk{10 * q.bid, 10 * q.ask, true};
     }},
    {"over 10",
     [](BidAsk q) {
       return BidAsk{q.bid / 10, q.ask / 10, true};
     }},
    {"times 100",
     [](BidAsk q) {
       return BidAsk{100 * q.bid, 100 * q.ask, true};
     }},
    {"over 100",
     [](BidAsk q) {
       return BidAsk{q.bid / 100, q.ask / 100, true};
     }},
});

TEST(ParityForward, NoOneBadQuoteMovesIt) {
  const Ladder clean = MakeLadder(FlatPricer(5012, 0.05), 4500, 5500, 25, 0.5);
  for (const auto& [name, spoil] : kSpoilers) {
    for (std::size_t row = 0; row < clean.size(); ++row) {
      for (const auto side : {&StrikeQuotes::call, &StrikeQuotes::put}) {
        Ladder ladder = clean;
        ladder[row].*side = spoil(ladder[row].*side);
        EXPECT_NEAR(ParityForward(ladder, 1).value(), 5012, 1e-6) << name << " at " << row;
      }
    }
  }
}

TEST(ParityForward, StubBidsOnEveryOptionInTheMoneyKeepItWithinTheSpread) {
  Ladder ladder = MakeLadder(FlatPricer(5012, 0.05), 4000, 6000, 25, 0.1);
  for (StrikeQuotes& row : ladder) {
    if (row.strike < 5000) row.call.bid = 0.05;
  }
  EXPECT_NEAR(ParityForward(ladder, 1).value(), 5012, 1e-6);
  for (StrikeQuotes& row : ladder) {
    BidAsk& in_the_money = row.strike < 5012 ? row.call : row.put;
    in_the_money.bid = 0.05;
  }
  EXPECT_NEAR(ParityForward(ladder, 1).value(), 5012, 0.21);
}

TEST(ParityForward, SeveralFarPairsThatLookAtTheMoneyAreOutvoted) {
  Ladder ladder = MakeLadder(FlatPricer(5012, 0.05), 4000, 6000, 25, 0.1);
  for (const std::size_t row : {20, 21, 22, 23}) ladder[row].call = ladder[row].put;
  EXPECT_NEAR(ParityForward(ladder, 1).value(), 5012, 1e-6);
}

TEST(BadQuotes, TheFitWithstandsAnyOneThatNoScreenHasRemoved) {
  const Ladder clean =
      LaddersOf(BatesModel(World::kRiskNeutral, 0.03), {30}, 3000, 6000, 50).at(30);
  const auto measure = [](const Ladder& ladder) {
    SmileQuotes smile = PrepareSmile(ladder, ParityForward(ladder, 1).value(), 1);
    smile.put_wing = PutWing(smile);
    const Mixture law = FitMarket(smile).optional().value().law;
    return std::array{law.Price(0), law.Variance().value,
                      law.Variance().value + smile.half_band.variance.value};
  };
  const std::array expected = measure(clean);
  for (const auto& [name, spoil] : kSpoilers) {
    for (std::size_t row = 0; row < clean.size(); ++row) {
      Ladder ladder = clean;
      BidAsk& quote = ladder[row].strike < 5002 ? ladder[row].put : ladder[row].call;
      quote = spoil(quote);
      const std::array measures = measure(ladder);
      for (std::size_t i = 0; i < measures.size(); ++i)
        EXPECT_NEAR(measures[i] / expected[i], 1, 0.01) << name << " at " << ladder[row].strike;
    }
  }
}

TEST(BadQuotes, AFewInEachExpiryBarelyMoveAFigure) {
  const Ladders clean = LaddersOf(BatesModel(World::kRiskNeutral, 0.03), {23, 37}, 3000, 6000, 25);
  const ModelOptions options{.on_demand = {Family::kSurface, Family::kSwaps, Family::kKernel}};
  const ModelBench expected(clean, options);
  EXPECT_EQ(expected.Number(kFitRejected), 0);
  std::mt19937 random(17);  // NOLINT(cert-msc51-cpp)
  for (int trial = 0; trial < 200; ++trial) {
    Ladders ladders = clean;
    for (auto& [days, ladder] : ladders) {
      for (int count = 0; count < 3; ++count) {
        // Half of the trials keep to the strikes at the money, which weigh most.
        const std::size_t row = trial % 2 == 0 ? 75 + random() % 10 : random() % ladder.size();
        const auto side = random() % 2 == 0 ? &StrikeQuotes::call : &StrikeQuotes::put;
        ladder[row].*side = kSpoilers[random() % kSpoilers.size()].spoil(clean.at(days)[row].*side);
      }
    }
    const ModelBench bench(ladders, options);
    for (const auto& [metric, gap] : {std::pair(kIvAtm, 0.03),
                                      {kIvRr25, 0.05},
                                      {kIvBf25, 0.03},
                                      {kQVol, 0.05},
                                      {kQSkew, 0.05},
                                      {kSwap1m, 0.05},
                                      {kSwap1mBid, 0.05},
                                      {kSwap1mAsk, 0.05},
                                      {kKernel90, 0.01},
                                      {kErp1m, 0.05}}) {
      EXPECT_NEAR(bench.Number(metric), expected.Number(metric), gap)
          << InfoOf(metric).name << " in trial " << trial;
    }
  }
}

TEST(BadQuotes, AnExpiryThatNoSmileFitsHasNoValue) {
  Ladders ladders = LaddersOf(BlackModel(0.2), {30}, 4000, 6000, 25);
  std::mt19937 random(3);  // NOLINT(cert-msc51-cpp)
  for (StrikeQuotes& row : ladders[30]) {
    const double noise = 0.3 + static_cast<double>(random() % 140) / 100;
    const double change = (noise - 1) * std::min(row.call.bid, row.put.bid);
    row.call = {row.call.bid + change, row.call.ask + change, true};
    row.put = {row.put.bid + change, row.put.ask + change, true};
  }
  for (const SurfaceMethod method : {SurfaceMethod::kAuto, SurfaceMethod::kSvi}) {
    const ModelBench bench(ladders, {.surface = method});
    for (const Metric metric : {kIvAtm, kQVol, kSwap1m, kKernel90, kHestonVol})
      EXPECT_EQ(bench[metric].status, Status::kNoFit) << InfoOf(metric).name;
  }
}

}  // namespace
}  // namespace volmon
