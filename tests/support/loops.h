#pragma once

#include <functional>

#include "bus/endpoint.h"
#include "bus/event_loop.h"

namespace volmon {

inline Endpoint AnyPort() { return Endpoint("127.0.0.1:*"); }

// False if the condition does not hold within half a minute.
inline bool RunUntil(EventLoop& loop, const std::function<bool()>& condition) {
  Timer check(loop);
  Timer deadline(loop);
  check.Every(1ms, [&] {
    if (condition()) loop.Stop();
  });
  deadline.After(30s, [&] { loop.Stop(); });
  loop.Run();
  return condition();
}

}  // namespace volmon
