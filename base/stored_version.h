#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <fmt/core.h>

namespace volmon {

// Why this release cannot read something stored in version `found` of a format that it writes in
// version `newest`. Nothing if it can: every version from the first stays readable.
inline std::optional<std::string> VersionFault(std::int64_t found, std::int64_t newest) {
  if (found >= 1 && found <= newest) return std::nullopt;
  return fmt::format("its format is version {}, and this release reads up to version {}: {}", found,
                     newest, found > newest ? "a later release wrote it" : "versions start at 1");
}

}  // namespace volmon
