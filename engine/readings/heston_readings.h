#pragma once

#include <optional>

#include "engine/kernel/heston_kernel.h"
#include "engine/surface/horizon.h"
#include "proto/readings/reading.h"

namespace volmon {

void WriteHeston(Points index, const std::optional<MarketPath>& path,
                 const Outcome<HorizonDistribution>& month, const HestonParameters& parameters,
                 Reading& reading);

}  // namespace volmon
