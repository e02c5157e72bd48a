#include <filesystem>

#include <gtest/gtest.h>

#include "tests/fuzz/targets/targets.h"
#include "tests/support/files.h"

namespace volmon {
namespace {

// Seeds must be accepted. Files named "found-..." once broke a promise or a sanitizer.
void Replay(const std::string& name, bool (*target)(std::string_view)) {
  int seeds = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(VOLMON_SOURCE "/tests/fuzz/corpus/" + name)) {
    bool accepted = false;
    EXPECT_NO_THROW(accepted = target(Slurp(file.path()))) << file.path();
    if (file.path().filename().native().starts_with("found-")) continue;
    EXPECT_TRUE(accepted) << file.path();
    ++seeds;
  }
  EXPECT_GT(seeds, 0);
}

TEST(FuzzCorpus, Table) { Replay("table", FuzzTable); }
TEST(FuzzCorpus, Time) { Replay("time", FuzzTime); }
TEST(FuzzCorpus, Symbol) { Replay("symbol", FuzzSymbol); }
TEST(FuzzCorpus, Dbn) { Replay("dbn", FuzzDbn); }

}  // namespace
}  // namespace volmon
