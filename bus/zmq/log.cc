#include "bus/zmq/log.h"

#include <spdlog/spdlog.h>

#include "base/text.h"

namespace volmon {

void WarnIfNotFound(Subscriber& subscriber, const Endpoint& publisher) {
  subscriber.IfNotFound([name = Printable(publisher.str())] {
    spdlog::warn("still waiting for {}: is it running and, if it has keys, do they match?", name);
  });
}

}  // namespace volmon
