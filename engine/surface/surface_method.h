#pragma once

#include <cstdint>

namespace volmon {

// kAuto takes the market fit, unless the chain is sparse around 30 days and the SVI surface fits it
// as well. kSvi takes that surface wherever it fits at all.
enum class SurfaceMethod : std::uint8_t { kAuto, kMarket, kSvi };

}  // namespace volmon
