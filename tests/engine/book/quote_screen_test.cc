#include "engine/book/quote_screen.h"

#include <algorithm>
#include <random>
#include <string>

#include <fmt/core.h>

#include "engine/book/chain_screen.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

class Screen : public testing::Test {
 protected:
  StrikeQuotes& AtStrike(double strike) {
    return *std::ranges::find(ladder_, strike, &StrikeQuotes::strike);
  }

  ScreenedChain Screened() const {
    return ChainScreen().Screen({{.ladder = std::make_shared<const Ladder>(ladder_)}});
  }

  // Such as "4700P wide, 5800C order".
  std::string LeftOut() const {
    const std::map<QuoteFault, std::string> words{{QuoteFault::kWideSpread, "wide"},
                                                  {QuoteFault::kOutOfOrder, "order"},
                                                  {QuoteFault::kOffParity, "parity"}};
    std::string text;
    for (const LeftOutQuote& quote : Screened().left_out) {
      text += fmt::format("{}{}{} {}", text.empty() ? "" : ", ", quote.strike,
                          quote.right == Right::kCall ? 'C' : 'P', words.at(quote.fault));
    }
    return text;
  }

  Ladder ladder_ = MakeLadder(FlatPricer(5012, 0.06), 3500, 6500, 25, 0.1);
};

TEST_F(Screen, PassesCleanQuotesAtAnyRateAndSpread) {
  EXPECT_EQ(LeftOut(), "");
  ladder_ = MakeLadder(FlatPricer(5012, 0.5, 0.82), 200, 15'000, 200, 5);
  EXPECT_EQ(LeftOut(), "");
  ladder_ = MakeLadder(FlatPricer(5012, 0.004), 4000, 6000, 5, 0);
  EXPECT_EQ(LeftOut(), "");
}

TEST_F(Screen, LeavesOutPlaceholderAsksAloneAndInRuns) {
  AtStrike(4700).put.ask = 199'999.99;
  EXPECT_EQ(LeftOut(), "4700P wide");
  for (double strike = 4500; strike < 4700; strike += 25) AtStrike(strike).put.ask = 199'999.99;
  EXPECT_EQ(Screened().left_out.size(), 9U);
}

TEST_F(Screen, BlamesAStalePriceAndNotItsNeighbours) {
  AtStrike(5800).put = AtStrike(5800).call;
  AtStrike(4600).put = AtStrike(4900).put;
  AtStrike(3500).put = {8, 8.2, true};
  EXPECT_EQ(LeftOut(), "3500P order, 4600P order, 5800P order");
}

TEST_F(Screen, LeavesOutAPriceInOrderThatGivesAnotherForward) {
  AtStrike(5400).put.bid += 35;
  AtStrike(5400).put.ask += 35;
  EXPECT_EQ(LeftOut(), "5400P parity");
}

TEST_F(Screen, LeavesOutAWholeSideOfStubBids) {
  std::size_t stubs = 0;
  for (StrikeQuotes& row : ladder_) {
    if (row.strike > 5000) break;
    row.call.bid = 0.05;
    ++stubs;
  }
  const ScreenedChain screened = Screened();
  EXPECT_EQ(screened.left_out.size(), stubs);
  EXPECT_EQ(screened.quotes, 2 * std::ssize(ladder_));
  EXPECT_FALSE(screened.expiries[0].ladder->front().call.listed);
  EXPECT_TRUE(screened.expiries[0].ladder->front().put.listed);
}

TEST_F(Screen, FollowingChangesFindsWhatAFreshScreenDoes) {
  const Ladder clean = MakeLadder(FlatPricer(5012, 0.06), 4300, 5700, 25, 0.1);
  int faults = 0;
  for (unsigned seed = 1; seed <= 12; ++seed) {
    std::mt19937 random(seed);
    ladder_ = clean;
    QuoteScreen screen;
    screen.Update(ladder_);
    for (int step = 0; step < 3000; ++step) {
      const std::size_t row = random() % clean.size();
      const Right right = random() % 2 == 0 ? Right::kCall : Right::kPut;
      BidAsk quote = SideOf(clean[row], right);
      const auto mishap = random() % (3 * seed * seed + 2);
      if (mishap == 0) quote.ask += 500;
      if (mishap == 1) quote = SideOf(clean[random() % clean.size()], right);
      if (mishap == 2 || random() % 4 < seed % 4) quote = {};
      BidAsk& side = right == Right::kCall ? ladder_[row].call : ladder_[row].put;
      const bool keeps_ask = (side.ask > 0) == (quote.ask > 0);
      side = quote;
      if (keeps_ask) {
        screen.NotePrice(row, right);
      } else {
        screen.NoteAskChange(row, right);
      }
      if (random() % 3 != 0) continue;

      screen.Update(ladder_);
      QuoteScreen fresh;
      fresh.Update(ladder_);
      for (std::size_t i = 0; i < clean.size(); ++i) {
        for (const Right each : {Right::kCall, Right::kPut}) {
          ASSERT_EQ(screen.FaultAt(i, each), fresh.FaultAt(i, each)) << seed << " step " << step;
          if (!fresh.Passes(i, each)) ++faults;
        }
      }
    }
  }
  EXPECT_GT(faults, 5000);
}

}  // namespace
}  // namespace volmon
