#pragma once

#include "engine/pipeline/pipeline.h"
#include "engine/pipeline/saved/basics.h"

namespace volmon {

// The stored form of all that an engine knows of one underlying. Encode leaves its name to the
// caller.

void Encode(const Pipeline::State& state, saved::Pipeline& message);
Pipeline::State Decode(const saved::Pipeline& message);

}  // namespace volmon
