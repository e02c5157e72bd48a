#pragma once

#include "engine/book/book.h"
#include "engine/index/entropy_marker.h"
#include "engine/pipeline/saved/basics.h"
#include "engine/premia/strike_log.h"

namespace volmon {

// The stored form of what option quotes have told an engine.

void Encode(const Ladder& ladder, saved::Ladder& message);
Ladder Decode(const saved::Ladder& message);

void Encode(const Book::State& book, saved::Book& message);
Book::State Decode(const saved::Book& message);

void Encode(const EntropyMarker::State& marker, saved::EntropyMarker& message);
EntropyMarker::State Decode(const saved::EntropyMarker& message);

void Encode(const StrikeLog::State& log, saved::StrikeLog& message);
StrikeLog::State Decode(const saved::StrikeLog& message);

}  // namespace volmon
