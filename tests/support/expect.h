#pragma once

#include <ostream>
#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include "base/error.h"
#include "market/symbol.h"

namespace volmon {

inline testing::AssertionResult Contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess() << text;
  return testing::AssertionFailure() << "'" << part << "' is not in:\n" << text;
}

// The message of the Error that `work` throws.
template <typename Work>
std::string ErrorOf(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "(no error)";
}

inline void PrintTo(const Symbol& symbol, std::ostream* out) { *out << symbol.view(); }

}  // namespace volmon
