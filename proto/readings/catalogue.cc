#include "proto/readings/catalogue.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

using enum Unit;

constexpr auto kFamilies = std::to_array<FamilyInfo>({
    {Family::kRealized, Lane::kFast, "realized", "Realized variance"},
    {Family::kForecast, Lane::kFast, "forecast", "Forecast"},
    {Family::kIndex, Lane::kFast, "index", "Cboe-method index"},
    {Family::kPremium, Lane::kFast, "premium", "Variance premium"},
    {Family::kScreen, Lane::kModel, "screen", "Quotes left out"},
    {Family::kSurface, Lane::kModel, "surface", "Market fit and risk-neutral law"},
    {Family::kKernel, Lane::kModel, "kernel", "Pricing kernel and physical law"},
    {Family::kRatio, Lane::kModel, "ratio", "Kernels that need no history"},
    {Family::kHeston, Lane::kModel, "heston", "Heston kernel"},
    {Family::kSvi, Lane::kModel, "svi", "SVI"},
    {Family::kSwaps, Lane::kModel, "swaps", "Variance swaps"},
    {Family::kPositions, Lane::kModel, "positions", "Running swaps"},
    {Family::kTerm, Lane::kModel, "term", "Term structure of the premium"},
    {Family::kHealth, Lane::kService, "health", "Health of a live engine"},
});

struct UnitName {
  Unit unit;
  std::string_view name;
};

constexpr auto kUnitNames = std::to_array<UnitName>({
    {kVariance, "variance"},
    {kPoints, "points"},
    {kPointsSquared, "points squared"},
    {kPercentAYear, "% a year"},
    {kRatio, "ratio"},
    {kShare, "share"},
    {kProbability, "probability"},
    {kCount, "count"},
    {kMoment, "moment"},
    {kIndex, "index"},
    {kMoney, "currency"},
    {kPercent, "percent"},
    {kSeconds, "seconds"},
});

// An unknown unit stops the compiler here.
consteval Unit UnitNamed(std::string_view name) {
  return std::ranges::find(kUnitNames, name, &UnitName::name)->unit;
}

constexpr auto kMetrics = std::to_array<MetricInfo>({
#include "catalogue/metric_lines.inc"
});

constexpr auto kCurves = std::to_array<CurveInfo>({
#include "catalogue/curve_lines.inc"
});

constexpr auto kLeftOutColumns =
    std::to_array<ColumnInfo>({{"strike", kRatio}, {"bid", kRatio}, {"ask", kRatio}});
constexpr auto kExpiryColumns = std::to_array<ColumnInfo>({{"days", kRatio},
                                                           {"forward", kRatio},
                                                           {"atm", kPoints},
                                                           {"quotes", kCount},
                                                           {"inside", kCount}});
constexpr auto kSviExpiryColumns = std::to_array<ColumnInfo>({{"a", kMoment},
                                                              {"b", kMoment},
                                                              {"rho", kRatio},
                                                              {"m", kMoment},
                                                              {"sigma", kMoment},
                                                              {"rmse", kPoints}});
constexpr auto kRatioColumns = std::to_array<ColumnInfo>({{"month", kRatio},
                                                          {"half_year", kRatio},
                                                          {"year", kRatio},
                                                          {"forward6", kRatio},
                                                          {"forward12", kRatio},
                                                          {"prospect", kRatio}});
constexpr auto kMonthColumns = std::to_array<ColumnInfo>({{"swap", kPoints},
                                                          {"bid", kPoints},
                                                          {"ask", kPoints},
                                                          {"forward", kPoints},
                                                          {"down", kPoints},
                                                          {"up", kPoints},
                                                          {"svix", kPoints},
                                                          {"skew", kRatio},
                                                          {"skew_swap", kMoment}});
constexpr auto kPositionColumns = std::to_array<ColumnInfo>({{"strike", kPoints},
                                                             {"elapsed", kShare},
                                                             {"accrued", kVariance},
                                                             {"realized", kPoints},
                                                             {"mark", kPoints},
                                                             {"profit", kMoney}});

constexpr auto kMaturityColumns = std::to_array<ColumnInfo>({{"swap", kPoints},
                                                             {"forecast", kPoints},
                                                             {"premium", kPointsSquared},
                                                             {"realized", kPointsSquared},
                                                             {"fitted", kPoints},
                                                             {"rich", kPoints},
                                                             {"expected", kPoints},
                                                             {"discount", kPercent}});
constexpr auto kFeedColumns =
    std::to_array<ColumnInfo>({{"silence", kSeconds}, {"lag", kSeconds}, {"events", kCount}});

constexpr auto kTables = std::to_array<TableInfo>({
    {Family::kScreen, "left_out", "Each such quote, and why it is left out", kLeftOutColumns},
    {Family::kSurface, "expiries", "Each expiry's fit, or why it was left out", kExpiryColumns},
    {Family::kRatio, "returns", "These kernels side by side", kRatioColumns},
    {Family::kSvi, "smiles", "Each expiry's raw SVI parameters", kSviExpiryColumns},
    {Family::kSwaps, "months", "All these contracts for each month", kMonthColumns},
    {Family::kPositions, "swaps", "Each running swap's accrued variance, mark and profit",
     kPositionColumns},
    {Family::kTerm, "maturities", "These side by side for each month, with the fitted curve",
     kMaturityColumns},
    {Family::kHealth, "feeds", "Each feed's state, silence and lag", kFeedColumns},
});

template <typename Table, typename Key>
constexpr bool FollowsEnum(const Table& table, Key key) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (static_cast<std::size_t>(table[i].*key) != i) return false;
  }
  return true;
}

static_assert(FollowsEnum(kFamilies, &FamilyInfo::family));
static_assert(FollowsEnum(kUnitNames, &UnitName::unit));
static_assert(std::ranges::is_sorted(kMetrics, {}, &MetricInfo::family),
              "readings.proto must have the families' messages in the order of Family");

constexpr auto kIsOfMarket = [](const auto& info) {
  return kFamilies[static_cast<std::size_t>(info.family)].lane != Lane::kService;
};
static_assert(std::ranges::is_partitioned(kFamilies, kIsOfMarket));

}  // namespace

std::span<const FamilyInfo> AllFamilies() { return kFamilies; }
std::span<const MetricInfo> AllMetrics() { return kMetrics; }

std::span<const FamilyInfo> MarketFamilies() {
  return {kFamilies.begin(), std::ranges::partition_point(kFamilies, kIsOfMarket)};
}

std::span<const MetricInfo> MarketMetrics() {
  return {kMetrics.begin(), std::ranges::partition_point(kMetrics, kIsOfMarket)};
}

std::span<const CurveInfo> AllCurves() { return kCurves; }

std::span<const MetricInfo> MetricsOf(Family family) {
  const auto found = std::ranges::equal_range(kMetrics, family, {}, &MetricInfo::family);
  return {found.begin(), found.end()};
}

const TableInfo* TableOf(Family family) {
  const auto* found = std::ranges::find(kTables, family, &TableInfo::family);
  return found == kTables.end() ? nullptr : found;
}

std::string_view NameOf(Unit unit) { return kUnitNames.at(static_cast<std::size_t>(unit)).name; }

Metric MetricNamed(std::string_view name) {
  std::vector<std::string> names;
  for (const MetricInfo& info : kMetrics) {
    if (info.name == name) return info.metric;
    names.emplace_back(info.name);
  }
  throw Error("unknown metric '{}': did you mean '{}'? `volmon metrics` lists them all",
              Printable(name), Nearest(name, names));
}

}  // namespace volmon
