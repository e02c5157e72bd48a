#include "engine/surface/svi_fit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/numerics/least_squares.h"
#include "engine/surface/svi_start.h"

namespace volmon {
namespace {

using Vector5 = Eigen::Matrix<double, 5, 1>;
using Matrix5 = Eigen::Matrix<double, 5, 5>;

constexpr std::array kParameters{&Svi::a, &Svi::b, &Svi::rho, &Svi::m, &Svi::sigma};

// The fit aims this far inside the constraints, since a penalty only ever brings it near them.
constexpr double kDensityMargin = 0.004;
constexpr double kLevelMargin = 0.004;
constexpr double kMassAimedAt = 0.8e-4;

// The surface holds its mass within Schreindorfer and Sichert's region, which keeps its tails sane
// on sparse chains. Full chains price more than a basis point beyond it, so one expiry has all of
// k.
constexpr double kSurfaceReach = 20;
constexpr double kFurthestK = 100;

constexpr std::size_t kFewestSmilePoints = 6;
// The search goes on in rounds, each with a stronger penalty, until the fit is free of arbitrage.
constexpr std::array kRoundStrengths{0.1, 1.0, 10.0, 100.0};
constexpr int kRoundIterations = 60;
constexpr int kFreeIterations = 600;  // The one round of a search without constraints.
constexpr double kMassWeight = 0.05;  // The weight of the log of excess mass, beside that of g.

// If the rounds fail, each flattening keeps this share of the smile's shape.
constexpr double kFlattening = 0.95;
constexpr int kMostFlattenings = 60;
constexpr double kLeastFlatLevel = 0.1;

constexpr int kStationSteps = 7;
constexpr double kNudge = 1e-7;

// The search runs over a + b sigma, ln b, atanh rho, m and ln sigma. Every point is then in bounds,
// and the long valley in which a and b sigma cancel is straight.
Svi Bounded(const Vector5& x) {
  return {x(0) - std::exp(x(1) + x(4)), std::exp(x(1)), std::tanh(x(2)), x(3), std::exp(x(4))};
}

Vector5 Unbounded(const Svi& p) {
  return {p.a + p.b * p.sigma, std::log(p.b), std::atanh(p.rho), p.m, std::log(p.sigma)};
}

// The derivatives by those, from the derivatives by the parameters.
Matrix5 ChainRule(const Svi& p) {
  Matrix5 rule = Vector5(1, p.b, 1 - p.rho * p.rho, 1, p.sigma).asDiagonal();
  rule(1, 0) = rule(4, 0) = -p.b * p.sigma;
  return rule;
}

Svi Nudged(Svi p, int parameter) {
  p.*kParameters[parameter] += kNudge;
  return p;
}

// A maturity at which the constraints hold.
struct Station {
  double share = 0;
  double s = 0;
  double reach = kSurfaceReach;
};

// By how much a smile breaks the constraints, with derivatives by its own parameters.
SquaredResiduals<5> Violations(const Svi& p, const Station& station, double strength) {
  SquaredResiduals<5> sum;
  std::array<double, Svi::kGridSize> g;
  std::array<double, Svi::kGridSize> z;
  Durrleman(p, station.s, Svi::Grid(), g.data());
  std::size_t count = 0;
  for (std::size_t i = 0; const double point : Svi::Grid()) {
    z[count] = point;
    g[count] = g[i++];
    count += g[count] >= kDensityMargin ? 0 : 1;
  }
  std::array<std::array<double, Svi::kGridSize>, 5> moved;
  for (int j = 0; j < 5 && count > 0; ++j)
    Durrleman(Nudged(p, j), station.s, std::span(z).first(count), moved[j].data());
  Vector5 slopes;
  for (std::size_t i = 0; i < count; ++i) {
    for (int j = 0; j < 5; ++j) slopes(j) = (g[i] - moved[j][i]) * (strength / kNudge);
    sum.Add(strength * (kDensityMargin - g[i]), slopes);
  }

  // The least variance can lie beyond the grid, where g does not see it.
  const double root = std::sqrt(1 - p.rho * p.rho);
  if (const double shortfall = kLevelMargin - p.a - p.b * p.sigma * root; shortfall > 0) {
    slopes << -1, -p.sigma * root, p.b * p.sigma * p.rho / std::max(root, kNudge), 0, -p.b * root;
    sum.Add(strength * shortfall, strength * slopes);
  }

  const auto excess_mass = [&](const Svi& q) {
    return kMassWeight *
           std::log((q.MassOutside(station.reach, station.s) + 1e-300) / kMassAimedAt);
  };
  const double excess = excess_mass(p);
  if (excess <= 0) return sum;
  for (int j = 0; j < 5; ++j)
    slopes(j) = (excess_mass(Nudged(p, j)) - excess) * (strength / kNudge);
  sum.Add(strength * excess, slopes);
  return sum;
}

SquaredResiduals<5> Errors(const Svi& p, const StandardSmile& smile) {
  const Products<6> sums = ErrorProducts(p, smile);
  const Eigen::Map<const Eigen::Matrix<double, 6, 6>> products(sums[0].data());
  return {products(5, 5), products.topRightCorner<5, 1>(), products.topLeftCorner<5, 5>()};
}

// Fits one smile, or the two at the ends of a surface.
template <int kEnds>
class SviSearch {
 public:
  using Ends = std::array<Svi, kEnds>;

  SviSearch(std::vector<StandardSmile> smiles, std::vector<Station> stations)
      : smiles_(std::move(smiles)), stations_(std::move(stations)) {}

  std::optional<Ends> Run() {
    std::size_t points = 0;
    for (const StandardSmile& smile : smiles_) points += smile.z.size();
    Vector x = Unbounded(StartingSvi(smiles_)).template replicate<kEnds, 1>();
    for (const double strength : kRoundStrengths) {
      strength_ = strength * std::sqrt(static_cast<double>(points));
      // Without constraints there is one round, down a valley that they would have cut short.
      x = MinimiseSquares<5 * kEnds>(
          x, [this](const Vector& at) { return Evaluate(at); },
          stations_.empty() ? kFreeIterations : kRoundIterations);
      if (IsFreeOfArbitrage(EndsAt(x))) return EndsAt(x);
    }
    // A flat smile has no arbitrage, so flattening this one gets there.
    Ends ends = EndsAt(x);
    for (int i = 0; i < kMostFlattenings && !IsFreeOfArbitrage(ends); ++i) {
      for (Svi& end : ends) {
        end.a = std::lerp(std::max(end.Level(0), kLeastFlatLevel), end.a, kFlattening);
        end.b *= kFlattening;
      }
    }
    return IsFreeOfArbitrage(ends) ? std::optional(ends) : std::nullopt;
  }

  double SquaredError(const Ends& ends) const {
    double sum = 0;
    for (const StandardSmile& smile : smiles_)
      sum += volmon::SquaredError(At(ends, smile.share), smile);
    return sum;
  }

 private:
  using Vector = Eigen::Matrix<double, 5 * kEnds, 1>;

  static Ends EndsAt(const Vector& x) {
    Ends ends;
    for (int end = 0; end < kEnds; ++end) ends[end] = Bounded(x.template segment<5>(5 * end));
    return ends;
  }

  static Svi At(const Ends& ends, double share) {
    return kEnds == 1 ? ends[0] : Blend(ends.front(), ends.back(), share);
  }

  bool IsFreeOfArbitrage(const Ends& ends) const {
    return std::ranges::all_of(stations_, [&](const Station& at) {
      return At(ends, at.share).IsFreeOfArbitrage(at.reach, at.s);
    });
  }

  SquaredResiduals<5 * kEnds> Evaluate(const Vector& x) const {
    const Ends ends = EndsAt(x);
    SquaredResiduals<5 * kEnds> sum;
    // `local` has the derivatives by the parameters of the smile at `share`.
    const auto add = [&](const SquaredResiduals<5>& local, double share) {
      if (local.cost == 0) return;
      sum.cost += local.cost;
      const std::array shares{1 - share, share};
      for (int i = 0; i < kEnds; ++i) {
        sum.gradient.template segment<5>(5 * i) += shares[i] * local.gradient;
        for (int j = 0; j < kEnds; ++j)
          sum.curvature.template block<5, 5>(5 * i, 5 * j) +=
              shares[i] * shares[j] * local.curvature;
      }
    };
    for (const StandardSmile& smile : smiles_)
      add(Errors(At(ends, smile.share), smile), smile.share);
    for (const Station& station : stations_)
      add(Violations(At(ends, station.share), station, strength_), station.share);

    for (int i = 0; i < kEnds; ++i) {
      const Matrix5 rule = ChainRule(ends[i]);
      sum.gradient.template segment<5>(5 * i).applyOnTheLeft(rule);
      sum.curvature.template middleRows<5>(5 * i) =
          rule.lazyProduct(sum.curvature.template middleRows<5>(5 * i)).eval();
      sum.curvature.template middleCols<5>(5 * i) =
          sum.curvature.template middleCols<5>(5 * i).lazyProduct(rule.transpose()).eval();
    }
    return sum;
  }

  std::vector<StandardSmile> smiles_;
  std::vector<Station> stations_;
  double strength_ = 0;
};

std::vector<StandardSmile> Standardised(std::span<const VolatilityPoint> points, double volatility,
                                        double first_years, double span_years) {
  std::vector<StandardSmile> smiles;
  for (const VolatilityPoint& point : points) {
    const double share = (point.years - first_years) / span_years;
    if (smiles.empty() || smiles.back().share != share) smiles.push_back({.share = share});
    smiles.back().z.push_back(point.k / (volatility * std::sqrt(point.years)));
    smiles.back().volatilities.push_back(point.volatility / volatility);
  }
  return smiles;
}

constexpr NoValue kTooFewPoints{Status::kTooFewQuotes, "too few quotes pass the filters for SVI"};
constexpr NoValue kNoSvi{Status::kNoFit, "no SVI fit is free of arbitrage"};

}  // namespace

Outcome<SviFit> FitSvi(std::span<const VolatilityPoint> points, double volatility,
                       Butterflies butterflies) {
  if (points.size() < kFewestSmilePoints) return kTooFewPoints;
  const double scale = volatility * std::sqrt(points.front().years);
  std::vector<Station> stations;
  if (butterflies == Butterflies::kForbidden) stations.push_back({0, scale, kFurthestK / scale});
  SviSearch<1> search(Standardised(points, volatility, points.front().years, 1),
                      std::move(stations));
  const auto ends = search.Run();
  if (!ends) return kNoSvi;
  const double error = std::sqrt(search.SquaredError(*ends) / static_cast<double>(points.size()));
  return SviFit{ends->front(), scale, {100 * volatility * error}};
}

Outcome<SviSurfaceFit> FitSviSurface(std::span<const VolatilityPoint> points, double volatility,
                                     double horizon_years) {
  if (points.size() < 2 * kFewestSmilePoints) return kTooFewPoints;
  const auto [shortest, longest] = std::ranges::minmax(points, {}, &VolatilityPoint::years);
  const double first = shortest.years;
  const double last = std::max(longest.years, first + 1e-3);
  const double span = last - first;
  std::vector<Station> stations;
  for (int i = 0; i <= kStationSteps; ++i) {
    const double share = static_cast<double>(i) / kStationSteps;
    stations.push_back({share, volatility * std::sqrt(first + span * share)});
  }
  stations.push_back({std::clamp((horizon_years - first) / span, 0.0, 1.0),
                      volatility * std::sqrt(horizon_years)});

  SviSearch<2> search(Standardised(points, volatility, first, span), stations);
  const auto ends = search.Run();
  if (!ends) return kNoSvi;
  double mean = 0;
  for (const VolatilityPoint& point : points)
    mean += point.volatility / static_cast<double>(points.size());
  double spread = 1e-12;
  for (const VolatilityPoint& point : points)
    spread += std::pow((point.volatility - mean) / volatility, 2);
  return SviSurfaceFit{{volatility, first, last, ends->front(), ends->back()},
                       std::max(1 - search.SquaredError(*ends) / spread, 0.0)};
}

}  // namespace volmon
