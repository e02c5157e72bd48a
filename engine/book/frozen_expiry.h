#pragma once

#include <memory>

#include "engine/book/expiry.h"

namespace volmon {

// One expiry's quotes, frozen. The ladder is shared from job to job until a quote changes it.
struct FrozenExpiry {
  Time time;
  Term term;
  std::shared_ptr<const Ladder> ladder;  // Null if its quotes are stale.
};

}  // namespace volmon
