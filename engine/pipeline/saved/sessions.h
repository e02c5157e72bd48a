#pragma once

#include "engine/pipeline/saved/basics.h"
#include "engine/pipeline/session_state.h"

namespace volmon {

// The stored form of what an engine carries from session to session.

void Encode(const Forecast& forecast, saved::Forecast& message);
Forecast Decode(const saved::Forecast& message);

void Encode(const SessionState::State& state, saved::SessionState& message);
SessionState::State Decode(const saved::SessionState& message);

}  // namespace volmon
