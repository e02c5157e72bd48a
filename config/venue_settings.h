#pragma once

#include <span>

#include "config/settings.h"

namespace volmon {

// Those under "venue.", "databento." and "deribit.".
std::span<const SettingInfo> VenueSettings();

}  // namespace volmon
