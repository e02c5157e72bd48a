#pragma once

#include <cstdint>

namespace volmon {

// kAuto takes the market fit, unless the chain is sparse around 30 days.
enum class SurfaceMethod : std::uint8_t { kAuto, kMarket, kSvi };

}  // namespace volmon
