#pragma once

#include <string>

namespace volmon {

// A whole text file of up to 4 MB, such as settings, in UTF-8. Throws FileError if it cannot be
// read.
std::string ReadSmallFile(const std::string& path);

}  // namespace volmon
