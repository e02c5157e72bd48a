#include "engine/surface/market_fit.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include "engine/numerics/pause_point.h"
#include "engine/numerics/quadratic_program.h"
#include "engine/numerics/weighted_products.h"

namespace volmon {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Index kParts = 36;
// A quote's column holds each part's price, and then its target.
constexpr Index kRows = (kParts / kProductRows + 1) * kProductRows;
constexpr int kMinPasses = 3;
constexpr int kMaxPasses = 10;
constexpr double kRoughness = 1;
// The penalty grows as a weight shrinks; under this it would swamp the rest in rounding.
constexpr double kLeastShape = 1e-9;
// A quote this many half spreads from the fit has half its weight.
constexpr double kWildError = 4;
// A quote just outside its spread gains this much weight in each pass, up to a limit.
constexpr double kPull = 3;
constexpr double kStrongestPull = 27;
// The passes end when no quote's weight changes by more than this share.
constexpr double kSettledChange = 0.1;
constexpr double kShapeMemory = 0.02;  // The share of the last shape that is added to the next.

constexpr double kUnitInAtmVolatilities = 1.15;  // The basis is laid out in this unit.
constexpr double kEvenCoreUnits = 1.5;  // Within this of the money, spacing is nearly even.
constexpr double kUnitsBelowLowestQuote = 4;
constexpr double kUnitsAboveHighestQuote = 2;
// Calls that stay at the minimum tick for many strikes can be priced only by mass well beyond them,
// so the basis reaches at least this multiple of the highest k.
constexpr double kCallWingStretch = 1.75;

// However tight a spread is, an error of this share of the price is tolerated.
constexpr double kLeastTolerance = 1e-3;
// A mid with no spread may be off by a share of itself and one of at-the-money total volatility.
constexpr double kMidToleranceOfPrice = 0.01;
constexpr double kMidToleranceOfVolatility = 5e-4;

// Log-means evenly spaced in asinh, so dense near the money, each as wide as the local spacing.
Mixture Basis(const SmileQuotes& smile) {
  const double lowest_k = smile.put_wing.empty() ? smile.lowest_k : smile.put_wing.front().k;
  const double last_call_k = smile.call_wing.empty() ? smile.highest_k : smile.call_wing.back().k;
  const double s = kUnitInAtmVolatilities * smile.atm_total_volatility;
  const double scale = kEvenCoreUnits * s;
  const double first = std::asinh((lowest_k - kUnitsBelowLowestQuote * s) / scale);
  const double highest_k =
      std::max(last_call_k + kUnitsAboveHighestQuote * s, kCallWingStretch * smile.highest_k);
  const double step = (std::asinh(highest_k / scale) - first) / (kParts - 1);
  Mixture basis;
  for (Index j = 0; j < kParts; ++j) {
    const double u = first + step * static_cast<double>(j);
    const double log_mean = scale * std::sinh(u);
    basis.parts.push_back({0, {std::exp(log_mean), log_mean, scale * std::cosh(u) * step}});
  }
  return basis;
}

// The error that counts as one unit. Mid-only data has no spread, so it has a floor.
double Tolerance(const SmileQuote& quote, const SmileQuotes& smile) {
  if (quote.bid == 0) return quote.ask;
  const double half_spread = quote.half_spread();
  if (half_spread > 0) return std::max(half_spread, kLeastTolerance * quote.mid());
  return kMidToleranceOfPrice * quote.mid() +
         kMidToleranceOfVolatility * smile.atm_total_volatility;
}

// The weights of a typical index smile: roughness is measured against them until there is a fit.
VectorXd FirstShape(const Mixture& basis, double total_volatility) {
  VectorXd shape(kParts);
  for (Index j = 0; j < kParts; ++j) {
    const double z = basis.parts[j].law.log_mean / total_volatility;
    shape(j) = basis.parts[j].law.width * std::pow(1 + z * z / 3, -2);
  }
  return shape / shape.sum();
}

// The fitted weights blurred, and kept from zero so that a part can come back.
VectorXd NextShape(const VectorXd& weights, const VectorXd& shape) {
  VectorXd next(kParts);
  for (Index j = 0; j < kParts; ++j) {
    const double around = weights(std::max<Index>(j - 1, 0)) + weights(std::min(j + 1, kParts - 1));
    next(j) = std::max((2 * weights(j) + around) / 4 + kShapeMemory * shape(j), kLeastShape);
  }
  return next;
}

// Adds the squared second differences of the weights, each relative to the size of the weights
// there, so that the tails are as smooth as the middle. Beyond the basis the weights are zero.
void AddRoughness(const VectorXd& shape, MatrixXd& hessian) {
  for (Index j = 0; j < kParts; ++j) {
    const double strength = kRoughness / (shape(j) * shape(j));
    for (Index a = std::max<Index>(j - 1, 0); a <= std::min(j + 1, kParts - 1); ++a) {
      for (Index b = std::max<Index>(j - 1, 0); b <= a; ++b) {
        hessian(a, b) += strength * (a == j ? -2 : 1) * (b == j ? -2 : 1);
      }
    }
  }
}

// The weights sum to 1, give a mean of 1, are not negative, and keep prices within the bounds.
QuadraticProgram Constraints(const Mixture& basis, const std::vector<CalendarBound>& bounds) {
  const Index count = 2 + kParts + static_cast<Index>(bounds.size());
  QuadraticProgram program{
      .normals = MatrixXd::Zero(kParts, count), .bounds = VectorXd::Zero(count), .equalities = 2};
  for (Index column = 2 + kParts; const auto& [k, price, side] : bounds) {
    if (k) {
      basis.PriceParts(*k, side, program.normals.col(column).data());
    } else {
      for (Index j = 0; j < kParts; ++j) {
        const Lognormal& part = basis.parts[j].law;
        program.normals(j, column) = side * (part.width * part.width - 2 * part.log_mean);
      }
    }
    program.bounds(column) = side * price;
    ++column;
  }
  program.bounds(0) = 1;
  for (Index j = 0; j < kParts; ++j) {
    program.normals(j, 0) = 1;
    program.normals(j, 1) = basis.parts[j].law.mean - 1;
    program.normals(j, j + 2) = 1;
  }
  return program;
}

}  // namespace

Outcome<MarketFit> FitMarket(const SmileQuotes& smile, const std::vector<CalendarBound>& bounds) {
  if (const std::optional<NoValue> fault = FaultOf(smile)) return *fault;
  std::vector<SmileQuote> quotes = smile.put_wing;
  const auto quoted_begin = static_cast<Index>(quotes.size());
  const Mixture basis = Basis(smile);
  std::ranges::copy_if(smile.quotes, std::back_inserter(quotes), [&](const SmileQuote& quote) {
    // A wing has taken account of the offers beyond its edge.
    return (smile.put_wing.empty() || quote.k >= smile.lowest_k) &&
           (smile.call_wing.empty() || quote.k <= smile.highest_k);
  });
  const auto quoted_end = static_cast<Index>(quotes.size());
  quotes.insert(quotes.end(), smile.call_wing.begin(), smile.call_wing.end());
  const auto count = static_cast<Index>(quotes.size());
  MatrixXd prices = MatrixXd::Zero(kRows, count);  // Each is over its quote's tolerance.
  VectorXd tolerances(count);
  for (Index i = 0; i < count; ++i) {
    if (i % 128 == 0) PausePoint();
    const SmileQuote& quote = quotes[i];
    tolerances(i) = Tolerance(quote, smile);
    // An option with no bid is worth anything under its ask, and half the ask would fatten the
    // tail.
    prices(kParts, i) = quote.bid > 0 ? quote.mid() / tolerances(i) : 0;
    basis.PriceParts(quote.k, 1 / tolerances(i), prices.col(i).data());
  }

  QuadraticProgram program = Constraints(basis, bounds);
  VectorXd shape = FirstShape(basis, smile.atm_total_volatility);
  VectorXd trust = VectorXd::Ones(count);
  VectorXd pull = trust;
  VectorXd weights;
  VectorXd errors;
  for (int pass = 1; pass <= kMaxPasses; ++pass) {
    PausePoint();
    const MatrixXd products = WeightedProducts(prices, trust);
    program.hessian = products.topLeftCorner(kParts, kParts);
    program.gradient = products.row(kParts).head(kParts);
    AddRoughness(shape, program.hessian);
    const std::optional<VectorXd> solution = Solve(program);
    if (!solution) return NoValue{Status::kNoFit, "no mixture fits these quotes"};
    weights = solution->cwiseMax(0);
    errors = prices.topRows(kParts).transpose() * weights - prices.row(kParts).transpose();

    for (Index i = quoted_begin; i < quoted_end && pass > 1 && smile.has_spreads; ++i) {
      const double miss = std::abs(errors(i));
      if (miss > 1 && miss < 2 && quotes[i].bid > 0)
        pull(i) = std::min(pull(i) * kPull, kStrongestPull);
    }
    const VectorXd next_trust = pull.array() / (1 + (errors / kWildError).array().square());
    const bool settled = (next_trust.array() / trust.array() - 1).abs().maxCoeff() < kSettledChange;
    if (settled && pass >= kMinPasses) break;
    trust = next_trust;
    shape = NextShape(weights, shape);
  }

  MarketFit fit;
  for (Index j = 0; j < kParts; ++j) {
    if (weights(j) > 0) fit.law.parts.push_back({weights(j), basis.parts[j].law});
  }
  double mids = 0;
  for (Index i = quoted_begin; i < quoted_end; ++i) {
    const SmileQuote& quote = quotes[i];
    if (quote.bid == 0) continue;
    const double outside = std::abs(errors(i)) * tolerances(i) - quote.half_spread();
    fit.inside += outside <= 0 ? 1 : 0;
    fit.misfit += std::max(outside, 0.0);
    mids += quote.mid();
  }
  fit.misfit /= mids;
  if (!(fit.misfit <= kWorstMisfit))
    return NoValue{Status::kNoFit, "no smile free of arbitrage comes near its quotes"};
  return fit;
}

int CountInside(const Mixture& law, const SmileQuotes& smile) {
  return static_cast<int>(std::ranges::count_if(smile.quotes, [&](const SmileQuote& quote) {
    return quote.bid > 0 && std::abs(law.Price(quote.k) - quote.mid()) <= quote.half_spread();
  }));
}

}  // namespace volmon
