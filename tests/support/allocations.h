#pragma once

#include <cstddef>

namespace volmon {

// How many times this thread has called operator new.
std::size_t AllocationsOnThisThread();

}  // namespace volmon
