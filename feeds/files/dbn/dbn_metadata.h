#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "market/time.h"

namespace volmon {

// The header of a stream in Databento Binary Encoding, versions 1 to 3.
struct DbnMetadata {
  // On the UTC dates from `start` up to but not including `end`, the id means this symbol.
  struct Mapping {
    std::uint32_t instrument_id = 0;
    std::string symbol;
    Date start;
    Date end;
  };

  static constexpr std::size_t kPreludeBytes = 8;
  static constexpr std::size_t kMaxBytes = std::size_t{1} << 30;

  int version = 0;
  std::string dataset;
  std::vector<Mapping> mappings;
};

// The size of the metadata, from its first kPreludeBytes. Throws Error for an unknown version.
std::size_t DbnMetadataSize(std::string_view prelude);

// Throws Error if it is damaged.
DbnMetadata ParseDbnMetadata(std::string_view bytes);

}  // namespace volmon
