#pragma once

#include <cstddef>
#include <string>

#include "feeds/files/bytes/byte_stream.h"

namespace volmon {

inline constexpr std::size_t kMaxJsonBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxJsonDepth = 64;

bool LooksLikeJson(BufferedStream& text);

// Rewrites a JSON document as CSV: a row for each object of its longest array of objects, and
// a column for each of their keys and for each plain value of the objects around that array.
std::string JsonAsCsv(BufferedStream& text);

}  // namespace volmon
