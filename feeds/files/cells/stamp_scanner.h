#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "base/text.h"

namespace volmon {

// A cursor over the text of a date or a time.
class StampScanner {
 public:
  explicit StampScanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }
  char next() const { return done() ? '\0' : rest_.front(); }

  bool Take(char c) {
    if (done() || next() != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view TakeDigits() { return TakeWhile(IsDigit); }
  std::string_view TakeWord() { return TakeWhile(IsLetter); }

  // Bytes beyond ASCII count as spaces: in a date they are typographic spaces and dashes.
  void SkipAny(std::string_view characters) {
    TakeWhile([&](char c) {
      return static_cast<unsigned char>(c) >= 0x80 || characters.find(c) != std::string_view::npos;
    });
  }

  // The number that the first 18 digits make.
  static std::int64_t ValueOf(std::string_view digits) {
    std::int64_t value = 0;
    for (const char digit : digits.substr(0, 18)) value = value * 10 + (digit - '0');
    return value;
  }

  // The digits after a decimal mark, in billionths.
  static std::int64_t Billionths(std::string_view digits) {
    std::int64_t value = ValueOf(digits.substr(0, 9));
    for (std::size_t i = digits.size(); i < 9; ++i) value *= 10;
    return value;
  }

 private:
  template <typename Predicate>
  std::string_view TakeWhile(Predicate holds) {
    const std::string_view taken(rest_.begin(), std::ranges::find_if_not(rest_, holds));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
};

}  // namespace volmon
