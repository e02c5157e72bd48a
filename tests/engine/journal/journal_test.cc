#include "engine/journal/durable_engine.h"
#include "engine/journal/playback.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/memory_disk.h"
#include "tests/support/small_market.h"

namespace volmon {
namespace {

// An engine on a disk, fed one event a message.
struct Rig {
  explicit Rig(JournalOptions journal = {}, int days = 2)
      : events(SmallMarket("AAA", 1, days)), options{SmallSetup(), OptionsOf, &disk, journal} {
    Start();
  }

  void Start() {
    engine.reset();
    engine.emplace(options,
                   DurableEngine::Sinks{[this](const Reading& r) { latest[r.family] = r; },
                                        [](const ModelJob&) {}, [](std::string_view) { FAIL(); },
                                        [this](const std::string& text) { log += text + '\n'; }},
                   disk.now);
  }

  // From where the engine is, as a feed would.
  void FeedThrough(std::size_t count) {
    for (std::uint64_t i = engine->ConsumedOf(7); i < count; ++i) {
      Input input{"feed", 7, i + 1, {events[i]}};
      engine->Take(input, disk.now);
    }
  }

  std::string Finish() {
    FeedThrough(events.size());
    return engine->engine().Save();
  }

  std::vector<Event> Journaled() {
    std::vector<Event> played;
    Play(disk, Since::kOldest,
         {.on_start = [](const EngineSetup&, std::string_view, bool) {},
          .on_event = [&](const Event& event) { played.push_back(event); },
          .on_damage = [this](const std::string& text) { log += text + '\n'; }});
    return played;
  }

  MemoryDisk disk;
  std::vector<Event> events;
  DurableEngine::Options options;
  std::optional<DurableEngine> engine;
  std::map<Family, Reading> latest;
  std::string log;
};

constexpr JournalOptions kSmallSegments{.segment_bytes = 1};

TEST(Journal, HoldsEveryEventAcrossSegmentsAndRestarts) {
  Rig rig(kSmallSegments, 5);
  rig.FeedThrough(100);
  rig.Start();
  rig.Start();
  EXPECT_EQ(rig.engine->ConsumedOf(7), 100U);
  EXPECT_EQ(rig.Finish(), Rig({}, 5).Finish());
  EXPECT_GT(rig.disk.Names(".journal").size(), 4U);
  EXPECT_TRUE(rig.Journaled() == rig.events);
  EXPECT_EQ(rig.log, "");
}

TEST(Journal, ATornTailIsCutReportedAndKept) {
  Rig rig;
  rig.FeedThrough(99);
  const std::string segment = rig.disk.Names(".journal").back();
  const std::size_t whole = rig.disk.Bytes(segment).size();
  rig.FeedThrough(100);
  rig.disk.Bytes(segment).resize(whole + 20);
  rig.Start();
  EXPECT_TRUE(
      Contains(rig.log, fmt::format("{}: cut a torn tail of 20 bytes at byte {}", segment, whole)));
  EXPECT_EQ(rig.disk.Bytes(segment).size(), whole);
  EXPECT_EQ(rig.disk.Bytes(segment + ".damaged").size(), 20U);
  EXPECT_EQ(rig.engine->ConsumedOf(7), 99U);
  EXPECT_EQ(rig.Finish(), Rig().Finish());
}

TEST(Journal, NoFlippedBitPassesForAnEvent) {
  Rig clean;
  clean.FeedThrough(3);
  const std::string segment = clean.disk.Names(".journal").back();
  std::string& bytes = clean.disk.Bytes(segment);
  for (std::size_t i = HeaderOf(FileKind::kJournal).size(); i < bytes.size(); ++i) {
    bytes[i] ^= 4;
    const std::vector<Event> read = clean.Journaled();
    bytes[i] ^= 4;
    ASSERT_LT(read.size(), 3U);
    EXPECT_TRUE(std::equal(read.begin(), read.end(), clean.events.begin()));
  }
}

TEST(Journal, ADamagedCheckpointGivesWayToTheOneBefore) {
  Rig rig;
  rig.FeedThrough(100);
  rig.Start();
  rig.FeedThrough(200);
  rig.Start();
  rig.FeedThrough(300);
  rig.disk.Bytes(rig.disk.Names(".checkpoint").back())[500] ^= 1;
  rig.Start();
  EXPECT_TRUE(Contains(rig.log, "200.checkpoint: the checkpoint is damaged"));
  EXPECT_EQ(rig.engine->ConsumedOf(7), 300U);
  EXPECT_EQ(rig.Finish(), Rig().Finish());
}

TEST(Journal, ALaterReleasesFolderIsRefusedUntouched) {
  Rig rig;
  rig.FeedThrough(10);
  rig.disk.Bytes(rig.disk.Names(".journal").back())[std::string("volmon-journal ").size()] = '9';
  EXPECT_TRUE(Contains(ErrorOf([&] { rig.Start(); }), "a later release wrote it"));
  EXPECT_EQ(rig.disk.List().size(), 2U);
}

TEST(Journal, OldSegmentsGoByAgeOrBySize) {
  Rig by_age({.keep = Days(3)});
  for (int day = 1; day <= 10; ++day) {
    by_age.FeedThrough(std::size_t{10} * day);
    by_age.disk.now += 24h;
    by_age.engine->OnTimer(by_age.disk.now);
  }
  EXPECT_TRUE(std::ranges::equal(by_age.Journaled(), std::span(by_age.events).subspan(70, 30)));

  Rig by_size({.segment_bytes = 1, .max_bytes = 1}, 5);
  const std::string state = by_size.Finish();
  EXPECT_EQ(by_size.disk.Names(".checkpoint").size(), 2U);
  by_size.Start();
  EXPECT_EQ(by_size.engine->engine().Save(), state);
}

TEST(Journal, AFullDiskStopsNoReadingAndHealsWhenThereIsRoom) {
  Rig rig;
  rig.FeedThrough(100);
  rig.disk.is_full = true;
  rig.FeedThrough(200);
  EXPECT_TRUE(Contains(rig.engine->journal_fault(), "No space left on device"));
  Rig clean;
  clean.FeedThrough(200);
  EXPECT_TRUE(rig.latest == clean.latest);

  rig.disk.is_full = false;
  rig.disk.now += Journal::kRetryPeriod;
  rig.engine->OnTimer(rig.disk.now);
  EXPECT_EQ(rig.engine->journal_fault(), "");
  rig.Start();
  EXPECT_EQ(rig.engine->ConsumedOf(7), 200U);
  EXPECT_EQ(rig.Finish(), clean.Finish());
  EXPECT_EQ(rig.Journaled().size(), rig.events.size() - 100);
  EXPECT_TRUE(Contains(rig.log, "the journal lacks 100 messages before this checkpoint"));
}

TEST(Journal, TheForecastLearnsItsHistoryAcrossRestarts) {
  Rig rig({}, 24);
  rig.options.setup.history.clear();
  rig.disk = MemoryDisk();
  const std::size_t day = rig.events.size() / 24;
  for (std::size_t days = 1; days <= 24; ++days) {
    rig.Start();
    rig.FeedThrough(days * day);
    EXPECT_EQ(rig.latest.at(Family::kForecast)[Metric::kHarVol].ok(), days >= 21) << days;
  }
}

TEST(Journal, HistoryGivenAtARestartJoinsWhatIsStored) {
  Rig rig;
  const auto history = std::exchange(rig.options.setup.history, {});
  rig.disk = MemoryDisk();
  rig.Start();
  rig.FeedThrough(100);
  ASSERT_FALSE(rig.latest.at(Family::kForecast)[Metric::kHarVol].ok());
  rig.options.setup.history = history;
  rig.Start();
  rig.FeedThrough(200);
  rig.options.setup.history.clear();
  rig.Start();
  rig.Finish();
  Rig clean;
  clean.Finish();
  EXPECT_TRUE(rig.latest.at(Family::kForecast)[Metric::kHarVol].ok());
  EXPECT_EQ(rig.latest.at(Family::kForecast), clean.latest.at(Family::kForecast));
}

}  // namespace
}  // namespace volmon
