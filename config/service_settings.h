#pragma once

#include <vector>

#include "config/settings.h"

namespace volmon {

// The settings of the engine, its journal, the bus and the simulator.
std::vector<SettingInfo> ServiceSettings();

}  // namespace volmon
