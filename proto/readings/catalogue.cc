#include "proto/readings/catalogue.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "market/error.h"
#include "market/text.h"

namespace volmon {
namespace {

using enum Metric;
using enum Unit;

constexpr auto kFamilies = std::to_array<FamilyInfo>({
    {Family::kRealized, "realized", "Realized variance"},
    {Family::kForecast, "forecast", "Forecast"},
    {Family::kIndex, "index", "Cboe-method index"},
    {Family::kPremium, "premium", "Variance premium"},
    {Family::kSurface, "surface", "Market fit and risk-neutral law"},
    {Family::kKernel, "kernel", "Pricing kernel and physical law"},
});

// clang-format off
constexpr auto kMetrics = std::to_array<MetricInfo>({
    {kRv5Min, Family::kRealized, "rv.5min", kVariance, "Session so far, from 5-minute returns"},
    {kRvSession, Family::kRealized, "rv.session", kVariance, "Session so far, averaged over five offset grids"},
    {kRvOvernight, Family::kRealized, "rv.overnight", kVariance, "Squared return from the last close to the open"},
    {kRvDay, Family::kRealized, "rv.day", kVariance, "Session plus overnight"},
    {kRvVol, Family::kRealized, "rv.vol", kPoints, "Session volatility at its pace so far, annualised"},
    {kRvDropped, Family::kRealized, "rv.dropped", kCount, "Bad prints dropped in this session"},

    {kHarVol, Family::kForecast, "har.vol", kPoints, "Expected volatility over the next 21 trading days"},

    {kIndex30d, Family::kIndex, "index.30d", kPoints, "Implied volatility over 30 days"},

    {kVrp1m, Family::kPremium, "vrp.1m", kPointsSquared, "Implied less expected variance over a month"},

    {kFitInside, Family::kSurface, "fit.inside", kShare, "Quotes that the fit prices within bid and ask"},
    {kFitExpiries, Family::kSurface, "fit.expiries", kCount, "Expiries fitted"},
    {kFitRejected, Family::kSurface, "fit.rejected", kCount, "Quotes left out for an impossible price"},
    {kQVol, Family::kSurface, "q.vol", kPoints, "Risk-neutral volatility of the 30-day return"},
    {kQSkew, Family::kSurface, "q.skew", kRatio, "Risk-neutral skewness of the 30-day return"},
    {kQKurt, Family::kSurface, "q.kurt", kRatio, "Risk-neutral kurtosis of the 30-day return"},
    {kQCrash, Family::kSurface, "q.crash", kProbability, "Risk-neutral chance of losing 10% in 30 days"},

    {kKernel90, Family::kKernel, "kernel.90", kRatio, "Price of a payoff over its odds, at a 10% fall"},
    {kKernel95, Family::kKernel, "kernel.95", kRatio, "Price of a payoff over its odds, at a 5% fall"},
    {kKernel100, Family::kKernel, "kernel.100", kRatio, "Price of a payoff over its odds, at no change"},
    {kKernel105, Family::kKernel, "kernel.105", kRatio, "Price of a payoff over its odds, at a 5% rise"},
    {kKernel110, Family::kKernel, "kernel.110", kRatio, "Price of a payoff over its odds, at a 10% rise"},
    {kPVol, Family::kKernel, "p.vol", kPoints, "Physical volatility of the 30-day return"},
    {kPSkew, Family::kKernel, "p.skew", kRatio, "Physical skewness of the 30-day return"},
    {kPKurt, Family::kKernel, "p.kurt", kRatio, "Physical kurtosis of the 30-day return"},
    {kPCrash, Family::kKernel, "p.crash", kProbability, "Physical chance of losing 10% in 30 days"},
    {kErp1m, Family::kKernel, "erp.1m", kPercentAYear, "Equity premium over the next 30 days"},
});

constexpr auto kCurves = std::to_array<CurveInfo>({
    {CurveId::kQDensity, Family::kSurface, "q.density", "Risk-neutral density of the gross 30-day return"},
    {CurveId::kKernel, Family::kKernel, "kernel.curve", "Pricing kernel by gross 30-day return"},
    {CurveId::kPDensity, Family::kKernel, "p.density", "Physical density of the gross 30-day return"},
});
// clang-format on

template <typename Table, typename Key>
constexpr bool FollowsEnum(const Table& table, Key key) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (static_cast<std::size_t>(table[i].*key) != i) return false;
  }
  return true;
}

static_assert(FollowsEnum(kFamilies, &FamilyInfo::family));
static_assert(FollowsEnum(kMetrics, &MetricInfo::metric));
static_assert(FollowsEnum(kCurves, &CurveInfo::curve));
static_assert(std::ranges::is_sorted(kMetrics, {}, &MetricInfo::family));

}  // namespace

std::span<const FamilyInfo> AllFamilies() { return kFamilies; }
std::span<const MetricInfo> AllMetrics() { return kMetrics; }
std::span<const CurveInfo> AllCurves() { return kCurves; }

std::span<const MetricInfo> MetricsOf(Family family) {
  const auto found = std::ranges::equal_range(kMetrics, family, {}, &MetricInfo::family);
  return {found.begin(), found.end()};
}

std::string_view NameOf(Unit unit) {
  constexpr std::array kNames{"variance", "points", "points squared", "% a year",
                              "ratio",    "share",  "probability",    "count"};
  return kNames.at(static_cast<std::size_t>(unit));
}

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
