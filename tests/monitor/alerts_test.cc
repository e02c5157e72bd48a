#include <nlohmann/json.hpp>

#include "monitor/alerts/alert_log.h"
#include "monitor/views/summary.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

constexpr std::string_view kRule = "[[rule]]\nname = 'high'\nmetric = 'index.30d'\n";

// Plays a value a minute, where a negative one is no value, and lists the minutes of the alerts.
std::string Play(const std::string& settings, const std::vector<double>& values) {
  const Time start = At("2024-03-13 10:00");
  std::string log;
  Alerter alerter(ParseRules(std::string(kRule) + settings, "rules"), [&](const Alert& alert) {
    log += fmt::format("{} {}; ", alert.firing ? "fires" : "resolves", (alert.time - start) / 1min);
  });
  Reading reading(Family::kIndex, Symbol("SPX"));
  reading.time = start;
  for (const double value : values) {
    reading.Set(Metric::kIndex30d, value);
    if (value < 0) reading.SetAll({Status::kStale, "stale"});
    alerter.Observe(reading);
    reading.time += 1min;
  }
  return log;
}

TEST(Alerts, FireOnceAndResolveOnce) {
  EXPECT_EQ(Play("above = 30", {20, 30, 31, 35, 30, 32}), "fires 2; resolves 4; fires 5; ");
  EXPECT_EQ(Play("below = 10", {9, 8, 11}), "fires 0; resolves 2; ");
}

TEST(Alerts, AClearLevelStopsFlapping) {
  EXPECT_EQ(Play("above = 30\nclear = 27", {31, 29, 31, 28, 26}), "fires 0; resolves 4; ");
}

TEST(Alerts, AHoldMustBeUnbroken) {
  EXPECT_EQ(Play("above = 30\nfor = '2m'", {31, 31, 29, 31, 31, -1, 31, 31, 31}), "fires 8; ");
}

TEST(Alerts, NoValueDoesNotResolve) {
  EXPECT_EQ(Play("above = 30", {31, -1, 31, 20}), "fires 0; resolves 3; ");
}

TEST(Alerts, ARuleCanBeForOneUnderlying) {
  EXPECT_EQ(Play("above = 30\nunderlying = 'RUT'", {31}), "");
  EXPECT_EQ(Play("above = 30\nunderlying = 'spx'", {31}), "fires 0; ");
}

TEST(Rules, MistakesAreRefusedWithTheirLine) {
  const auto error = [](const std::string& text) {
    return ErrorOf([&] { ParseRules(text, "rules.toml"); });
  };
  const std::string rule(kRule);
  EXPECT_TRUE(Contains(error(rule + "abve = 30"),
                       "rules.toml, line 4: unknown key 'abve' in a rule: did you mean 'above'?"));
  EXPECT_TRUE(
      Contains(error("[[rule]]\nmetric = 'index.30'"), "line 2: unknown metric 'index.30'"));
  EXPECT_TRUE(Contains(error(rule + "above = '30'"), "line 4: 'above' must be a number"));
  EXPECT_TRUE(Contains(error(rule + "above = 30\nclear = 35"), "must be 30 or less"));
  EXPECT_TRUE(Contains(error(rule), "line 1: the rule needs either"));
  EXPECT_TRUE(Contains(error(rule + "above = 1\n" + rule + "above = 2"), "line 5: two rules"));
  EXPECT_TRUE(Contains(error(rule + "above = = 3"), "line 4: "));
  EXPECT_TRUE(Contains(error("[rules]"), "[[rule]]"));
}

TEST(Alerts, ARulesNameStaysTextInEveryLog) {
  const std::string name = "a\"b\n\x1b[2J<script>";
  const Alert alert{{.name = name, .metric = Metric::kIndex30d, .level = 30},
                    Symbol("SPX"),
                    At("2024-03-13 10:00"),
                    true,
                    31.234};
  EXPECT_EQ(AlertText(alert, {}),
            "2024-03-13 10:00:00 EDT  WARNING   SPX a\"b\\x0a\\x1b[2J<script>: index.30d is 31.23, "
            "above 30.00.");
  const TempFolder folder;
  AlertLog(folder.Write("alerts.jsonl", "{\"torn")).Append(alert);
  const std::vector<std::string> lines = Split(Slurp(folder.Path("alerts.jsonl")));
  ASSERT_EQ(lines.size(), 2U);
  const auto json = nlohmann::json::parse(lines[1]);
  EXPECT_EQ(json["rule"], name);
  EXPECT_EQ(json["version"], 1);
  EXPECT_EQ(json["value"], 31.234);
}

}  // namespace
}  // namespace volmon
