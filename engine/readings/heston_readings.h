#pragma once

#include <optional>

#include "engine/kernel/heston_kernel.h"
#include "engine/readings/month_volatility.h"
#include "engine/surface/horizon.h"
#include "proto/readings/reading.h"

namespace volmon {

void WriteHeston(const MonthVolatility& index, const std::optional<MarketPath>& path,
                 const Outcome<HorizonDistribution>& month, const HestonParameters& parameters,
                 Reading& reading);

}  // namespace volmon
