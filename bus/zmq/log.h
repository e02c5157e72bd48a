#pragma once

#include "bus/zmq/subscriber.h"

namespace volmon {

// Logs a warning if the publisher is not found. A subscriber itself logs nothing, since it also
// runs inside other people's programs.
void WarnIfNotFound(Subscriber& subscriber, const Endpoint& publisher);

}  // namespace volmon
