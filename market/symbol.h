#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace volmon {

// The name of an underlying or an instrument, held inline so that an event needs no allocation.
// It has only capitals, digits and . _ - and starts with a letter or digit, so it is safe in a
// topic, a CSV cell, a metrics label and a log line.
class Symbol {
 public:
  static constexpr std::size_t kMaxLength = 23;

  Symbol() = default;

  // Throws Error unless `text` parses.
  explicit Symbol(std::string_view text);

  // Reads a vendor's spelling: any case, with an index or futures mark ("^SPX", "_spx", "/ES").
  static std::optional<Symbol> Parse(std::string_view text);

  std::string_view view() const { return letters_.data(); }
  std::string str() const { return std::string(view()); }
  bool empty() const { return letters_[0] == 0; }

  bool operator==(const Symbol& other) const;
  bool operator<(const Symbol& other) const { return view() < other.view(); }

 private:
  std::array<char, kMaxLength + 1> letters_{};
};

inline bool Symbol::operator==(const Symbol& other) const {
  return __builtin_memcmp(letters_.data(), other.letters_.data(), letters_.size()) == 0;
}

}  // namespace volmon
