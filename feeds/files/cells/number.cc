#include "feeds/files/cells/number.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include <fast_float/fast_float.h>

#include "base/text.h"

namespace volmon {
namespace {

constexpr std::size_t kLongestNumber = 100;

// A space, an apostrophe, and their typographic forms in UTF-8 and in Windows code pages.
constexpr std::array<std::string_view, 7> kGroupMarks{
    " ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xe2\x80\x99", "\xa0"};
constexpr std::array<std::string_view, 5> kCurrencies{"$", "US$", "USD", "\xe2\x82\xac",
                                                      "\xc2\xa3"};

[[gnu::flatten]] double ParsePlain(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole = error == std::errc{} && end == text.data() + text.size();
  return is_whole && std::isfinite(value) ? value : NAN;
}

bool TakePrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Removes signs and currency marks, and returns whether the number is negative.
bool StripDecoration(std::string_view& text) {
  bool negative = text.size() > 2 && text.front() == '(' && text.back() == ')';
  if (negative) text = text.substr(1, text.size() - 2);
  TakePrefix(text, "'");
  negative = TakePrefix(text, "-") || TakePrefix(text, "\xe2\x88\x92") || negative;
  TakePrefix(text, "+");
  for (const std::string_view currency : kCurrencies) {
    if (!TakePrefix(text, currency) && text.ends_with(currency))
      text.remove_suffix(currency.size());
  }
  text = Trim(text);
  return negative;
}

[[gnu::noinline]] double ParseDecorated(std::string_view text, DecimalMark mark) {
  const bool negative = StripDecoration(text);
  const char decimal = mark == DecimalMark::kPoint ? '.' : ',';
  const std::string_view thousands = mark == DecimalMark::kPoint ? "," : ".";
  std::string plain;
  for (bool first_group = true;; first_group = false) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    if (!first_group && digits != 3) return NAN;
    plain += text.substr(0, digits);
    text.remove_prefix(digits);
    const bool has_more = TakePrefix(text, thousands) ||
                          std::ranges::any_of(kGroupMarks, [&](std::string_view group_mark) {
                            return TakePrefix(text, group_mark);
                          });
    if (!has_more) break;
    if (digits == 0 || digits > 3 || plain.front() == '0') return NAN;
  }
  if (text.starts_with(decimal)) {
    plain += '.';
    text.remove_prefix(1);
  }
  return (negative ? -1 : 1) * ParsePlain(plain.append(text));
}

}  // namespace

bool IsMissing(std::string_view cell) {
  constexpr std::array<std::string_view, 12> kSpellings{
      "na", "n/a", "#n/a", "nan", "null",         "none",
      "nd", "-",   "--",   ".",   "\xe2\x80\x93", "\xe2\x80\x94"};
  if (cell.empty()) return true;
  return !IsDigit(cell.front()) && std::ranges::any_of(kSpellings, [&](std::string_view spelling) {
    return EqualIgnoringCase(cell, spelling);
  });
}

double NumberOrNan(std::string_view cell, DecimalMark mark) {
  if (cell.size() > kLongestNumber) return NAN;
  if (mark == DecimalMark::kPoint) {
    if (const double value = ParsePlain(cell); !std::isnan(value)) return value;
  }
  return ParseDecorated(cell, mark);
}

}  // namespace volmon
