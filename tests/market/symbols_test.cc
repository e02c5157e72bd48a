#include "base/text.h"
#include "market/contracts.h"
#include "market/option_symbol.h"
#include "market/roots.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

TEST(OptionSymbol, ReadsEverySpelling) {
  const OptionSymbol call{Symbol("SPXW"), On("2018-01-31"), Right::kCall, 2702.5};
  for (const char* text : {"SPXW180131C02702500", "SPXW  180131C02702500", "O:SPXW180131C02702500",
                           "spxw180131c02702500", "SPXW 180131C2702500", ".SPXW180131C2702.5",
                           "18 Jan 2702.50 (SPXW1831A2702.5-E)"}) {
    EXPECT_EQ(ParseOptionSymbol(text), call) << text;
  }
  EXPECT_EQ(ParseOptionSymbol("11 Mar 400.00 (SPX1119O400-E)"),
            (OptionSymbol{Symbol("SPX"), On("2011-03-19"), Right::kPut, 400}));
  EXPECT_EQ(ParseOptionSymbol("BTC-5AUG23-58000-P"),
            (OptionSymbol{Symbol("BTC"), On("2023-08-05"), Right::kPut, 58000}));
  EXPECT_EQ(ParseOptionSymbol("XRP_USDC-30JUN23-0d625-C").value().strike, 0.625);
}

TEST(OptionSymbol, RefusesWhatIsNotOne) {
  for (const char* text :
       {"", "SPX", "ESU4", "SPXW181331C02700000", "SPXW180131X02700000", "180131C02700000",
        "SPXW180131C00000000", "BTC-PERPETUAL", "BTC-CS-5AUG23-58000_60000"}) {
    EXPECT_FALSE(ParseOptionSymbol(text)) << text;
  }
}

TEST(Roots, FuturesAndAliasesBelongToTheirUnderlying) {
  for (const char* text : {"ES", "/ES", "ESU4", "ESZ24", "ESH2026", "MESM5", "ES.c.0", "ES1!",
                           "ES=F", "^GSPC", "SPXW", "_SPX"}) {
    EXPECT_EQ(UnderlyingOf(Symbol(text)).view(), "SPX") << text;
  }
  EXPECT_EQ(UnderlyingOf(Symbol("NQZ4")).view(), "NDX");
  EXPECT_EQ(UnderlyingOf(Symbol("CLZ4")).view(), "CL");
  EXPECT_EQ(UnderlyingOf(Symbol("BTC-PERPETUAL")).view(), "BTC");
  EXPECT_EQ(UnderlyingOf(Symbol("SPY")).view(), "SPY");
}

Time ExpiryOf(const Listing& listing) {
  const Markets markets;
  return ContractResolver(markets).Resolve(listing, 100, Right::kCall).quote.expiry;
}

TEST(Contracts, TheRootDecidesWhenAnOptionEnds) {
  EXPECT_EQ(ExpiryOf({Symbol("SPX"), {}, On("2024-03-15")}), At("2024-03-15 09:30"));
  EXPECT_EQ(ExpiryOf({Symbol("SPXW"), {}, On("2024-03-15"), Settlement::kAm}),
            At("2024-03-15 16:00"));
  EXPECT_EQ(ExpiryOf({Symbol("SPXW"), {}, On("2024-11-29")}), At("2024-11-29 13:00"));
  EXPECT_EQ(ExpiryOf({Symbol("SPY"), {}, On("2024-03-15")}), At("2024-03-15 16:00"));
  EXPECT_EQ(ExpiryOf({Symbol("BTC"), {}, On("2024-03-16")}), At("2024-03-16 08:00Z"));
}

TEST(Contracts, WithoutARootOnlyTheMonthlyEndsInTheMorning) {
  EXPECT_EQ(ExpiryOf({{}, Symbol("SPX"), On("2011-09-17")}), At("2011-09-16 09:30"));
  EXPECT_EQ(ExpiryOf({{}, Symbol("SPX"), On("2014-04-19")}), At("2014-04-17 09:30"));
  EXPECT_EQ(ExpiryOf({{}, Symbol("SPX"), On("2024-03-15")}), At("2024-03-15 09:30"));
  EXPECT_EQ(ExpiryOf({{}, Symbol("SPX"), On("2024-03-22")}), At("2024-03-22 16:00"));
}

TEST(Symbol, CannotCarryAFormulaOrMarkup) {
  for (const char* text :
       {"=1+1", "-2", "+A", "A,B", "<b>", "A\"B", "A\nB", "ABCDEFGHIJKLMNOPQRSTUVWX"}) {
    EXPECT_FALSE(Symbol::Parse(text)) << text;
  }
}

TEST(Text, PrintableKeepsLettersAndEscapesControls) {
  EXPECT_EQ(Printable("caf\xc3\xa9\x1b[2J\n\xff"), "caf\xc3\xa9\\x1b[2J\\x0a\\xff");
}

}  // namespace
}  // namespace volmon
