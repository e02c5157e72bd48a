#pragma once

#include "engine/pipeline/path_tracker.h"
#include "engine/pipeline/saved/basics.h"
#include "engine/realized/session_tracker.h"

namespace volmon {

v1::DailyRecord::Doubt Encode(Doubt doubt);
Doubt Decode(v1::DailyRecord::Doubt doubt);

// The stored form of what ticks have told an engine.

void Encode(const SessionTracker::State& tracker, saved::SessionTracker& message);
SessionTracker::State Decode(const saved::SessionTracker& message);

void Encode(const Realized& realized, saved::Realized& message);
Realized Decode(const saved::Realized& message);

void Encode(const MarketPath& path, saved::MarketPath& message);
MarketPath Decode(const saved::MarketPath& message);

void Encode(const PathTracker::State& tracker, saved::PathTracker& message);
PathTracker::State Decode(const saved::PathTracker& message);

}  // namespace volmon
