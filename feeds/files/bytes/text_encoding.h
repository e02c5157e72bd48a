#pragma once

#include <memory>

#include "feeds/files/bytes/byte_stream.h"

namespace volmon {

// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Legacy code pages pass through:
// they agree with UTF-8 on every character that a name, number or date is made of.
std::unique_ptr<BufferedStream> DecodeText(std::unique_ptr<BufferedStream> source);

}  // namespace volmon
