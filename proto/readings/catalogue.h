#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace volmon {

// Metrics that are computed and published together.
enum class Family : std::uint8_t { kRealized, kForecast, kIndex, kPremium, kSurface, kKernel };

struct FamilyInfo {
  Family family;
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
};

// In the order of the catalogue, which keeps each family's metrics together.
enum class Metric : std::uint16_t {
  kRv5Min,
  kRvSession,
  kRvOvernight,
  kRvDay,
  kRvVol,
  kRvDropped,
  kHarVol,
  kIndex30d,
  kVrp1m,
  kFitInside,
  kFitExpiries,
  kFitRejected,
  kQVol,
  kQSkew,
  kQKurt,
  kQCrash,
  kKernel90,
  kKernel95,
  kKernel100,
  kKernel105,
  kKernel110,
  kPVol,
  kPSkew,
  kPKurt,
  kPCrash,
  kErp1m,
};

struct MetricInfo {
  Metric metric;
  Family family;
  std::string_view name;
  Unit unit;
  std::string_view meaning;
};

enum class CurveId : std::uint8_t { kQDensity, kKernel, kPDensity };

struct CurveInfo {
  CurveId curve;
  Family family;
  std::string_view name;
  std::string_view meaning;
};

std::span<const FamilyInfo> AllFamilies();
std::span<const MetricInfo> AllMetrics();
std::span<const CurveInfo> AllCurves();
std::span<const MetricInfo> MetricsOf(Family family);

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
