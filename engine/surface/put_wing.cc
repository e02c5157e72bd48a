#include "engine/surface/put_wing.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/median.h"
#include "engine/surface/black.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

constexpr double kSteepestSlope = 0.8;
constexpr double kStepRatio = 1.2;
constexpr std::size_t kFewestPoints = 4;
constexpr int kMaxSteps = 10;
constexpr double kLooseness = 0.15;

// A put worth less than this share of the at-the-money variance, over its strike, adds nothing to a
// swap.
constexpr double kNegligible = 5e-4;

struct Point {
  double k = 0;
  double variance = 0;
};

// The mids' total variances at the two-sided quotes from `low` to `high`.
std::vector<Point> PointsBetween(const SmileQuotes& smile, double low, double high) {
  std::vector<OptionPrice> mids;
  for (const SmileQuote& quote : smile.quotes) {
    if (quote.bid > 0 && quote.k >= low && quote.k <= high) mids.push_back({quote.k, quote.mid()});
  }
  std::vector<Point> points;
  const std::vector<ImpliedVolatility> implied = ImplyVolatilities(mids);
  for (std::size_t i = 0; i < mids.size(); ++i) {
    if (implied[i].ok()) points.push_back({mids[i].k, implied[i].total * implied[i].total});
  }
  return points;
}

// The outer half, in k, of the puts that have a bid; all that are well out of the money if that is
// few.
std::vector<Point> OuterPuts(const SmileQuotes& smile) {
  const double inner = -smile.atm_total_volatility / 2;
  std::vector<Point> points =
      PointsBetween(smile, smile.lowest_k, std::min(smile.lowest_k / 2, inner));
  if (points.size() >= kFewestPoints + 2) return points;
  points = PointsBetween(smile, smile.lowest_k, inner);
  points.resize(std::min(points.size(), kFewestPoints + 2));
  return points;
}

// Medians throughout, so that one wild quote moves nothing.
double Slope(const std::vector<Point>& points) {
  const std::size_t gap = std::max<std::size_t>(points.size() / 4, 1);
  std::vector<double> slopes;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = i + gap; j < points.size(); j += 1 + gap / 2) {
      slopes.push_back((points[i].variance - points[j].variance) / (points[j].k - points[i].k));
    }
  }
  return Median(slopes);
}

// The total variance at `k` on the line of this slope through the outermost points.
double LevelAt(double k, const std::vector<Point>& points, double slope) {
  std::vector<double> levels(std::min<std::size_t>(points.size() / 2 + 1, 5));
  for (std::size_t i = 0; i < levels.size(); ++i)
    levels[i] = points[i].variance + slope * (points[i].k - k);
  return Median(levels);
}

}  // namespace

std::optional<double> BorrowWingSlope(const SmileQuotes& smile, const SmileQuotes& deeper) {
  if (deeper.lowest_k > 1.4 * smile.lowest_k) return std::nullopt;
  const std::vector<Point> own = OuterPuts(smile);
  const std::vector<Point> shared = PointsBetween(deeper, smile.lowest_k, smile.lowest_k / 2);
  const std::vector<Point> beyond = PointsBetween(deeper, 4 * smile.lowest_k, smile.lowest_k);
  if (std::min(own.size(), shared.size()) < kFewestPoints || beyond.size() < 3) return std::nullopt;
  const double ratio =
      LevelAt(smile.lowest_k, own, Slope(own)) / LevelAt(smile.lowest_k, shared, Slope(shared));
  return ratio > 0 ? std::optional(Slope(beyond) * std::sqrt(ratio)) : std::nullopt;
}

std::vector<SmileQuote> PutWing(const SmileQuotes& smile) {
  const std::vector<Point> points = OuterPuts(smile);
  if (points.size() < kFewestPoints) return {};
  const double slope = std::clamp(smile.wing_slope.value_or(Slope(points)), 0.0, kSteepestSlope);
  const double intercept = LevelAt(0, points, slope);

  std::vector<SmileQuote> wing;
  double k = smile.lowest_k;
  for (int step = 0; step < kMaxSteps; ++step) {
    k *= kStepRatio;
    double price = BlackPrice(k, std::sqrt(intercept - slope * k));
    // A put over its strike cannot exceed that of any put above it.
    for (const SmileQuote& quote : smile.quotes) {
      if (quote.k >= k && quote.k < smile.lowest_k)
        price = std::min(price, 0.8 * quote.ask * std::exp(k - quote.k));
    }
    if (!(price * std::exp(-k) > kNegligible * std::pow(smile.atm_total_volatility, 2))) break;
    wing.insert(wing.begin(), {k, price * (1 - kLooseness), price * (1 + kLooseness)});
  }
  return wing;
}

}  // namespace volmon
