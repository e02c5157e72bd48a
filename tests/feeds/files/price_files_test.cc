#include <algorithm>

#include "feeds/files/sorted_events.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

// Each tick as "New York time, instrument, price".
std::string Ticks(std::string_view text, const InputOptions& options = {}) {
  std::string ticks;
  for (const Event& event : ReadText(text, options).events) {
    const Tick& tick = std::get<Tick>(event.body);
    ticks += fmt::format("{}{}{} {}; ", Zone::NewYork().Format(event.time).substr(11, 5),
                         event.time.time_since_epoch() % 1s > 0s ? "+" : "",
                         tick.instrument.empty() ? "" : " " + tick.instrument.str(), tick.price);
  }
  return ticks;
}

TEST(PriceFiles, TradesAndQuotesInManyForms) {
  for (const char* text :
       {"time,price,size\n2024-03-13 10:00:00,5100.5,1\n2024-03-13 10:01:00,5101,2\n",
        "Date,Time,Last\n03/13/2024,10:00,5100.5\n03/13/2024,10:01,5101\n",
        "<DATE>,<TIME>,<LAST>\n20240313,100000,5100.5\n20240313,100100,5101\n",
        "timestamp,bid,ask\n1710338400000,5100,5101\n1710338460000,5100.5,5101.5\n",
        "Time (UTC),Price\n2024-03-13 14:00,5100.5\n2024-03-13 14:01,5101\n",
        ",price\n2024-03-13 15:00:00+01:00,5100.5\n2024-03-13 15:01:00+01:00,5101\n",
        "time,price\n2024-03-13 10:01,5101\n2024-03-13 10:00,5100.5\n",
        ("Price,Last\nTicker,ES=F\n2024-03-13 10:00,5100.5\n2024-03-13 10:01,5101\n2024-03-13 "
         "10:02,\n"),
        "2024-03-13 10:00:00,5100.5,3\n2024-03-13 10:01:00,5101,40\n",
        "03/13/2024,10:00:00,5100.5,5100.25,5100.5,3\n03/13/2024,10:01:00,5101,5101,5101.25,1\n",
        "ts_event,price\n1710338400000000000,5100500000000\n1710338460000000000,5101000000000\n"}) {
    EXPECT_EQ(Ticks(text), "10:00 5100.5; 10:01 5101; ") << text;
  }
}

TEST(PriceFiles, ABarGivesItsOpenJustAfterItsStartAndItsCloseAtItsEnd) {
  const std::string expected = "10:00+ 10; 10:15 11; 10:15+ 11.5; 10:30 10.5; ";
  EXPECT_EQ(Ticks("time,open,high,low,close\n2024-03-13 10:00,10,12,9,11\n2024-03-13 "
                  "10:15,11.5,12,9.5,10.5\n"),
            expected);
  EXPECT_EQ(Ticks("2024-03-13 10:15,11.5,12,9.5,10.5,7\n2024-03-13 10:00,10,11.5,9,11,7\n"),
            expected);
  EXPECT_EQ(Ticks("time,open,close\n2024-03-13 09:15,10,11\n2024-03-13 09:30,11.5,10.5\n2024-03-13 "
                  "09:45,,\n",
                  {.zone = Zone("America/Chicago"), .bar_stamp = BarStamp::kEnd}),
            expected);
}

TEST(PriceFiles, SeveralContractsInterleavedOrOneAfterAnother) {
  const std::string a = "2024-03-13 10:00,ESH4,1,2\n";
  const std::string b = "2024-03-13 10:01,ESH4,3,4\n";
  const std::string c = "2024-03-13 10:00,ESM4,5,6\n";
  const std::string d = "2024-03-13 10:01,ESM4,7,8\n";
  const std::string expected =
      "10:00+ ESH4 1; 10:00+ ESM4 5; 10:01 ESH4 2; 10:01 ESM4 6; "
      "10:01+ ESH4 3; 10:01+ ESM4 7; 10:02 ESH4 4; 10:02 ESM4 8; ";
  EXPECT_EQ(Ticks("time,symbol,open,close\n" + a + c + b + d), expected);
  EXPECT_EQ(Ticks("time,symbol,open,close\n" + a + b + c + d), expected);
}

TEST(PriceFiles, NewestFirstReversesTicksThatShareAStamp) {
  EXPECT_EQ(Ticks("time,price\n2024-03-13 10:01,3\n2024-03-13 10:00,2\n2024-03-13 10:00,1\n"),
            "10:00 1; 10:00 2; 10:01 3; ");
}

TEST(PriceFiles, UnderlyingChoosesAmongSeveralAndRenamesASingleOne) {
  const std::string spy = "time,symbol,price\n2024-03-13 10:00,SPY,500\n";
  EXPECT_EQ(Ticks(spy + "2024-03-13 10:01,QQQ,400\n", {.underlying = Symbol("QQQ")}),
            "10:01 QQQ 400; ");
  EXPECT_EQ(ReadText(spy, {.underlying = Symbol("SPX")}).events.at(0).underlying.view(), "SPX");
}

TEST(PriceFiles, FromAndToAreWholeDays) {
  EXPECT_EQ(Ticks("time,price\n2024-03-12 23:00,1\n2024-03-13 01:00,2\n2024-03-13 "
                  "23:00,3\n2024-03-14 01:00,4\n",
                  {.from = On("2024-03-13"), .to = On("2024-03-13")}),
            "01:00 2; 23:00 3; ");
}

TEST(PriceFiles, NoUsableRowIsAnErrorWithTheReasons) {
  EXPECT_TRUE(Contains(ErrorOf([] { ReadText("time,price\n2024-03-13 10:00,0\n"); }),
                       "no row was usable\n  1 row skipped: zero or negative price (line 2"));
  EXPECT_TRUE(Contains(ErrorOf([] { ReadText("time,price\n"); }), "no rows"));
  EXPECT_TRUE(Contains(ErrorOf([] { ReadText(""); }), "empty"));
}

TEST(PriceFiles, OptionQuotesWithoutTheirSymbolsAreNotTakenForPrices) {
  std::string text = "time,bid,ask\n";
  for (int i = 0; i < 20; ++i) text += "2024-03-13 10:00,120,121\n2024-03-13 10:00,1,2\n";
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text); }), "'ask' leaps from row to row"));
}

class Scrambled : public EventSource {
 public:
  bool Next(Event& event) override {
    event = {At("2024-03-13 10:00") + count_ * 7919 % 101 * 1s, Symbol("SPX"),
             Tick{{}, static_cast<double>(count_)}};
    return count_++ < 5000;
  }

 private:
  int count_ = 0;
};

TEST(SortedEvents, RunsOnDiskGiveTheSameOrderAsOneInMemory) {
  for (const bool reverse_ties : {false, true}) {
    const auto sorted = [&](std::size_t run_length) {
      Scrambled source;
      const auto events = SortEvents(source, reverse_ties, run_length);
      std::vector<std::pair<Time, double>> order;
      for (Event event; events->Next(event);) {
        order.emplace_back(event.time, std::get<Tick>(event.body).price * (reverse_ties ? -1 : 1));
      }
      return order;
    };
    EXPECT_TRUE(std::ranges::is_sorted(sorted(1000)));
    EXPECT_EQ(sorted(1000).size(), 5000U);
    EXPECT_EQ(sorted(700), sorted(10'000));
  }
}

}  // namespace
}  // namespace volmon
