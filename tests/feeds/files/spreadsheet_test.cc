#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

constexpr std::string_view kClean =
    "time,symbol,price,size\n2024-03-13 10:00:00,ESH4,5100.25,1200\n2024-03-13 "
    "10:01:00,ESH4,5101.5,3\n";

std::string Utf16(std::string_view text, bool big_endian) {
  std::string wide;
  for (const char c : text) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(Spreadsheets, EveryWayOfSavingGivesTheCleanFilesEvents) {
  const std::vector<std::string> variants{
      "\xef\xbb\xbf" + std::string(kClean),
      "\xff\xfe" + Utf16(kClean, false),
      "\xfe\xff" + Utf16(kClean, true),
      Utf16(kClean, false),
      ("time\tsymbol\tprice\tsize\r2024-03-13 10:00:00\tESH4\t5100.25\t1200\r2024-03-13 "
       "10:01:00\tESH4\t5101.5\t3"),
      ("sep=;\r\nTIME;SYMBOL;PRICE;SIZE\r\n13.03.2024 10:00;esh4;5.100,25;1.200\r\n13.03.2024 "
       "10:01;esh4;5.101,50;3\r\n"),
      ("time;symbol;price;size;Stra\xdf"
       "e\n13/03/24 10:00;ESH4;5\xa0"
       "100,25;1\xa0"
       "200;\xe9\n13/03/24 10:01;ESH4;5101,5;3;\xe8\n"),
      ("\"Time\",\"Symbol\",\"Price ($)\",\"Size\"\n\"3/13/2024 10:00 "
       "AM\",\"ESH4\",\"$5,100.25\",\"1,200\"\n\"3/13/2024 10:01 "
       "AM\",\"ESH4\",\"$5,101.50\",\"3\"\n"),
      ("time,symbol,price,size\n2024-03-13 10:00,ESH4,\"5100,25\",1200\n2024-03-13 "
       "10:01,ESH4,\"5101,5\",3\n"),
      ("Trades by time and price,,,,\nExported 14 March 2024,,,,\n,,,,\n time , symbol , price , "
       "size ,\n 13-Mar-24 10:00 , ESH4 , 5100.25 , 1200 ,\n,,,,\n 13-Mar-24 10:01 , ESH4 , 5101.5 "
       ", 3 ,\n\n"),
      (",time,symbol,price,size\n0,45364.4166666667,ESH4,5100.25,1200\n1,45364.4173611111,ESH4,"
       "5101."
       "5,3\n")};
  const std::vector<Event> expected = ReadText(kClean).events;
  ASSERT_EQ(expected.at(0),
            (Event{At("2024-03-13 10:00"), Symbol("SPX"), Tick{Symbol("ESH4"), 5100.25, 1200}}));
  for (const std::string& variant : variants) {
    const FileContents file = ReadText(variant);
    EXPECT_TRUE(file.events == expected) << variant;
    EXPECT_EQ(file.skipped, "") << variant;
  }
}

TEST(Spreadsheets, ADateThatCouldBeEitherStopsAndNamesTheOption) {
  const std::string text = "time,price\n04/03/2024 10:00,1\n";
  const std::string error = ErrorOf([&] { ReadText(text); });
  EXPECT_TRUE(Contains(error, "line 2: '04/03/2024 10:00'"));
  EXPECT_TRUE(Contains(error, "--date-order"));
  EXPECT_EQ(ReadText(text, {.date_order = DateOrder::kDayFirst}).events.at(0).time,
            At("2024-03-04 10:00"));
}

TEST(Spreadsheets, ALateRowSettlesDayAndMonthForTheWholeFile) {
  std::string text = "time,price\n";
  for (int i = 0; i < 3000; ++i) text += "04/03/2024 10:00,1\n";
  EXPECT_EQ(ReadText(text + "13/03/2024 10:00,1\n").events.at(0).time, At("2024-03-04 10:00"));
}

TEST(Spreadsheets, ANumberThatCouldBeEitherStopsAndNamesTheOption) {
  const std::string text = "time;price\n2024-03-13 10:00;5.100\n";
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(text); }), "--decimal"));
  EXPECT_EQ(ReadText(text, {.decimal = DecimalMark::kComma}).prices(), std::vector{5100.0});
}

TEST(Spreadsheets, ARepeatedHeaderIsNoFault) {
  EXPECT_EQ(ReadText(std::string(kClean) + std::string(kClean), {.strict = true}).events.size(),
            4U);
}

}  // namespace
}  // namespace volmon
