#include <filesystem>

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/sample_day.h"

namespace volmon {
namespace {

// The last value of one metric.
double Last(const SampleDay& day, const std::string& metric, const std::string& parameters) {
  const Finished run =
      Volmon({"replay", day.quotes, day.ticks, "--history", day.history, "--select", metric,
              "--parameters", day.folder.Write("parameters.toml", parameters)});
  return std::stod(Split(Split(run.out).back(), ',').back());
}

TEST(Parameters, AFileOfVersionOneReplacesThePublishedOnes) {
  const SampleDay day;
  EXPECT_NEAR(Last(day, "erp.1m", "version = 1\n[kernel]\nb = 1\nc = [0]\n"), 0, 1e-3);
  EXPECT_EQ(Last(day, "heston.erp", "version = 1\n[heston]\ngamma = 0\nxi = 0\n"), 0);
  EXPECT_GT(Last(day, "ratio.1m.100", "version = 1\n[skewt.1m]\nbeta = 1.7\n"),
            1.5 * Last(day, "ratio.1m.100", "version = 1\n"));
}

TEST(Parameters, ALaterVersionOrABadValueIsRefused) {
  const SampleDay day;
  for (const auto& [text, message] : {std::pair{"version = 2\n", "version"},
                                      {"[heston]\nrho = 2\n", "line 2"},
                                      {"[kernel]\nc = [1, 2, 3, 4, 5, 6]\n", "kernel"}}) {
    const Finished run =
        Volmon({"replay", day.ticks, "--parameters", day.folder.Write("p.toml", text)});
    EXPECT_EQ(run.status, 1) << text;
    EXPECT_TRUE(Contains(run.err, message));
  }
}

TEST(Fit, TooLittleDataWritesNoFile) {
  const SampleDay day;
  const std::string out = day.folder.Path("out.toml");
  const Finished run =
      Volmon({"fit", "kernel", day.quotes, day.ticks, "--history", day.history, "--out", out});
  EXPECT_EQ(run.status, 1);
  EXPECT_TRUE(Contains(run.err, "too little data"));
  EXPECT_FALSE(std::filesystem::exists(out));
}

TEST(Fit, WhatItWritesIsWhatTheEngineUses) {
  SKIP_WITHOUT_REAL_DATA();
  const SampleDay day;
  const std::string out = day.folder.Path("out.toml");
  const nlohmann::json fit = nlohmann::json::parse(
      Volmon({"fit", "heston", "--history", RealData("daily/spx_ohlc.csv"), "--index",
              RealData("daily/VIX_History.csv"), "--to", "2019-06-30", "--json", "--out", out})
          .out);
  EXPECT_NEAR(fit["sigma"].get<double>(), 0.5309, 0.002);  // Heston, Jacobs and Kim, table 2.
  EXPECT_NEAR(fit["rho"].get<double>(), -0.6877, 0.002);
  const double index = Last(day, "index.30d", "");
  EXPECT_NEAR(
      Last(day, "heston.vol", Slurp(out)),
      std::sqrt(1e4 * fit["eta0"].get<double>() + fit["eta1"].get<double>() * index * index), 1e-6);
}

TEST(Fit, EachFormOfKernelWritesAFileThatTheEngineLoads) {
  SKIP_WITHOUT_REAL_DATA();
  const SampleDay day;
  const std::string out = day.folder.Path("out.toml");
  for (const std::string form : {"scaled", "bivariate", "nig"}) {
    const Finished run = Volmon({"fit", "kernel", RealData("options/spx_mids_2003-2015.csv.gz"),
                                 "--history", RealData("daily/spx_history.csv"), "--form", form,
                                 "--bootstrap", "4", "--out", out});
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_TRUE(Contains(run.out, "95%: "));
    EXPECT_TRUE(Contains(Slurp(out), "form = \"" + form));
    EXPECT_GT(Last(day, "kernel.90", Slurp(out)), 1) << form;
    EXPECT_NE(Last(day, "kernel.90", Slurp(out)), Last(day, "kernel.90", "")) << form;
  }
}

nlohmann::json JointHestonOfCalmYears(const std::string& restriction) {
  const Finished run = Volmon({"fit", "heston", RealData("options/spx_mids_2003-2015.csv.gz"),
                               "--history", RealData("daily/spx_ohlc.csv"), "--to", "2005-06-30",
                               "--restrict", restriction, "--json"});
  EXPECT_EQ(run.status, 0) << run.err;
  return nlohmann::json::parse(run.out);
}

TEST(Fit, TheJointHestonSearchConvergesOnAFewCalmYears) {
  SKIP_WITHOUT_REAL_DATA();
  const nlohmann::json fit = JointHestonOfCalmYears("xi");
  EXPECT_EQ(fit["xi"], 0);
  EXPECT_LT(fit["rho"].get<double>(), -0.5);
  EXPECT_GT(fit["theta_star"].get<double>(), fit["theta"].get<double>());
}

TEST(Fit, WithNoPriceOfVarianceRiskHestonsKernelLeavesVarianceAsItIs) {
  SKIP_WITHOUT_REAL_DATA();
  const nlohmann::json fit = JointHestonOfCalmYears("lambda");
  const auto number = [&](const char* name) { return fit[name].get<double>(); };
  EXPECT_GT(std::abs(number("gamma")), 0.1);
  EXPECT_NEAR(number("xi"), number("rho") * number("gamma") / number("sigma"), 1e-6);
  EXPECT_NEAR(number("theta_star"), number("theta"), 1e-9);
}

}  // namespace
}  // namespace volmon
