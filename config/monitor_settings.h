#pragma once

#include <span>

#include "config/settings.h"

namespace volmon {

// Those under "monitor." and "alerts.".
std::span<const SettingInfo> MonitorSettings();

}  // namespace volmon
