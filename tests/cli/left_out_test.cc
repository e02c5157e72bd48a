#include <cmath>

#include <fmt/core.h>

#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

// Black-Scholes at 20%, but for one placeholder ask.
std::string ChainWithAPlaceholder() {
  std::string text = "time,expiry,strike,right,bid,ask\n";
  for (const auto& [expiry, days] : {std::pair("2025-03-28", 23), std::pair("2025-04-11", 37)}) {
    const Ladder ladder =
        MakeLadder(FlatPricer(5010, 0.2 * std::sqrt(days / 365.0)), 3500, 6500, 25, 0.05);
    for (const Quote& quote : QuotesOf(ladder, {})) {
      const bool is_spoilt = days == 23 && quote.strike == 4700 && quote.right == Right::kPut;
      text += fmt::format("2025-03-05 16:00,{},{},{},{:.2f},{:.2f}\n", expiry, quote.strike,
                          quote.right == Right::kPut ? 'P' : 'C', quote.bid,
                          is_spoilt ? 199'999.99 : quote.ask);
    }
  }
  return text;
}

TEST(Replay, CountsAndListsAQuoteThatItLeavesOut) {
  const TempFolder folder;
  const std::string chain = folder.Write("chain.csv", ChainWithAPlaceholder());
  const Finished table = Volmon({"replay", chain, "--select", "index.30d,screen.quotes"});
  const std::vector<std::string> cells = Split(Split(table.out).at(1), ',');
  EXPECT_NEAR(std::stod(cells.at(2)), 20, 0.05);
  EXPECT_EQ(cells.at(3), "1");
  EXPECT_TRUE(Contains(table.err, "leaves out quotes that are no market"));

  const Finished summary = Volmon({"replay", chain, "--out", folder.Path("report")});
  EXPECT_TRUE(Contains(summary.out, "199999.99  its spread is far wider"));
  EXPECT_TRUE(Contains(summary.out, "Alerts\n  None"));
  EXPECT_TRUE(
      Contains(Slurp(folder.Path("report/screen_left_out.csv")), "2025-03-28T20:00:00Z put,4700,"));
}

}  // namespace
}  // namespace volmon
