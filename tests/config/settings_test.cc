#include <algorithm>
#include <cmath>

#include "config/configuration.h"
#include "config/parameter_file.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

namespace volmon {
namespace {

TEST(SettingsTable, EveryDefaultReadsBackAsItself) {
  int checked = 0;
  for (const SettingInfo& info : AllSettings()) {
    const std::string value = info.DefaultValue();
    if (value.empty()) continue;
    Settings settings;
    ApplySetting(settings, info.key, value);
    EXPECT_EQ(info.print({settings, "NAME"}), value) << info.key;
    ++checked;
  }
  EXPECT_GT(checked, 60);
}

TEST(SettingsTable, EachChangesItsOwnValueAndNoOther) {
  const std::vector<std::string> defaults = SettingsInForce({});
  for (const std::string line :
       {"engine.stale_after=90s", "engine.underlyings=BTC, SPX", "journal.max_mb=5000",
        "bus.allow_remote=true", "bus.allowed=a.public, b.public",
        "databento.futures=ES.FUT, NQ.FUT", "deribit.address=ws://127.0.0.1:9000/x",
        "alerts.least_severity=critical", "forecast.extra=semivariance", "surface.method=svi",
        "kernel.form=nig", "skewt.5m.nu=4.5", "heston.rho=-0.30000000000000004",
        "discount.3m.weights=1, 2, 3, 1e-20"}) {
    Settings settings;
    ApplySetting(settings, line.substr(0, line.find('=')), line.substr(line.find('=') + 1));
    std::vector<std::string> changed = SettingsInForce(settings);
    std::erase_if(
        changed, [&](const std::string& other) { return std::ranges::count(defaults, other) > 0; });
    EXPECT_EQ(changed, std::vector{line});
  }
}

TEST(Configuration, ParameterFilesOutrankTheConfigAndOverridesOutrankBoth) {
  const TempFolder folder;
  ParameterFile parameters("heston", Date{2020y / 1 / 2}, Date{2024y / 1 / 2});
  parameters.Set("kappa", 1.0 / 3);
  parameters.Set("sigma", 0.5);
  parameters.Write(folder.Path("heston.toml"));
  const Configuration configuration{
      .path = folder.Write("volmon.toml",
                           "[heston]\nkappa = 9\ntheta = 0.05\n[monitor]\nrules = 'mine.toml'\n"),
      .parameter_files = {folder.Path("heston.toml")},
      .overrides = {"heston.sigma=0.25"}};
  const Settings settings = configuration.Load();
  EXPECT_EQ(settings.engine.models.heston.theta, 0.05);
  EXPECT_EQ(settings.engine.models.heston.kappa, 1.0 / 3);
  EXPECT_EQ(settings.engine.models.heston.sigma, 0.25);
  EXPECT_EQ(settings.rules_path, folder.Path("mine.toml"));
}

TEST(Configuration, ABadChoiceIsNamedWithItsLineAndTheChoices) {
  const TempFolder folder;
  const Configuration configuration{
      .path = folder.Write("volmon.toml", "[underlyings.DAX]\ndays = 'german'\n")};
  EXPECT_TRUE(Contains(
      ErrorOf([&] { configuration.Load(); }),
      "volmon.toml, line 2: underlyings.DAX.days: 'german' is not one of: us, weekdays, all"));
}

}  // namespace
}  // namespace volmon
