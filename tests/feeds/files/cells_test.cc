#include <random>

#include "feeds/files/cells/csv_reader.h"
#include "feeds/files/cells/number.h"
#include "feeds/files/cells/stamp.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/vector_targets.h"

namespace volmon {
namespace {

// Gives a byte at a time, so that every row straddles reads.
class Trickle : public ByteStream {
 public:
  explicit Trickle(std::string bytes) : source_(StreamOf(std::move(bytes))) {}
  std::size_t Read(std::span<char> buffer) override { return source_->Read(buffer.first(1)); }

 private:
  std::unique_ptr<ByteStream> source_;
};

std::string RowsOf(std::unique_ptr<ByteStream> bytes) {
  CsvReader reader(std::make_unique<BufferedStream>(std::move(bytes)), ',');
  std::string rows;
  while (reader.Next()) {
    rows += std::to_string(reader.line());
    for (const std::string_view cell : reader.cells()) rows.append("<").append(cell).append(">");
  }
  return rows;
}

std::string Rows(const std::string& text) {
  std::string rows = RowsOf(StreamOf(text));
  EXPECT_EQ(RowsOf(std::make_unique<Trickle>(text)), rows);
  return rows;
}

TEST(CsvReader, TakesAnyLineEndingAndCountsTheLinesItPassesOver) {
  EXPECT_EQ(Rows("a,b\r\n\r\n,,\nc,\r# remark\nd,e"), "1<a><b>4<c><>6<d><e>");
}

// A byte at a time, the reader never has a whole block to split.
TEST(CsvReader, SplitsBlocksAsItDoesSingleBytes) {
  std::mt19937 random(1);
  const std::array<std::string_view, 8> rare{"\n",   "\r\n", "\r", "\n\n",
                                             "\n# ", "\"",   " ",  "\xc3\xa9"};
  std::string text;
  while (text.size() < 100'000)
    text += random() % 40 == 0 ? rare[random() % rare.size()] : random() % 6 == 0 ? "," : "7";
  const std::string expected = RowsOf(std::make_unique<Trickle>(text));
  ForEachVectorTarget([&] { EXPECT_TRUE(RowsOf(StreamOf(text)) == expected); });
}

TEST(CsvReader, UnquotesCells) {
  EXPECT_EQ(Rows("\"a,b\",\"say \"\"hi\"\"\", \"x\r\ny\",=\"007\"\r\nz\n"),
            "1<a,b><say \"hi\"><x\r\ny><007>3<z>");
}

TEST(CsvReader, AStrayQuoteDoesNotSwallowLaterRows) {
  EXPECT_EQ(Rows("\"a,1\nb,2\nc,3\n"), "1<\"a><1>2<b><2>3<c><3>");
}

TEST(CsvReader, RefusesLinesAndColumnsBeyondItsLimits) {
  EXPECT_TRUE(Contains(ErrorOf([] { RowsOf(StreamOf("a\n" + std::string(3 << 20, 'x'))); }),
                       "line 2 is longer"));
  EXPECT_TRUE(
      Contains(ErrorOf([] { RowsOf(StreamOf("a" + std::string(5000, ','))); }), "4,096 columns"));
}

TEST(Number, ReadsSpreadsheetForms) {
  for (const char* text :
       {"1234.5", "+1234.50", "1,234.5", "$1,234.50", "1'234.5", "1 234.5", "1.2345E+03"}) {
    EXPECT_EQ(ParseNumber(text, DecimalMark::kPoint), 1234.5) << text;
  }
  for (const char* text : {"1234,5", "1.234,50",
                           "1\xc2\xa0"
                           "234,5",
                           "1234,5 \xe2\x82\xac"}) {
    EXPECT_EQ(ParseNumber(text, DecimalMark::kComma), 1234.5) << text;
  }
  EXPECT_EQ(ParseNumber("(2.5)", DecimalMark::kPoint), -2.5);
}

TEST(Number, RefusesWhatItWouldMisread) {
  for (const char* text :
       {"", "1,5", "0,125", "12,34.5", "1.2.3", "5x", "inf", "nan", "1e999", "5%"}) {
    EXPECT_FALSE(ParseNumber(text, DecimalMark::kPoint)) << text;
  }
  EXPECT_FALSE(ParseNumber("1.5", DecimalMark::kComma));
}

TEST(Stamp, ReadsEverySpellingOfOneInstant) {
  for (const char* text : {"2023-09-14 16:31:00",
                           "2023-09-14T16:31",
                           "2023-09-14T20:31:00Z",
                           "2023-09-14 22:31:00+02:00",
                           "2023-09-14T16:31:00.000-0400",
                           "2023/9/14 16:31",
                           "2023.09.14 16:31",
                           "9/14/23 4:31 PM",
                           "14.09.2023 16:31:00",
                           "14-Sep-23 16:31",
                           "14SEP2023:16:31:00",
                           "Sep 14 2023 @ 16:31 ET",
                           "Thu, 14 Sep 2023 20:31:00 GMT",
                           "Date: September 14, 2023 at 4:31 PM EDT",
                           "September 14, 2023 at 10:31 PM GMT+2",
                           "20230914 163100",
                           "20230914163100",
                           "202309141631",
                           "1694723460",
                           "1694723460.0",
                           "1694723460000",
                           "1694723460000000",
                           "1694723460000000000",
                           "45183.68819444"}) {
    const std::optional<Stamp> stamp = ParseStamp(text, DateOrder::kUnknown);
    ASSERT_TRUE(stamp) << text;
    EXPECT_EQ(FormatTime(stamp->Resolve(Zone::NewYork())), "2023-09-14T20:31:00Z") << text;
  }
  EXPECT_EQ(At("1694723460123456789"), At("2023-09-14 16:31:00.123456789"));
}

TEST(Stamp, DoesNotGuessBetweenDayAndMonth) {
  EXPECT_FALSE(ParseStamp("01/02/2024", DateOrder::kUnknown));
  EXPECT_EQ(ParseStamp("01/02/2024", DateOrder::kMonthFirst)->date, On("2024-01-02"));
  EXPECT_EQ(ParseStamp("01/02/2024", DateOrder::kDayFirst)->date, On("2024-02-01"));
  EXPECT_FALSE(ParseStamp("13/02/2024", DateOrder::kMonthFirst));
}

TEST(Stamp, RefusesWhatIsNoTime) {
  for (const char* text : {"", "09:30:15", "2023-02-30", "2023-09-14 25:00", "2023-09-14 13:00 PM",
                           "2023-09-14 10:00 MARS", "1.69472E+12", "5000.25", "9999-01-01"}) {
    EXPECT_FALSE(ParseStamp(text, DateOrder::kMonthFirst)) << text;
  }
}

}  // namespace
}  // namespace volmon
