#pragma once

#include "engine/book/chain_screen.h"
#include "proto/readings/reading.h"

namespace volmon {

// Counts and lists the quotes that the screen left out.
void WriteLeftOut(const ScreenedChain& chain, Reading& reading);

}  // namespace volmon
