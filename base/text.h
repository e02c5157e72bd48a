#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace volmon {

constexpr bool IsDigit(char c) { return c >= '0' && c <= '9'; }
constexpr char ToLower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr char ToUpper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }
constexpr bool IsLetter(char c) { return ToLower(c) >= 'a' && ToLower(c) <= 'z'; }

std::string Lowercase(std::string_view text);
std::string Uppercase(std::string_view text);
bool EqualIgnoringCase(std::string_view a, std::string_view b);

// Without the spaces, control characters and no-break spaces at either end.
std::string_view Trim(std::string_view text);

// Users' text made safe for a terminal or a log: control characters and invalid UTF-8 become \xNN.
std::string Printable(std::string_view text, std::size_t max_bytes = 200);

// With &, < and > as entities, for the text of a page or a chat message.
std::string MarkupEscaped(std::string_view text);

// 1234567 as "1,234,567".
std::string WithCommas(std::uint64_t count);

// "1 row", "1,200 rows".
std::string Counted(std::uint64_t count, std::string_view noun);

// The candidate with the least edit distance from `word`, for "did you mean" messages.
std::string Nearest(std::string_view word, std::span<const std::string> candidates);

}  // namespace volmon
