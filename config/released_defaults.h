#pragma once

#include <string_view>

#include "config/settings.h"

namespace volmon {

// The defaults of release 0.1.0, which a state folder's record of settings is read over. Stored
// folders depend on them, so a value here never changes, whatever becomes of today's defaults.
Settings ReleasedDefaults();

// Gives an underlying or a position that a record names the values that it started with in that
// release.
void AddReleasedUnderlying(Settings& settings, const Symbol& underlying);
void AddReleasedPosition(Settings& settings, std::string_view name);

}  // namespace volmon
