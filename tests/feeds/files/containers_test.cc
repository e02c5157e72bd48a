#include <algorithm>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>
#include <sys/resource.h>

#include "feeds/files/events_ahead.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"
#include "tests/support/read_file.h"

namespace volmon {
namespace {

using Members = std::vector<std::pair<std::string, std::string>>;

std::string Pack(int format, int filter, const Members& members) {
  std::string bytes(4 << 20, '\0');
  std::size_t size = 0;
  archive* writer = archive_write_new();
  archive_write_set_format(writer, format);
  archive_write_add_filter(writer, filter);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
  for (const auto& [name, contents] : members) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(writer, entry);
    archive_write_data(writer, contents.data(), contents.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes.substr(0, size);
}

std::string Gzip(const std::string& text) {
  return Pack(ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP, {{"", text}});
}
std::string Zstd(const std::string& text) {
  return Pack(ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_ZSTD, {{"", text}});
}
std::string Zip(const Members& members) {
  return Pack(ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE, members);
}

// Prices `first`, `first + step`, ..., each at that many seconds past ten.
std::string Trades(int first, int step, int count) {
  std::string text = "time,price\n";
  for (int i = 0, n = first; i < count; ++i, n += step)
    text += fmt::format("{},{}\n", FormatTime(At("2024-03-13 10:00") + n * 1s), n);
  return text;
}

TEST(Containers, CompressionIsKnownByContent) {
  const std::string text = Trades(1, 1, 20'000);
  const std::vector<double> expected = ReadText(text).prices();
  ASSERT_EQ(expected.size(), 20'000U);
  for (const std::string& bytes :
       {Gzip(text), Zstd(text), Gzip(text.substr(0, 999)) + Gzip(text.substr(999)),
        Zip({{"a.csv", text}}), Zip({{"in/a.csv.gz", Gzip(text)}})}) {
    EXPECT_EQ(ReadText(bytes).prices(), expected);
  }
}

TEST(Containers, AFileThatIsCutShortOrDamagedIsAnError) {
  const std::string text = Trades(1, 1, 20'000);
  for (const std::string& bytes : {Gzip(text), Zstd(text), Zip({{"a.csv", text}})}) {
    for (const std::size_t kept : {bytes.size() / 2, bytes.size() - 3}) {
      const std::string error = ErrorOf([&] { ReadText(bytes.substr(0, kept)); });
      EXPECT_TRUE(Contains(error, "data.csv: "));
      EXPECT_TRUE(Contains(error, "cut short"));
    }
  }
  std::string damaged = Gzip(text);
  damaged[damaged.size() - 6] ^= 1;
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadText(damaged); }), "damaged"));
}

TEST(Containers, FoldersGlobsAndArchivesMergeByTime) {
  const TempFolder folder;
  folder.Write("set/b.csv", Trades(1, 3, 2));
  folder.Write("set/deep/a.csv.gz", Gzip(Trades(2, 3, 2)));
  folder.Write("set/c.zip", Zip({{"c.csv", Trades(3, 3, 2)}, {"__MACOSX/._c.csv", "junk"}}));
  folder.Write("set/README.md", "words");
  const std::vector<double> all{1, 2, 3, 4, 5, 6};
  EXPECT_EQ(ReadPaths({folder.Path("set")}).prices(), all);
  EXPECT_EQ(
      ReadPaths({folder.Path("set/[bc].*"), folder.Path("set/*/*.gz"), folder.Path("set/b.csv")})
          .prices(),
      all);
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadPaths({folder.Path("*.dbn")}); }), "*.dbn: no such file"));
}

TEST(Containers, MoreFilesThanCanBeOpenAtOnce) {
  const TempFolder folder;
  for (int i = 1; i <= 200; ++i) folder.Write(fmt::format("{}.csv", i), Trades(i, 200, 3));
  rlimit usual{};
  getrlimit(RLIMIT_NOFILE, &usual);
  const rlimit few{64, usual.rlim_max};
  setrlimit(RLIMIT_NOFILE, &few);
  const std::vector<double> prices = ReadPaths({folder.Path()}).prices();
  setrlimit(RLIMIT_NOFILE, &usual);
  EXPECT_EQ(prices.size(), 600U);
  EXPECT_TRUE(std::ranges::is_sorted(prices));
}

TEST(Containers, OtherFormatsAreNamed) {
  EXPECT_TRUE(Contains(ErrorOf([] {
                         ReadText(Zip({{"[Content_Types].xml", "x"}}));
                       }),
                       "save the sheet as CSV"));
  EXPECT_TRUE(Contains(ErrorOf([] { ReadText("PAR1...."); }), "Parquet"));
  EXPECT_TRUE(Contains(
      ErrorOf([] { ReadText("{\"a\":" + std::string(100, '[') + std::string(100, ']') + "}"); }),
      "64 deep"));
}

// 4 MB, with rows to skip, and line breaks within cells.
std::string LongChains() {
  std::string text =
      "\xef\xbb\xbftime,expiry,strike,call_bid,call_ask,put_bid,put_ask,underlying_price,note\r\n";
  for (int row = 0; row < 60'000; ++row) {
    const int minute = 600 + row / 200;
    text +=
        fmt::format("2024-03-13 {}:{:02},2024-04-19,{},{},{},{},{},{},{}\r\n", minute / 60,
                    minute % 60, 4000 + row % 200, row % 7001 == 0 ? "junk" : "1.5", row % 9 + 2, 1,
                    row % 5 + 1, 5000 + minute, row % 3 == 0 ? "\"two\nlines\"" : "on one line");
  }
  return text;
}

// Compressed text is decoded in one pass, and plain text in stretches on several threads.
TEST(Threads, ALongFileReadsTheSamePlainOrCompressed) {
  const FileContents plain = ReadText(LongChains());
  const FileContents packed = ReadText(Gzip(LongChains()));
  EXPECT_EQ(plain.events.size(), 120'000U - 9 + 300);
  EXPECT_TRUE(plain.events == packed.events);
  EXPECT_TRUE(Contains(plain.skipped, "9 rows skipped: unreadable call_bid (lines 2, 9337, "));
  EXPECT_EQ(plain.skipped, packed.skipped);
}

TEST(Threads, AFaultComesAfterAllTheEventsBeforeIt) {
  std::string text = LongChains();
  text.replace(text.find("junk"), 4, "1.25");
  const TempFolder folder;
  FileSet files(std::vector{folder.Write("data.csv", text)}, {.strict = true});
  EventsAhead events(files);
  std::size_t count = 0;
  EXPECT_TRUE(Contains(ErrorOf([&] {
                         for (Event event; events.Next(event);) ++count;
                       }),
                       "line 9337"));
  EXPECT_EQ(count, 2 * 7001U + 36);
}

}  // namespace
}  // namespace volmon
