#include "engine/surface/wing_quotes.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "engine/numerics/median.h"
#include "engine/surface/black.h"
#include "engine/surface/wing.h"

namespace volmon {
namespace {

// A wing's steepening as a share of its slope, and where it ends. With these the median put tail of
// real index and stock expiries, cut 1 to 5 volatilities down, is within 12% of the quoted one. A
// straight wing leaves out about a third of it.
constexpr double kSteepeningShare = 0.2;
constexpr double kSteepestPutWing = 1.75;
constexpr double kSteepestCallWing = 0.7;
// A put's price over its strike falls at least as fast as this power of the strike, as it did in
// the deepest quotes of 2020-03-20.
constexpr double kSlowestDecay = 0.5;

// The gap to the next made-up quote is this share of k, or of the at-the-money total volatility.
constexpr double kStrideShare = 0.25;
constexpr int kMaxSteps = 14;
constexpr double kLooseness = 0.15;  // Their half spread, as a share of their price.
// A made-up price is at most this share of what an offer without a bid allows.
constexpr double kShareOfOffer = 0.8;
// A put worth less than this share of the at-the-money variance, over its strike, adds nothing to a
// swap.
constexpr double kNegligible = 5e-4;

constexpr std::size_t kFewestPoints = 4;  // These show a slope.
constexpr std::size_t kEnoughPoints = 6;
constexpr std::size_t kLevelPoints = 5;  // At most so many of the outermost set the wing's level.

struct Point {
  double k = 0;
  double variance = 0;
};

// The mids' total variances at the two-sided quotes up to `highest_k`.
std::vector<Point> PointsUpTo(const std::vector<SmileQuote>& quotes, double highest_k) {
  std::vector<Point> points;
  for (const SmileQuote& quote : quotes) {
    if (quote.k > highest_k) break;
    if (quote.bid > 0) points.push_back({quote.k, quote.total_volatility * quote.total_volatility});
  }
  return points;
}

// The outer half, in k, of the puts that have a bid; all that are well out of the money if that is
// few.
std::vector<Point> OuterPuts(const SmileQuotes& smile) {
  const double inner = -smile.atm_total_volatility / 2;
  std::vector<Point> points = PointsUpTo(smile.quotes, std::min(smile.lowest_k / 2, inner));
  if (points.size() >= kEnoughPoints) return points;
  points = PointsUpTo(smile.quotes, inner);
  points.resize(std::min(points.size(), kEnoughPoints));
  return points;
}

// It takes the median over pairs of points well apart, so that one wild quote moves nothing.
double OutwardSlope(const std::vector<Point>& points) {
  const std::size_t gap = std::max<std::size_t>(points.size() / 4, 1);
  std::vector<double> slopes;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = i + gap; j < points.size(); j += 1 + gap / 2) {
      slopes.push_back((points[i].variance - points[j].variance) / (points[j].k - points[i].k));
    }
  }
  return Median(slopes);
}

// Total variance by k, up to a constant.
using WingShape = std::function<double(double)>;

// Too few points give a flat wing.
WingShape OwnShape(const SmileQuotes& smile, const std::vector<Point>& outer, double steepest) {
  const double atm = smile.atm_total_volatility;
  const double slope = outer.size() < kFewestPoints ? 0 : std::max(OutwardSlope(outer) / atm, 0.0);
  const Wing wing{atm, outer.front().variance, slope, kSteepeningShare * slope, steepest};
  return [wing, edge = smile.lowest_k](double k) {
    if (k > edge) return wing.edge_variance - wing.slope * wing.atm_total_volatility * (k - edge);
    return std::pow(wing.VolatilityAt(edge - k), 2);
  };
}

// The deeper expiry's variances, scaled to this one's at-the-money volatility.
WingShape BorrowedShape(const SmileQuotes& smile, const SmileQuotes& deeper) {
  std::vector<Point> points = PointsUpTo(deeper.put_wing, 0);
  const std::vector<Point> quoted = PointsUpTo(deeper.quotes, deeper.highest_k);
  points.insert(points.end(), quoted.begin(), quoted.end());
  const double scale = smile.atm_total_volatility / deeper.atm_total_volatility;
  for (Point& point : points) point = {point.k * scale, point.variance * scale * scale};
  return [points = std::move(points)](double k) {
    const auto above =
        std::ranges::lower_bound(points.begin() + 1, points.end() - 1, k, {}, &Point::k);
    const Point& below = *std::prev(above);
    if (k >= below.k)
      return std::lerp(below.variance, above->variance, (k - below.k) / (above->k - below.k));
    // Past the last point, the slope of the outer half carries on.
    const Point& inner = *std::ranges::lower_bound(points, below.k / 2, {}, &Point::k);
    return std::lerp(inner.variance, below.variance, (k - inner.k) / (below.k - inner.k));
  };
}

// What takes the shape through the expiry's own outermost quotes.
double LevelOf(const WingShape& shape, const std::vector<Point>& outer) {
  std::vector<double> levels(std::min(outer.size() / 2 + 1, kLevelPoints));
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = outer[i].variance - shape(outer[i].k);
  return Median(levels);
}

std::vector<SmileQuote> QuotesAlong(const WingShape& shape, const std::vector<Point>& outer,
                                    const SmileQuotes& smile) {
  const double level = LevelOf(shape, outer);
  const auto volatility_at = [&](double k) { return std::sqrt(std::max(level + shape(k), 0.0)); };

  std::vector<SmileQuote> wing;
  double k = smile.lowest_k;
  double price = BlackPrice(k, volatility_at(k));
  for (int step = 0; step < kMaxSteps; ++step) {
    const double stride = kStrideShare * std::max(-k, smile.atm_total_volatility);
    const double slowest = price * std::exp(-(1 + kSlowestDecay) * stride);
    k -= stride;
    const double volatility = volatility_at(k);
    price = std::min(BlackPrice(k, volatility), slowest);
    // A put over its strike cannot exceed that of any put above it.
    for (const SmileQuote& quote : smile.quotes) {
      if (quote.k >= smile.lowest_k) break;
      if (quote.k >= k) price = std::min(price, kShareOfOffer * quote.ask * std::exp(k - quote.k));
    }
    if (!(price * std::exp(-k) > kNegligible * std::pow(smile.atm_total_volatility, 2))) break;
    wing.insert(wing.begin(), {k, price * (1 - kLooseness), price * (1 + kLooseness), volatility});
  }
  return wing;
}

// By put-call symmetry, the call at k is the put at -k of the smile turned round, over its strike.
std::vector<SmileQuote> Mirrored(std::vector<SmileQuote> quotes) {
  std::ranges::reverse(quotes);
  for (SmileQuote& quote : quotes) {
    const double factor = std::exp(-quote.k);
    quote = {-quote.k, quote.bid * factor, quote.ask * factor, quote.total_volatility};
  }
  return quotes;
}

}  // namespace

std::vector<SmileQuote> PutWing(const SmileQuotes& smile, const SmileQuotes* deeper) {
  const std::vector<Point> outer = OuterPuts(smile);
  if (deeper != nullptr && !outer.empty())
    return QuotesAlong(BorrowedShape(smile, *deeper), outer, smile);
  if (outer.size() < kFewestPoints) return {};
  return QuotesAlong(OwnShape(smile, outer, kSteepestPutWing), outer, smile);
}

std::vector<SmileQuote> CallWing(const SmileQuotes& smile) {
  // A call is dear if it is worth this share of the at-the-money total volatility.
  constexpr double kDearCall = 0.005;
  const SmileQuote& edge =
      *std::ranges::lower_bound(smile.quotes, smile.highest_k, {}, &SmileQuote::k);
  if (edge.mid() < kDearCall * smile.atm_total_volatility) return {};
  const SmileQuotes mirror{.atm_total_volatility = smile.atm_total_volatility,
                           .quotes = Mirrored(smile.quotes),
                           .lowest_k = -smile.highest_k};
  std::vector<Point> outer = OuterPuts(mirror);
  if (outer.empty()) outer = PointsUpTo(mirror.quotes, mirror.lowest_k);
  return Mirrored(QuotesAlong(OwnShape(mirror, outer, kSteepestCallWing), outer, mirror));
}

}  // namespace volmon
