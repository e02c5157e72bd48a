#pragma once

#include <functional>
#include <string>

#include "feeds/files/bytes/blob.h"

namespace volmon {

bool IsZip(const Blob& blob);

// Calls `visit` with the name and the contents of each file in a zip archive. Throws Error if the
// archive is damaged, cut short or encrypted.
void ForEachMember(const Blob& zip,
                   const std::function<void(const std::string&, ByteStream&)>& visit);

}  // namespace volmon
