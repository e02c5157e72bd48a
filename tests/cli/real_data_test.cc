#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include <nlohmann/json.hpp>

#include "engine/realized/measures.h"
#include "tests/support/expect.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

// The selected metrics in the last row.
std::vector<double> Last(const std::string& select, const std::string& input,
                         std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"replay", RealData(input), "--select", select});
  const Finished run = Volmon(arguments);
  std::vector<double> numbers;
  const std::vector<std::string> cells = Split(Split(run.out + run.err).at(1), ',');
  for (std::size_t i = 2; i < cells.size(); ++i) numbers.push_back(std::stod(cells[i]));
  return numbers;
}

TEST(RealData, CboesWorkedExample) {
  SKIP_WITHOUT_REAL_DATA();
  EXPECT_NEAR(Last("index.30d", "options/cboe_worked_example.csv",
                   {"--rates", RealData("daily/cboe_worked_example_rates.csv")})
                  .at(0),
              13.927842, 1e-6);
}

TEST(RealData, TheIndexEqualsOfficialCloses) {
  SKIP_WITHOUT_REAL_DATA();
  const std::vector<std::string> rates{"--rates", RealData("daily/*rates-*.csv")};
  EXPECT_NEAR(Last("index.30d", "options/datashop_spxw_1min_2018-01-05.csv.gz", rates).at(0), 9.22,
              0.01);
  EXPECT_NEAR(Last("index.30d", "options/cboe_web_2023-09-14.csv", rates).at(0), 12.82, 0.01);
  EXPECT_NEAR(Last("index.30d", "options/spx_close_2026-07-29.csv.gz", rates).at(0), 20.66, 0.01);
}

TEST(RealData, TheLongerIndicesAndTheSkewEqualOfficialCloses) {
  SKIP_WITHOUT_REAL_DATA();
  const std::map<std::string, std::array<double, 4>> closes{
      {"markets/spx_2026-08-14.csv.gz", {18.46, 20.80, 22.75, 138.36}},
      {"markets/spx_2026-08-20.csv.gz", {19.06, 21.25, 22.90, 143.23}}};
  for (const auto& [chain, official] : closes) {
    const std::vector<double> last = Last("index.93d,index.184d,index.366d,index.skew", chain,
                                          {"--rates", RealData("daily/*rates-2026.csv")});
    for (std::size_t i = 0; i < official.size(); ++i)
      EXPECT_NEAR(last.at(i), official[i], 0.02) << chain;
  }
}

TEST(RealData, FullChainsFitInsideTheSpreadWithoutArbitrage) {
  SKIP_WITHOUT_REAL_DATA();
  for (const auto& [chain, official_six_months] :
       {std::pair("options/cboe_web_2023-09-14.csv", 17.68),
        std::pair("options/cboe_web_2020-03-22.dat", 53.12)}) {
    const std::vector<double> last = Last("fit.inside,fit.arbitrages,fit.left_out,index.184d",
                                          chain, {"--rates", RealData("daily/yield*")});
    EXPECT_GT(last.at(0), 0.99);
    EXPECT_EQ(last.at(1), 0);
    EXPECT_EQ(last.at(2), 0);
    EXPECT_NEAR(last.at(3), official_six_months, 0.02);
  }
}

TEST(RealData, DensitiesHaveOneModeAndDoNotFlickerFromMinuteToMinute) {
  SKIP_WITHOUT_REAL_DATA();
  std::vector<double> last;
  int minutes = 0;
  for (const std::string& line :
       Split(Volmon({"replay", RealData("options/datashop_spxw_1min_2018-01-05.csv.gz"), "--json"})
                 .out)) {
    const auto reading = nlohmann::json::parse(line);
    if (reading["topic"] != "surface/SPX/") continue;
    std::vector<double> masses = reading["curves"]["q.density"]["y"];
    const auto mode = std::ranges::max_element(masses);
    EXPECT_TRUE(std::is_sorted(masses.begin(), mode) &&
                std::is_sorted(mode, masses.end(), std::greater()))
        << reading["time"];
    const double total = std::accumulate(masses.begin(), masses.end(), 0.0);
    double moved = 0;
    for (std::size_t i = 0; i < masses.size(); ++i) {
      masses[i] /= total;
      if (!last.empty()) moved += std::abs(masses[i] - last[i]) / 2;
    }
    EXPECT_LT(moved, 0.03) << reading["time"];
    last = masses;
    ++minutes;
  }
  EXPECT_EQ(minutes, 405);
}

// The figures that the R package HARModel asserts in its own tests.
TEST(RealData, HarAndHarqEqualThePublishedFits) {
  SKIP_WITHOUT_REAL_DATA();
  const auto fit = [](const std::string& extra) {
    return nlohmann::json::parse(
        Volmon({"fit", "forecast", "--history", RealData("daily/SP500RM.csv"), "--json", "--set",
                "forecast.lags=1,5,22", "--set", "forecast.horizon=1", "--set",
                "forecast.form=levels", "--set", "forecast.extra=" + extra})
            .out);
  };
  const std::vector<double> coefficients = fit("none")["coefficients"];
  const std::vector published{0.1123142, 0.2273436, 0.4903494, 0.1863766};
  for (std::size_t i = 0; i < published.size(); ++i)
    EXPECT_NEAR(coefficients.at(i), published[i], 1e-7);
  EXPECT_NEAR(fit("quarticity")["mean_squared_residual"], 2.35696246, 1e-8);
}

// The figure that the R package highfrequency asserts, without its added zero return.
TEST(RealData, MedRvEqualsThePublishedSum) {
  SKIP_WITHOUT_REAL_DATA();
  std::map<std::string, std::vector<double>> days;
  for (const std::string& line : Split(Slurp(RealData("prices/highfrequency_one_minute.csv")))) {
    if (line.starts_with('2') && (line[15] == '0' || line[15] == '5'))
      days[line.substr(0, 10)].push_back(std::log(std::stod(Split(line, ',')[1])));
  }
  double sum = 0;
  for (auto& [date, returns] : days) {
    std::adjacent_difference(returns.begin(), returns.end(), returns.begin());
    sum += MedRv(std::span(returns).subspan(1));
  }
  EXPECT_NEAR(sum, 0.003230810769, 1e-12);
}

TEST(RealData, EveryFileReplaysOrIsExplained) {
  SKIP_WITHOUT_REAL_DATA();
  const std::map<std::string, std::string> explained{
      {"yahoo_spx_2026-01-30.csv", "--at"},
      {"highfrequency_one_minute.csv", "--columns price=STOCK"},
      {"es.definition_2024-07-01.dbn.zst", "definition, with no price"},
      {"opra.definition.dbn.zst", "definition, with no price"}};
  for (const char* folder : {"options", "prices", "dbn"}) {
    for (const auto& file : std::filesystem::directory_iterator(RealData(folder))) {
      const Finished run = Volmon({"replay", file.path(), "--select", "index.30d,rv.session"});
      const auto reason = explained.find(file.path().filename());
      EXPECT_EQ(run.status, reason == explained.end() ? 0 : 1) << run.err;
      EXPECT_TRUE(Contains(run.err, reason == explained.end() ? "Read " : reason->second));
    }
  }
}

std::string DefaultAlertsOf(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--history", RealData("daily/spx_history.csv"), "--rates",
                                     RealData("daily/yield-curve-rates-1990-2024.csv")});
  const std::string summary = Volmon(arguments).out;
  return summary.substr(summary.find("\nAlerts\n"));
}

TEST(RealData, TheDefaultRulesAreQuietOnACalmDayAndLoudInMarch2020) {
  SKIP_WITHOUT_REAL_DATA();
  EXPECT_TRUE(Contains(
      DefaultAlertsOf({"replay", RealData("options/datashop_spxw_1min_2018-01-05.csv.gz")}),
      "None"));
  const std::string crisis =
      DefaultAlertsOf({"replay", RealData("prices/spx_15min_2008-2020.csv"),
                       RealData("options/cboe_web_2020-03-22.dat"), "--from", "2020-02-01"});
  for (const char* rule : {"realized-above-forecast:", "realized-high:", "index-extreme:",
                           "negative-premium:", "crash-priced:"})
    EXPECT_TRUE(Contains(crisis, rule));
}

}  // namespace
}  // namespace volmon
