#include "engine/surface/parity_forward.h"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/markets.h"

namespace volmon {
namespace {

TEST(ParityForward, StubBidsOnEveryPutNearTheMoneyDoNotMoveIt) {
  Ladder ladder = MakeLadder(FlatPricer(1205, 0.09), 800, 1600, 5, 1.5);
  for (StrikeQuotes& row : ladder) row.put.bid = std::min(row.put.bid, 0.05);
  EXPECT_NEAR(ParityForward(ladder, 1).value(), 1205, 1.5);
}

}  // namespace
}  // namespace volmon
