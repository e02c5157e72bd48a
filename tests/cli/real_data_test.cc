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

}  // namespace
}  // namespace volmon
