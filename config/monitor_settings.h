#pragma once

#include <vector>

#include "config/settings.h"

namespace volmon {

// Those under "monitor." and "alerts.".
std::vector<SettingInfo> MonitorSettings();

}  // namespace volmon
