#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace volmon {

// What a column can mean. Columns are claimed in this order, each by one field.
enum class Field : std::uint8_t {
  kExpiry,
  kTime,
  kDate,
  kSymbol,
  kUnderlying,
  kRoot,
  kStrike,
  kRight,
  kAmFlag,
  kCallSymbol,
  kCallBid,
  kCallAsk,
  kPutSymbol,
  kPutBid,
  kPutAsk,
  kBid,
  kAsk,
  kMid,
  kUnderlyingPrice,
  kUnderlyingBid,
  kUnderlyingAsk,
  kOpen,
  kHigh,
  kLow,
  kClose,
  kAdjustedClose,
  kSplit,
  kPrice,
  kSize,
  kVariance,
  kDownside,
  kQuarticity,
};

inline constexpr std::size_t kFieldCount = static_cast<std::size_t>(Field::kQuarticity) + 1;

enum class CellType : std::uint8_t { kStamp, kName, kRight, kNumber };

struct FieldInfo {
  Field field;
  std::string_view name;  // In --columns and in messages.
  CellType type;
  std::string_view aliases;  // Header keys, best first, with a space between.
};

std::span<const FieldInfo> AllFields();
inline const FieldInfo& InfoOf(Field field) { return AllFields()[static_cast<std::size_t>(field)]; }

// A header without case, punctuation, a unit in brackets or a zone: "Quote Time (UTC)" is
// "quotetime".
std::string KeyOf(std::string_view header);

// The key's place among the field's aliases, if it is one. Lower is better.
std::optional<std::size_t> AliasRank(Field field, std::string_view key);

// The days to a Treasury maturity that the rate curve uses, for keys such as "3mo" or "dgs10".
std::optional<int> MaturityDays(std::string_view key);

}  // namespace volmon
