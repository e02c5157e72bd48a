#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

TEST(Check, ReadsEveryFileThatAConfigurationNames) {
  const TempFolder folder;
  const std::string config =
      folder.Write("volmon.toml",
                   "[monitor]\nrules = 'rules.toml'\ntoken_file = 'token'\n[bus]\nkey = "
                   "'a.secret'\nallowed = ['b.public']\n");
  const auto fault = [&] {
    const Finished check = Volmon({"check", "--config", config});
    EXPECT_EQ(check.status, 1);
    return check.err;
  };
  EXPECT_TRUE(Contains(fault(), "rules.toml"));
  folder.Write("rules.toml", "[[rule]]\nname = 'high'\nmetric = 'index.31d'\nabove = 30\n");
  EXPECT_TRUE(Contains(fault(), "rules.toml, line 3"));
  folder.Write("rules.toml", "[[rule]]\nname = 'high'\nmetric = 'index.30d'\nabove = 30\n");
  EXPECT_TRUE(Contains(fault(), "token"));
  folder.Write("token", "short");
  EXPECT_TRUE(Contains(fault(), "or more letters"));
  folder.Write("token", "0123456789abcdef0123456789abcdef\n");
  EXPECT_TRUE(Contains(fault(), "a.secret"));
  Volmon({"keygen", folder.Path("a")});
  EXPECT_TRUE(Contains(fault(), "b.public"));
  Volmon({"keygen", folder.Path("b")});
  const std::string history =
      folder.Write("daily.csv", "date,rv\n2024-03-12,0.0001\n2024-03-13,0.0002\n");
  EXPECT_EQ(Volmon({"check", "--config", config, "--history", history}).out,
            "The settings are valid, with 1 rule, 2 keys, a token, 2 days of history and 0 rate "
            "curves.\n");
}

TEST(Check, TheExampleConfigurationIsValid) {
  EXPECT_EQ(Volmon({"check", "--config", VOLMON_SOURCE "/deploy/volmon.toml"}).status, 0);
}

TEST(Version, NamesTheFormatsThatTheFixturesHold) {
  const std::string out = Volmon({"--version"}).out;
  EXPECT_TRUE(out.starts_with("volmon 0."));
  EXPECT_TRUE(Contains(out, "\njournal and checkpoint: 1\n"));
  EXPECT_TRUE(Contains(out, "\nengine state: 2\n"));
  EXPECT_TRUE(Contains(out, "\nmonitor database: 1\n"));
}

}  // namespace
}  // namespace volmon
