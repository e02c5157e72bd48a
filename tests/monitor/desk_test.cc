#include "monitor/desk/desk.h"

#include <random>

#include "monitor/json_text.h"
#include "monitor/views/past.h"
#include "monitor/views/view.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

std::string RuleText(const std::string& name, const std::string& keys) {
  return fmt::format("[[rule]]\nname = \"{}\"\nmetric = 'index.30d'\n{}\n", name, keys);
}

struct Rig {
  explicit Rig(std::string rules_text = "", History::Retention keep = {})
      : rules(std::move(rules_text)), retention(keep) {
    Open();
  }

  void Open() {
    desk.reset();
    database.emplace(folder.Path("monitor.db"));
    desk.emplace(*database, Desk::Options{{}, ParseRules(rules, "rules"), retention},
                 [this](const Alert& alert, const Episode&) { alerts.push_back(alert); });
  }

  void Restart() {
    desk->Save();
    ASSERT_TRUE(database->Commit());
    Open();
  }

  void Send(Time time, double index) {
    Reading reading(Family::kIndex, Symbol("SPX"));
    reading.time = time;
    reading.Set(Metric::kIndex30d, index);
    desk->Observe(reading);
  }

  Json Past(std::string_view last) const {
    return Json::parse(PastJson(*desk, QueryForLast(*desk, Symbol("SPX"), last)));
  }

  TempFolder folder;
  std::string rules;
  History::Retention retention;
  std::optional<Database> database;
  std::optional<Desk> desk;
  std::vector<Alert> alerts;
};

TEST(Desk, ARestartAfterEveryReadingNeitherLosesNorRepeatsAnAlert) {
  const std::string rules = RuleText("x'); DROP TABLE alerts; --",
                                     "above = 21\nclear = 20\nfor = '1m'\ncooldown = '9m'") +
                            RuleText("change", "change = '3m'\nbelow = -1\nclear_for = '1m'") +
                            RuleText("z", "zscore = '30m'\nabove = 1.5") +
                            RuleText("rank", "percentile = '30m'\nbelow = 5");
  Rig steady(rules);
  Rig restarted(rules);
  std::mt19937 random(3);
  double index = 20;
  for (Time time = At("2024-03-13 10:00"); time < At("2024-03-13 12:00"); time += 25s) {
    index += 0.1 * (20 - index) + static_cast<double>(random() % 201) / 100 - 1;
    steady.Send(time, index);
    restarted.Send(time, index);
    restarted.Restart();
  }
  std::set<std::string> fired;
  for (const Alert& alert : steady.alerts) fired.insert(alert.rule);
  EXPECT_EQ(fired.size(), 4U);
  EXPECT_TRUE(restarted.alerts == steady.alerts);
  EXPECT_EQ(restarted.Past("all"), steady.Past("all"));
}

TEST(Desk, NewRulesKeepWhatIsFiringResolveWhatIsGoneAndStartFromTheHistory) {
  Rig rig(RuleText("kept", "above = 25") + RuleText("gone", "above = 25"));
  rig.Send(At("2024-03-13 10:00"), 20);
  rig.Send(At("2024-03-13 10:05"), 30);
  rig.alerts.clear();
  rig.desk->SetRules(ParseRules(
      RuleText("kept", "above = 26") + RuleText("new", "change = '10m'\nabove = 5"), "rules"));
  ASSERT_EQ(rig.alerts.size(), 2U);
  EXPECT_TRUE(rig.alerts[0].rule == "gone" && !rig.alerts[0].firing);
  EXPECT_EQ(rig.alerts[1].message, "index.30d rose from 20.00 to 30.00 in 5m.");
  EXPECT_EQ(rig.desk->book().firing().size(), 2U);
}

TEST(Desk, AnEarlierDayCanFollowALaterOne) {
  Rig rig(RuleText("spike", "change = '10m'\nabove = 5\ncooldown = '1h'"));
  for (const char* day : {"2024-03-13", "2018-01-05"}) {
    for (const auto& [after, index] : {std::pair(0min, 20), {5min, 30}, {30min, 30}})
      rig.Send(At(std::string{day} + " 10:00") + after, index);
  }
  EXPECT_EQ(rig.alerts.size(), 4U);
  EXPECT_EQ(rig.Past("all")["time"].size(), 3U);
}

TEST(Desk, AcknowledgementsAndSilencesOutliveARestart) {
  Rig rig(RuleText("high", "above = 25"));
  rig.Send(At("2024-03-13 10:00"), 30);
  const Alert alert = rig.alerts.at(0);
  const Time now = At("2026-01-05 10:00");
  EXPECT_FALSE(rig.desk->book().Acknowledge("nothing"));
  ASSERT_TRUE(rig.desk->book().Acknowledge(alert.id) &&
              rig.desk->book().Silence(alert.id, now + 1h));
  rig.Restart();
  EXPECT_TRUE(rig.desk->book().firing().at(alert.id).is_acknowledged);
  EXPECT_EQ(rig.desk->book().SilencedUntil(alert, now), now + 1h);
  EXPECT_FALSE(rig.desk->book().SilencedUntil(alert, now + 1h));
}

TEST(History, KeepsEachMinutesLastValueAndThenOnlyEachDays) {
  Rig rig("", {.minutes = Days(2), .days = Days(5)});
  for (int day = 0; day < 10; ++day) {
    for (const auto& [after, index] : {std::pair(10s, 10), {50s, 11}, {70s, 12}})
      rig.Send(At("2024-04-01 10:00") + Days(day) + after, index + 10 * day);
  }
  EXPECT_EQ(rig.Past("today")["time"], Json({"2024-04-10T14:01:00Z", "2024-04-10T14:02:00Z"}));
  EXPECT_EQ(rig.Past("today")["values"]["index.30d"], Json({101, 102}));
  EXPECT_EQ(rig.Past("all")["every"], "1d");
  EXPECT_EQ(rig.Past("all")["values"]["index.30d"], Json({52, 62, 72, 82, 92, 102}));

  const Json figure = Json::parse(ViewJson(*rig.desk, Symbol("SPX"), {}))["figures"]["index.30d"];
  EXPECT_EQ(figure["open"], 101);
  EXPECT_EQ(figure["close"], 92);
}

TEST(Database, AFullDiskStopsNoAlertAndAllIsSavedOnceThereIsRoom) {
  Rig rig(RuleText("high", "above = 25\nnote = '" + std::string(20'000, 'x') + "'"));
  rig.database->Query("PRAGMA max_page_count = 1", {}, [](const Database::Row&) {});
  rig.Send(At("2024-03-13 10:00"), 30);
  rig.desk->Save();
  EXPECT_FALSE(rig.database->Commit());
  EXPECT_TRUE(Contains(rig.database->fault(), "full"));
  rig.database->Query("PRAGMA max_page_count = 100000", {}, [](const Database::Row&) {});
  rig.Restart();
  EXPECT_EQ(rig.alerts.size(), 1U);
  EXPECT_EQ(rig.desk->book().firing().size(), 1U);
}

TEST(Database, RefusesALaterReleasesFileAndAnyOther) {
  Rig rig;
  rig.database->Run("PRAGMA user_version = 2");
  EXPECT_TRUE(
      Contains(ErrorOf([&] { rig.Restart(); }),
               "monitor.db: its format is version 2, and this release reads up to version 1"));
  const std::string notes = rig.folder.Write("notes.db", std::string(2000, 'x'));
  EXPECT_TRUE(Contains(ErrorOf([&] { Database{notes}; }), "notes.db: file is not a database"));
  EXPECT_EQ(Slurp(notes), std::string(2000, 'x'));
}

}  // namespace
}  // namespace volmon
