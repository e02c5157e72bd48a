#pragma once

#include <optional>
#include <span>

#include "engine/realized/minute_grid.h"
#include "engine/realized/realized.h"

namespace volmon {

// The entropy contract of one expiry at minutes 0, 5, 10, ... of the session, where it had a value.
using EntropyMarks = std::span<const std::optional<double>>;

// All that a grid shows after `minutes` minutes. The overnight return and the coverage are left
// unset.
Realized MeasureGrid(MinuteGrid& grid, int minutes, EntropyMarks entropy);

}  // namespace volmon
