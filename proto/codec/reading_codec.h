#pragma once

#include <optional>

#include "proto/readings/reading.h"

namespace volmon {

namespace v1 {
class Reading;
}

// The catalogue drives both directions: each metric goes in the schema's field of the same name.
void Encode(const Reading& reading, v1::Reading& message);

// Nothing for a family that this version does not know, or for an invalid name or time.
std::optional<Reading> Decode(const v1::Reading& message);

}  // namespace volmon
