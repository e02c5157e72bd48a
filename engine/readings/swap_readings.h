#pragma once

#include <span>

#include "engine/swaps/running_swap.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write swaps as metrics and tables.

void WriteSwaps(const SwapCurve& curve, Reading& reading);
void WritePositions(std::span<const FrozenPosition> positions, const Outcome<SwapCurve>& curve,
                    Reading& reading);

}  // namespace volmon
