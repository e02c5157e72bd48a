#pragma once

#include <string_view>

namespace volmon {

// Each runs a parser on any bytes. A refusal is fine; a broken promise throws std::logic_error.
// They return whether the bytes were accepted.

bool FuzzTable(std::string_view bytes);
bool FuzzTime(std::string_view bytes);
bool FuzzSymbol(std::string_view bytes);
bool FuzzDbn(std::string_view bytes);

}  // namespace volmon
