#include <cmath>
#include <random>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

using nlohmann::json;

// Twelve years of history, and indices of three maturities as FRED would give them.
class Studies : public testing::Test {
 protected:
  void SetUp() override {
    std::mt19937 random(8);
    std::normal_distribution<double> shock;
    std::string history = "date,rv,close\n";
    std::map<int, std::string> indices;
    double close = 1000;
    double slope = 0;
    for (const DailyRecord& day : MakeHistory(On("2024-03-28"), 3000)) {
      history += fmt::format("{},{},{}\n", FormatDate(day.date), day.variance,
                             close *= std::exp(std::sqrt(day.variance) * shock(random)));
      slope = 0.99 * slope + 0.1 * shock(random);
      for (const int months : {1, 3, 6})
        indices[months] += fmt::format(
            "{},{:.2f}\n", FormatDate(day.date),
            15 + 300 * std::sqrt(day.variance / months) + slope * months / 3 + 0.1 * shock(random));
    }
    inputs = {"--history", folder.Write("history.csv", history)};
    for (const auto& [months, rows] : indices)
      inputs.insert(
          inputs.end(),
          {"--index", fmt::format("{}m={}", months,
                                  folder.Write(std::to_string(months),
                                               "observation_date,VALUE\n2000-01-03,.\n" + rows))});
  }

  Finished Run(std::vector<std::string> arguments) const {
    arguments.insert(arguments.end(), inputs.begin(), inputs.end());
    return Volmon(arguments);
  }

  TempFolder folder;
  std::vector<std::string> inputs;
};

TEST_F(Studies, EachStatesItsSampleGivesEveryFormAndRefusesAShortOne) {
  for (const auto& [verb, name] : {std::pair("study", "premium"),
                                   {"study", "swaps"},
                                   {"study", "quality"},
                                   {"fit", "curve"}}) {
    const Finished text = Run({verb, name, "--report", folder.Path(name)});
    ASSERT_EQ(text.status, 0) << text.err;
    EXPECT_TRUE(Contains(text.out, " to 2024-03-28\n"));
    EXPECT_EQ(json::parse(Run({verb, name, "--json"}).out)["to"], "2024-03-28");
    const std::string csv = Run({verb, name, "--csv"}).out;
    EXPECT_GT(Split(csv).size(), 3U);
    EXPECT_TRUE(std::ranges::any_of(std::filesystem::directory_iterator(folder.Path(name)),
                                    [&](const auto& file) { return Slurp(file.path()) == csv; }));
    EXPECT_TRUE(Contains(Slurp(folder.Path(name) + "/report.html"), R"("charts":[{"title")"));
    EXPECT_EQ(Run({verb, name, "--report", folder.Path(name)}).status, 0);

    const Finished too_short = Run({verb, name, "--from", "2024-03-01"});
    EXPECT_EQ(too_short.status, 1);
    EXPECT_TRUE(Contains(too_short.err, "too little data"));
  }
}

TEST_F(Studies, WhatFitCurveWritesGivesTheEngineItsSplit) {
  ASSERT_EQ(Run({"fit", "curve", "--out", folder.Path("curve.toml")}).status, 0);
  const Process demo({"demo", "--parameters", folder.Path("curve.toml")});
  const std::string url = demo.WordAfter("Monitor ");
  json values;
  ASSERT_TRUE(WaitUntil([&] {
    values = json::parse(BodyOf(HttpGet(url, "/api/v1/latest")))["SIM"];
    return values["discount.6m"].is_number() && values["vrp.12m"].is_number();
  }));
  EXPECT_TRUE(values["discount.12m"].is_null());
}

TEST_F(Studies, BondYieldsPutTheDefaultSpreadInTheVar) {
  std::string baa = "observation_date,DBAA\n";
  std::string aaa = "observation_date,DAAA\n";
  for (int i = 0; const DailyRecord& day : MakeHistory(On("2024-03-28"), 3000)) {
    baa += fmt::format("{},{:.2f}\n", FormatDate(day.date), 6 + std::sin(++i / 70.0));
    aaa += FormatDate(day.date) + ",4\n";
  }
  baa = folder.Write("baa.csv", baa);
  aaa = folder.Write("aaa.csv", aaa);
  EXPECT_TRUE(Contains(Run({"fit", "curve", "--baa", baa, "--aaa", aaa}).out, "\n  spread "));
  EXPECT_EQ(Run({"fit", "curve"}).out.find("\n  spread "), std::string::npos);
  EXPECT_TRUE(Contains(Run({"fit", "curve", "--baa", baa}).err, "go together"));
}

TEST_F(Studies, AFileOfTwoColumnsThatCannotBeReadIsNamedWithItsLine) {
  const auto error = [&](const std::string& rows) {
    return Volmon({"study", "quality", "--index", folder.Write("bad.csv", "date;close\n" + rows)})
        .err;
  };
  EXPECT_TRUE(
      Contains(error("13/01/2024;15,5\n14/01/2024;x\n"), "bad.csv: line 3: 'x' is not a number"));
  EXPECT_TRUE(Contains(error("01/02/2024;15\n01/03/2024;16\n"),
                       "line 2: '01/02/2024' is not a date, or needs --date-order"));
  EXPECT_TRUE(Contains(error("2024-01-02;15\n2024-01-02;16\n"),
                       "line 3: 2024-01-02 has had another value"));
}

json OnThePanel(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {RealData("options/spx_mids_2003-2015.csv.gz"), "--history",
                                     RealData("daily/spx_history.csv"), "--json"});
  return json::parse(Volmon(arguments).out);
}

TEST(RealData, ThePanelsTwoSlopesDifferByOneAndItsSwapsAndPutsEarnWhatIsPublished) {
  SKIP_WITHOUT_REAL_DATA();
  const json maturities = OnThePanel({"fit", "curve"})["maturities"];
  for (const json& row : std::span(maturities.get_ref<const json::array_t&>()).first(6))
    EXPECT_NEAR(row["difference"], 1, 0.1) << row;
  EXPECT_NEAR(maturities[2]["rho"], 0.777, 0.02);  // Koeter's table 1.2.

  const json swaps = OnThePanel({"study", "swaps"});
  EXPECT_NEAR(swaps["variance_swaps"][0]["mean"], -28.5,
              6.5);  // His table 1.1, within our standard error.
  EXPECT_NEAR(swaps["skew_swaps"][0]["mean"], -44.2, 8.8);  // His table 3.4.
  for (const json& row : json(OnThePanel({"study", "puts"})["puts"]))
    EXPECT_LT(std::abs(row["t"].get<double>()), 2) << row;
}

}  // namespace
}  // namespace volmon
