#pragma once

#include "feeds/files/cells/stamp.h"
#include "feeds/files/cells/stamp_scanner.h"

namespace volmon {

// Reads a time of day and its zone, if any, up to the end of the text. `digits` is its first run of
// digits, already taken.
bool ReadClock(std::string_view digits, StampScanner& scanner, Stamp& stamp);

}  // namespace volmon
