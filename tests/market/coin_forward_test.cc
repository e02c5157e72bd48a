#include "market/coin_forward.h"

#include <gtest/gtest.h>

#include "tests/support/markets.h"

namespace volmon {
namespace {

TEST(CoinForward, OneStalePutDoesNotSetIt) {
  constexpr double kForward = 62'400;
  CoinLadder ladder;
  for (const StrikeQuotes& row :
       MakeLadder(FlatPricer(kForward, 0.12, 1 / kForward), 50'000, 80'000, 2000, 1e-4))
    ladder[row.strike] = row;
  EXPECT_NEAR(CoinForward(ladder).value(), kForward, 1e-6);
  ladder[74'000].put = ladder[74'000].call;
  EXPECT_NEAR(CoinForward(ladder).value(), kForward, 1e-6);
}

}  // namespace
}  // namespace volmon
