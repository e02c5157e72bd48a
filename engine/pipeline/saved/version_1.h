#pragma once

#include <string_view>

#include "volmon/v1/engine_state.pb.h"

namespace volmon {

// Reads what follows the version in a state of version 1. Throws Error if it is damaged.
saved::Engine ReadVersion1(std::string_view bytes);

}  // namespace volmon
