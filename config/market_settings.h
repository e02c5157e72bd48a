#pragma once

#include <vector>

#include "config/settings.h"

namespace volmon {

// The settings of each underlying's conventions, and of running swaps.
std::vector<SettingInfo> MarketSettings();

// Throws Error for values that are each valid, but do not go together.
void CheckMarketSettings(const EngineOptions& options);

}  // namespace volmon
