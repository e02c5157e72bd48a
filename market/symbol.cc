#include "market/symbol.h"

#include "base/error.h"
#include "base/text.h"

namespace volmon {

Symbol::Symbol(std::string_view text) {
  const std::optional<Symbol> symbol = Parse(text);
  if (!symbol) {
    throw Error("'{}' is not a symbol: use up to {} letters, digits, dots, dashes or underscores",
                Printable(text), kMaxLength);
  }
  *this = *symbol;
}

std::optional<Symbol> Symbol::Parse(std::string_view text) {
  constexpr std::string_view kMarks = "^_$./@";
  constexpr std::string_view kSeparators = " /:=";
  if (!text.empty() && kMarks.find(text.front()) != std::string_view::npos) text.remove_prefix(1);
  if (text.ends_with('!') || text.ends_with('.')) text.remove_suffix(1);
  if (text.empty() || text.size() > kMaxLength) return std::nullopt;
  Symbol symbol;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = kSeparators.find(text[i]) == std::string_view::npos ? text[i] : '_';
    const bool is_punctuation = c == '.' || c == '_' || c == '-';
    if (!IsLetter(c) && !IsDigit(c) && (i == 0 || !is_punctuation)) return std::nullopt;
    symbol.letters_[i] = ToUpper(c);
  }
  return symbol;
}

}  // namespace volmon
