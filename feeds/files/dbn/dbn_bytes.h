#pragma once

#include <bit>
#include <cstring>
#include <string_view>

#include "base/error.h"

namespace volmon {

static_assert(std::endian::native == std::endian::little,
              "DBN is read in place, and is little-endian");

// Offsets in the header of every record.
inline constexpr std::size_t kRtype = 1;
inline constexpr std::size_t kInstrumentId = 4;
inline constexpr std::size_t kTsEvent = 8;

// The `size` bytes at `offset`. Throws Error if they are not all there.
inline std::string_view BytesAt(std::string_view bytes, std::size_t offset, std::size_t size) {
  if (offset > bytes.size() || size > bytes.size() - offset) {
    throw Error("the DBN data is damaged: a field lies beyond the end of its record");
  }
  return bytes.substr(offset, size);
}

template <typename Integer>
Integer IntegerAt(std::string_view bytes, std::size_t offset) {
  Integer value = 0;
  std::memcpy(&value, BytesAt(bytes, offset, sizeof value).data(), sizeof value);
  return value;
}

// Text in a field of fixed width, padded with zeros.
inline std::string_view TextAt(std::string_view bytes, std::size_t offset, std::size_t width) {
  const std::string_view field = BytesAt(bytes, offset, width);
  return field.substr(0, field.find('\0'));
}

}  // namespace volmon
