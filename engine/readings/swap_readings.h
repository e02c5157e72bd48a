#pragma once

#include <span>
#include <string_view>

#include "engine/swaps/running_swap.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write swaps as metrics and tables.

void WriteSwaps(const SwapCurve& curve, std::string_view caveat, Reading& reading);
void WritePositions(std::span<const FrozenPosition> positions, const Outcome<SwapCurve>& curve,
                    Reading& reading);

}  // namespace volmon
