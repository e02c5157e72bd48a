#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace volmon {

// Metrics that are computed and published together. Each has a message in readings.proto.
enum class Family : std::uint8_t {
  kRealized,
  kForecast,
  kIndex,
  kPremium,
  kScreen,
  kSurface,
  kKernel,
  kRatio,
  kHeston,
  kSvi,
  kSwaps,
  kPositions,
  kTerm,
  kHealth,
};

// What computes a family. The two lanes' families are of an underlying, by the time of its events.
enum class Lane : std::uint8_t {
  kFast,
  kModel,
  kService,  // The family is of a live engine itself, by the wall clock.
};

struct FamilyInfo {
  Family family;
  Lane lane;
  std::string_view name;  // In topics, and the field of the wire's Reading.
  std::string_view title;
};

enum class Unit : std::uint8_t {
  kVariance,
  kPoints,
  kPointsSquared,
  kPercentAYear,
  kRatio,
  kShare,
  kProbability,
  kCount,
  kMoment,  // Of log returns, beyond the second, or another small number.
  kIndex,
  kMoney,
  kPercent,
  kSeconds,
};

// The build makes the metrics and curves from their declarations in readings.proto: "swap.1m.bid"
// becomes kSwap1mBid.
enum class Metric : std::uint16_t {
#include "catalogue/metric_ids.inc"
};

struct MetricInfo {
  Metric metric;
  Family family;
  std::string_view name;
  Unit unit;
  std::string_view meaning;
};

enum class CurveId : std::uint8_t {
#include "catalogue/curve_ids.inc"
};

struct CurveInfo {
  CurveId curve;
  Family family;
  std::string_view name;
  std::string_view meaning;
};

struct ColumnInfo {
  std::string_view name;
  Unit unit;
};

// A family can have one table, with a row for each of some things: expiries, months, positions.
struct TableInfo {
  Family family;
  std::string_view name;
  std::string_view meaning;
  std::span<const ColumnInfo> columns;
};

std::span<const FamilyInfo> AllFamilies();
std::span<const MetricInfo> AllMetrics();
std::span<const CurveInfo> AllCurves();

// Those of an underlying, in either lane.
std::span<const FamilyInfo> MarketFamilies();
std::span<const MetricInfo> MarketMetrics();

std::span<const MetricInfo> MetricsOf(Family family);
const TableInfo* TableOf(Family family);  // Null if it has none.

inline const FamilyInfo& InfoOf(Family family) {
  return AllFamilies()[static_cast<std::size_t>(family)];
}
inline const MetricInfo& InfoOf(Metric metric) {
  return AllMetrics()[static_cast<std::size_t>(metric)];
}
inline const CurveInfo& InfoOf(CurveId curve) {
  return AllCurves()[static_cast<std::size_t>(curve)];
}

std::string_view NameOf(Unit unit);

// Throws Error for an unknown name, with the nearest known one.
Metric MetricNamed(std::string_view name);

}  // namespace volmon
