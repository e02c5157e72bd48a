#include "cli/support/versions.h"

#include <fmt/core.h>

#include "bus/zmq/keys.h"
#include "config/settings.h"
#include "engine/journal/record_file.h"
#include "engine/pipeline/engine.h"
#include "monitor/alerts/alert.h"
#include "monitor/store/database.h"

namespace volmon {

std::string FormatVersions() {
  return fmt::format(
      "wire protocol: v1\n"
      "journal and checkpoint: {}\n"
      "engine state: {}\n"
      "monitor database: {}\n"
      "alert log: {}\n"
      "settings and parameters: {}\n"
      "keys: {}",
      kStateVersion, Engine::kSavedVersion, Database::kVersion, kAlertVersion, kSettingsVersion,
      kKeyVersion);
}

}  // namespace volmon
