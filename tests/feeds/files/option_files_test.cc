#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

// Every layout below holds this call and this put, at the close of 13 March 2024.
void ExpectThePair(const FileContents& file, std::string_view expiry = "2024-04-19 09:30") {
  const Settlement settlement = expiry.ends_with("09:30") ? Settlement::kAm : Settlement::kPm;
  const std::vector<Quote> expected{
      {At(expiry), 5100, 120.5, 121.5, Right::kCall, settlement, true},
      {At(expiry), 5100, 0, 0.05, Right::kPut, settlement, true}};
  EXPECT_EQ(file.quotes(), expected);
  EXPECT_EQ(file.skipped, "");
  for (const Event& event : file.events) {
    EXPECT_EQ(FormatTime(event.time), "2024-03-13T20:15:00Z");
    EXPECT_EQ(event.underlying.view(), "SPX");
  }
}

TEST(OptionFiles, SymbolsAlone) {
  ExpectThePair(
      ReadText("time,symbol,bid,ask\n"
               "2024-03-13T16:15:00-04:00,SPX240419C05100000,120.5,121.5\n"
               "2024-03-13T16:15:00-04:00,SPX240419P05100000,0,0.05\n"));
}

TEST(OptionFiles, ColumnsInAnyOrderAmongOthers) {
  ExpectThePair(
      ReadText("Ask,Notes,Option Type,Bid Size,Strike,Quote Date,Bid,Expiration\n"
               "121.5,x,Call,7,5100,2024-03-13,120.5,2024-04-19\n"
               "0.05,y,Put,7,5100,2024-03-13,,2024-04-19\n"));
}

TEST(OptionFiles, DataShopIntervalsCarryTheIndexLevel) {
  const FileContents file = ReadText(
      "underlying_symbol,quote_datetime,root,expiration,strike,option_type,open,close,bid,ask,"
      "underlying_bid,active_underlying_price\n"
      "^SPX,2024-03-13 16:15:00,SPXW,2024-04-19,5100,C,0,0,120.5,121.5,5160,5165.3\n"
      "^SPX,2024-03-13 16:15:00,SPXW,2024-04-19,5100,P,0,0,0,0.05,5160,5165.3\n");
  ExpectThePair(file, "2024-04-19 16:00");
  EXPECT_EQ(file.prices(), std::vector{5165.3});
}

TEST(OptionFiles, ACboeDownloadAfterHoursBelongsToTheLastClose) {
  const FileContents file = ReadText(
      "\nAn Index,Last: 5165.3,Change: 1\n\"Date: March 14, 2024 at 8:05 AM EDT\",Bid: 1,Ask: 2\n"
      "Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask\n"
      "Fri Apr 19 2024,SPX240419C05100000,9,120.5,121.5,5100.00,SPX240419P05100000,9,0,0.05\n");
  ExpectThePair(file);
  EXPECT_TRUE(Contains(file.notes, "belongs to the last close, 2024-03-13 16:15"));
}

TEST(OptionFiles, CboesJsonIsStampedInUtc) {
  ExpectThePair(ReadText(R"({"timestamp": "2024-03-14 13:00:00", "data": {"options": [
      {"option": "SPX240419C05100000", "bid": 120.5, "ask": 121.5},
      {"ask": 0.05, "option": "SPX240419P05100000", "bid": null}],
      "current_price": 5165.3, "bid": 7, "symbol": "^SPX"}})"));
}

TEST(OptionFiles, OptionsDx) {
  ExpectThePair(ReadText(
      "[QUOTE_UNIXTIME], [QUOTE_READTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], "
      "[EXPIRE_UNIX], [C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]\n"
      "1710360900, 2024-03-13 16:15, 2024-03-13, 5165.3, 2024-04-19, 1713556800, 1 x 2, 120.5, "
      "121.5, 5100.0, 0.0, 0.05\n"));
}

TEST(OptionFiles, OptionMetricsWithStrikesInThousandthsOrAlreadyDivided) {
  for (const std::string strike : {"5100000", "5100"}) {
    ExpectThePair(
        ReadText(fmt::format("date,exdate,cp_flag,strike_price,best_bid,best_offer,ticker\n"
                             "20240313,20240420,C,{0},120.5,121.5,SPX\n"
                             "20240313,20240420,P,{0},0,0.05,SPX\n",
                             strike)));
  }
}

TEST(OptionFiles, HistoricalOptionData) {
  ExpectThePair(
      ReadText("underlying,underlying_last, "
               "exchange,optionroot,optionext,type,expiration,quotedate,strike,last,bid,ask\n"
               "SPX,5165.3,W,SPX240419C05100000,,call,04/19/2024,03/13/2024,5100,9,120.5,121.5\n"
               "SPX,5165.3,W,SPX240419P05100000,,put,04/19/2024,03/13/2024,5100,9,0,0.05\n"));
}

TEST(OptionFiles, AYfinanceChainNeedsItsTime) {
  const std::string text =
      "contractSymbol,lastTradeDate,strike,lastPrice,bid,ask\n"
      "SPX240419C05100000,2024-01-02 15:00:00+00:00,5100.0,9,120.5,121.5\n"
      "SPX240419P05100000,2024-02-02 15:00:00+00:00,5100.0,9,0.0,0.05\n";
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text); }), "--at"));
  ExpectThePair(ReadText(text, {.at = Stamp{On("2024-03-13")}}));
}

TEST(OptionFiles, AnUnknownLayoutGetsASuggestedMappingThatWorks) {
  const std::string text =
      "when,contract,buy,sell\n2024-03-13,SPX240419C05100000,120.5,121.5\n2024-03-13,"
      "SPX240419P05100000,0,0.05\n";
  const std::string error = ErrorOf([&] { ReadText(text); });
  EXPECT_TRUE(Contains(error, "data.csv: missing columns for option quotes: bid, ask"));
  EXPECT_TRUE(Contains(error, "when, contract, buy, sell"));
  EXPECT_TRUE(Contains(error, "--columns bid=buy,ask=sell"));
  ExpectThePair(ReadText(text, {.columns = {{"bid", "buy"}, {"ask", "4"}}}));
}

TEST(OptionFiles, MidsAloneHaveNoSpread) {
  const Quote quote =
      ReadText("date,symbol,mid\n2024-03-13,SPX240419C05100000,121\n").quotes().at(0);
  EXPECT_EQ(quote.bid, 121);
  EXPECT_EQ(quote.ask, 121);
}

TEST(OptionFiles, CoinPricesBecomeDollarsByTheForwardOrByParity) {
  const std::string rows =
      "1710345600000,BTC-29MAR24-60000-C,0.2495,0.2505{0}\n1710345600000,BTC-29MAR24-60000-P,0."
      "0495,0.0505{0}\n";
  for (const std::string& text :
       {"timestamp,instrument_name,bid,ask,underlying_price\n" +
            fmt::format(fmt::runtime(rows), ",75000"),
        "timestamp,instrument_name,bid,ask\n" + fmt::format(fmt::runtime(rows), "")}) {
    const FileContents file = ReadText(text);
    ASSERT_EQ(file.events.size(), 2U);
    EXPECT_EQ(file.events[0].underlying.view(), "BTC");
    EXPECT_EQ(file.quotes()[0].expiry, At("2024-03-29 08:00Z"));
    EXPECT_NEAR(file.quotes()[0].bid, 0.2495 * 75000, 1e-8);
  }
}

TEST(OptionFiles, AFewRowsAfterAChainAreUpdates) {
  const auto rows = [](std::string_view time, int count) {
    std::string text;
    for (int i = 0; i < count; ++i)
      text += fmt::format("2024-03-13 {},SPX240419C0{}000,1,2\n", time, 5000 + i);
    return text;
  };
  const std::string chain = "time,symbol,bid,ask\n" + rows("10:00", 100);
  EXPECT_TRUE(ReadText(chain + rows("10:05", 90)).quotes().back().in_snapshot);
  EXPECT_FALSE(ReadText(chain + rows("10:05", 12)).quotes().back().in_snapshot);
  EXPECT_FALSE(ReadText(chain + rows("10:05", 90), {.quotes = QuoteMode::kUpdates})
                   .quotes()
                   .back()
                   .in_snapshot);
}

TEST(OptionFiles, BadRowsAreSkippedAndReportedWithTheirLines) {
  const std::string text =
      "date,symbol,bid,ask\n"
      "2024-03-13,SPX240419C05100000,2,1\n"
      "2024-03-13,SPX240419C05105000,1,2\n"
      "2024-03-13,SPX240419C05110000,one,2\n"
      "2024-03-13,SPX240419C05115000,1,1,200\n"
      "2024-03-13,SPX240419C05120000,-1,2\n"
      "2024-03-33,SPX240419C05125000,1,2\n"
      "2024-03-13,SPX240419C05130000,1";
  const FileContents file = ReadText(text);
  EXPECT_EQ(file.events.size(), 1U);
  EXPECT_EQ(file.skipped,
            "1 row skipped: crossed quote (line 2: 'bid 2, ask 1')\n"
            "1 row skipped: unreadable bid (line 4: 'one')\n"
            "1 row skipped: more cells than the header (line 5: '200')\n"
            "1 row skipped: negative or impossible price (line 6)\n"
            "1 row skipped: unreadable date (line 7: '2024-03-33')\n"
            "1 row skipped: fewer cells than the other rows (line 8: '2024-03-13')\n");
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text, {.strict = true}); }),
                       "data.csv, line 2: crossed quote"));
}

TEST(OptionFiles, ACrossedCallDoesNotCostThePutBesideIt) {
  const FileContents file = ReadText(
      "date,expiry,call_bid,call_ask,strike,put_bid,put_ask\n"
      "2024-03-13,2024-04-19,3,2,5100,1,2\n2024-03-13,2024-04-19,1,2,5105,,\n");
  ASSERT_EQ(file.quotes().size(), 2U);
  EXPECT_EQ(file.quotes()[0].right, Right::kPut);
  EXPECT_TRUE(Contains(file.skipped, "crossed quote (line 2"));
}

}  // namespace
}  // namespace volmon
