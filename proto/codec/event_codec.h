#pragma once

#include <optional>

#include "market/event.h"

namespace volmon {

namespace v1 {
class Event;
}

// The underlying travels on the batch, not on the event.
void Encode(const Event& event, v1::Event& message);

// Nothing for a kind of event that this version does not know, or for an invalid name.
std::optional<Event> Decode(const v1::Event& message, const Symbol& underlying);

}  // namespace volmon
