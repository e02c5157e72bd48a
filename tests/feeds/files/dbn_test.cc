#include "tests/support/dbn.h"

#include <limits>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

TEST(Dbn, TradesBooksAndBarsInEveryVersion) {
  for (const int version : {1, 2, 3}) {
    Dbn dbn(version, {{"ESH4", 7}});
    dbn.Trade(7, "2024-03-13 10:00", 5100.25)
        .Add(0x77, 32, 7, {})
        .Add(0x01, 80, 7,
             {{32, Dbn::When("2024-03-13 10:01")}, {48, Dbn::Price(5101)}, {56, Dbn::Price(5102)}})
        .Add(0x21, 56, 7,
             {{8, Dbn::When("2024-03-13 10:02")}, {16, Dbn::Price(5103)}, {40, Dbn::Price(5104)}})
        .Map(8, "ESM4")
        .Trade(8, "2024-03-13 10:04", 5160);
    const FileContents file = ReadText(dbn.bytes(), {.strict = true});
    EXPECT_EQ(file.prices(), (std::vector{5100.25, 5101.5, 5103.0, 5104.0, 5160.0})) << version;
    EXPECT_EQ(file.events[0],
              (Event{At("2024-03-13 10:00"), Symbol("SPX"), Tick{Symbol("ESH4"), 5100.25, 3}}));
    EXPECT_EQ(file.events[3].time, At("2024-03-13 10:03"));
    EXPECT_EQ(std::get<Tick>(file.events[4].body).instrument.view(), "ESM4");
  }
}

TEST(Dbn, AnOpraOptionIsStillAliveInTheAfternoonOfItsMidnightExpiry) {
  Dbn dbn(3, {});
  dbn.Add(0x13, 520, 9, {{40, Dbn::When("2024-03-13 00:00Z")}, {238, "SPXW  240313P05100000"}})
      .Add(0xc1, 80, 9,
           {{32, Dbn::When("2024-03-13 15:00")},
            {48, Bytes(std::numeric_limits<std::int64_t>::max())},
            {56, Dbn::Price(0.5)}});
  EXPECT_EQ(ReadText(dbn.bytes()).quotes(),
            (std::vector<Quote>{{At("2024-03-13 16:00"), 5100, 0, 0.5, Right::kPut}}));
}

TEST(Dbn, AContinuousSymbolIsAnotherContractAfterItsRoll) {
  Dbn dbn(2, {{"ES.c.0", 7}, {"ES.c.0", 8, 20240314}, {"ESH4-ESM4", 9}});
  dbn.Trade(7, "2024-03-13 10:00", 5100)
      .Trade(9, "2024-03-13 10:00", 60)
      .Trade(8, "2024-03-14 10:00", 5160);
  const std::vector<Event> events = ReadText(dbn.bytes()).events;
  ASSERT_EQ(events.size(), 2U);
  EXPECT_EQ(events[1].underlying.view(), "SPX");
  EXPECT_NE(std::get<Tick>(events[0].body).instrument, std::get<Tick>(events[1].body).instrument);
}

TEST(Dbn, DamageAndUnknownVersionsAreErrors) {
  const std::string bytes = Dbn(2, {{"ESH4", 7}}).Trade(7, "2024-03-13 10:00", 5100).bytes();
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(bytes.substr(0, bytes.size() - 1)); }), "cut short"));
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(bytes + std::string(8, '\0')); }), "damaged"));
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(Dbn(4, {}).bytes()); }), "version 4"));
}

TEST(Dbn, ARealFileHasItsKnownTrades) {
  SKIP_WITHOUT_REAL_DATA();
  const std::vector<double> prices =
      ReadPaths({RealData("dbn/es.trades_2024-07-01.dbn.zst")}).prices();
  ASSERT_EQ(prices.size(), 120U);
  EXPECT_EQ(prices.back(), 5529.25);
}

}  // namespace
}  // namespace volmon
