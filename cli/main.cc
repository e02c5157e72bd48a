#include <exception>

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include "base/error.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/versions.h"

namespace {

constexpr int kFailure = 1;
constexpr int kBadUsage = 2;

int Run(int argc, const char* const* argv) {
  spdlog::set_default_logger(spdlog::stderr_logger_mt("volmon"));
  spdlog::set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l: %v", spdlog::pattern_time_type::utc);

  volmon::Program program("Live volatility and risk premia from option quotes and futures ticks.",
                          "volmon " VOLMON_VERSION "\n" + volmon::FormatVersions());
  volmon::Command root = program.root();
  volmon::AddDemo(root);
  volmon::AddReplay(root);
  volmon::AddInspect(root);
  volmon::AddFeed(root);
  volmon::AddEngine(root);
  volmon::AddMonitor(root);
  volmon::AddTail(root);
  volmon::AddCheck(root);
  volmon::AddKeygen(root);
  volmon::AddFit(root);
  volmon::AddStudy(root);
  volmon::AddMetrics(root);
  volmon::AddSettings(root);
  program.Run(argc, argv);
  volmon::FlushOutput();
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return Run(argc, argv);
  } catch (const volmon::UsageError& error) {
    volmon::PrintError(error.what());
    return kBadUsage;
  } catch (const std::exception& error) {
    volmon::PrintError(error.what());
    return kFailure;
  }
}
