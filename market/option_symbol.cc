#include "market/option_symbol.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "base/text.h"

namespace volmon {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

bool AllDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, IsDigit);
}

int TwoDigits(std::string_view text, std::size_t at) {
  return (text[at] - '0') * 10 + (text[at + 1] - '0');
}

int FullYear(int year) {
  constexpr int kFirstYearOfLastCentury = 80;
  return year + (year < kFirstYearOfLastCentury ? 2000 : 1900);
}

std::optional<Right> RightOf(char letter) {
  if (ToUpper(letter) == 'C') return Right::kCall;
  return ToUpper(letter) == 'P' ? std::optional(Right::kPut) : std::nullopt;
}

std::optional<OptionSymbol> Assemble(std::string_view root_text, std::optional<Date> expiry,
                                     std::optional<Right> right, std::string_view strike_text,
                                     double strike_divisor) {
  double strike = 0;
  const auto [end, error] =
      std::from_chars(strike_text.begin(), strike_text.end(), strike, std::chars_format::fixed);
  const std::optional<Symbol> root = Symbol::Parse(Trim(root_text));
  if (!root || !expiry || !right || error != std::errc{} || end != strike_text.end() ||
      !(strike > 0 && strike < 1e12)) {
    return std::nullopt;
  }
  return OptionSymbol{*root, *expiry, *right, strike / strike_divisor};
}

std::optional<OptionSymbol> ParseOcc(std::string_view text) {
  // Brokers' ".SPXW180131C2700" gives the strike in dollars, the other forms in thousandths.
  const bool has_dot_prefix = text.starts_with('.') || text.starts_with('-');
  if (has_dot_prefix) text.remove_prefix(1);
  if (text.starts_with("O:")) text.remove_prefix(2);
  const std::size_t right = text.find_last_not_of("0123456789.");
  if (right == kNone || right < 7 || !AllDigits(text.substr(right - 6, 6))) return std::nullopt;
  const std::string_view root = text.substr(0, right - 6);
  const std::string_view strike = text.substr(right + 1);
  const bool in_thousandths =
      AllDigits(strike) && (strike.size() == 8 || (!has_dot_prefix && root.ends_with(' ')));
  const auto expiry = MakeDate(FullYear(TwoDigits(text, right - 6)), TwoDigits(text, right - 4),
                               TwoDigits(text, right - 2));
  return Assemble(root, expiry, RightOf(text[right]), strike, in_thousandths ? 1000 : 1);
}

// The month letter runs from A to L for calls and from M to X for puts.
std::optional<OptionSymbol> ParseCboeLegacy(std::string_view text) {
  const std::size_t open = text.rfind('(');
  if (open == kNone) return std::nullopt;
  text = text.substr(open + 1, text.size() - open - 2);
  text = text.substr(0, text.find('-'));  // An exchange code follows the dash.
  const std::size_t letter = text.find_last_not_of("0123456789.");
  if (letter == kNone || letter < 5 || !AllDigits(text.substr(letter - 4, 4))) return std::nullopt;
  const int code = ToUpper(text[letter]) - 'A';
  if (code < 0 || code >= 24) return std::nullopt;
  const auto expiry =
      MakeDate(FullYear(TwoDigits(text, letter - 4)), code % 12 + 1, TwoDigits(text, letter - 2));
  return Assemble(text.substr(0, letter - 4), expiry, code < 12 ? Right::kCall : Right::kPut,
                  text.substr(letter + 1), 1);
}

std::optional<OptionSymbol> ParseDeribit(std::string_view text) {
  if (std::ranges::count(text, '-') != 3 || text[text.size() - 2] != '-') return std::nullopt;
  const std::size_t first = text.find('-');
  const std::size_t second = text.find('-', first + 1);
  std::string date(text.substr(first + 1, second - first - 1));
  if (date.size() == 6) date.insert(0, 1, '0');
  if (date.size() != 7 || !AllDigits(date.substr(0, 2)) || !AllDigits(date.substr(5))) {
    return std::nullopt;
  }
  std::string strike = Lowercase(text.substr(second + 1, text.size() - second - 3));
  std::ranges::replace(strike, 'd', '.');
  const auto expiry =
      MakeDate(FullYear(TwoDigits(date, 5)), MonthOfName(date.substr(2, 3)), TwoDigits(date, 0));
  return Assemble(text.substr(0, first), expiry, RightOf(text.back()), strike, 1);
}

}  // namespace

std::optional<OptionSymbol> ParseOptionSymbol(std::string_view text) {
  if (text.size() < 9) return std::nullopt;
  if (text.back() == ')') return ParseCboeLegacy(text);
  return IsLetter(text.back()) ? ParseDeribit(text) : ParseOcc(text);
}

int MonthOfName(std::string_view name) {
  constexpr std::array<std::string_view, 12> kMonths{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  for (std::size_t i = 0; i < kMonths.size() && name.size() >= 3; ++i) {
    if (EqualIgnoringCase(name, kMonths[i].substr(0, name.size()))) return static_cast<int>(i) + 1;
  }
  return 0;
}

}  // namespace volmon
