#pragma once

#include <vector>

#include "config/settings.h"

namespace volmon {

// Those under "venue.", "databento." and "deribit.".
std::vector<SettingInfo> VenueSettings();

}  // namespace volmon
