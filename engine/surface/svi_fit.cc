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

constexpr std::array kParameters{&Svi::a, &Svi::b, &Svi::rho, &Svi::m, &Svi::sigma};

// The fit aims this far inside the constraints, since a penalty only ever brings it near them.
constexpr double kDensityMargin = 0.004;
constexpr double kMassAimedAt = 0.8e-4;

// The surface holds its mass within Schreindorfer and Sichert's region, which keeps its tails sane
// on sparse chains. Full chains price more than a basis point beyond it, so one expiry has all of
// k.
constexpr double kSurfaceReach = 20;
constexpr double kFurthestK = 100;

constexpr int kStationSteps = 7;

// The search runs over a + b sigma, ln b, atanh rho, m and ln sigma. Every point is then in bounds,
// and the long valley in which a and b sigma cancel is straight.
Svi Bounded(const Vector5& x) {
  return {x(0) - std::exp(x(1) + x(4)), std::exp(x(1)), std::tanh(x(2)), x(3), std::exp(x(4))};
}

Vector5 Unbounded(const Svi& p) {
  return {p.a + p.b * p.sigma, std::log(p.b), std::atanh(p.rho), p.m, std::log(p.sigma)};
}

// Turns derivatives by the parameters into derivatives by those.
Vector5 ChainRule(const Svi& p, const Vector5& d) {
  return {d(0), p.b * (d(1) - p.sigma * d(0)), (1 - p.rho * p.rho) * d(2), d(3),
          p.sigma * (d(4) - p.b * d(0))};
}

// A maturity at which the constraints hold.
struct Station {
  double share = 0;
  double s = 0;
  double reach = kSurfaceReach;
};

// Fits one smile, or the two at the ends of a surface.
template <int kEnds>
class SviSearch {
 public:
  using Ends = std::array<Svi, kEnds>;

  SviSearch(std::vector<StandardPoint> points, std::vector<Station> stations)
      : points_(std::move(points)), stations_(std::move(stations)) {}

  std::optional<Ends> Run() {
    Vector x = Unbounded(StartingSvi(points_)).template replicate<kEnds, 1>();
    for (const double strength : {0.1, 1.0, 10.0, 100.0}) {
      strength_ = strength * std::sqrt(static_cast<double>(points_.size()));
      x = MinimiseSquares<5 * kEnds>(
          x, [this](const Vector& at) { return Evaluate(at); }, 60);
      if (IsFreeOfArbitrage(EndsAt(x))) return EndsAt(x);
    }
    // A flat smile has no arbitrage, so flattening this one gets there.
    Ends ends = EndsAt(x);
    for (int i = 0; i < 60 && !IsFreeOfArbitrage(ends); ++i) {
      for (Svi& end : ends) {
        end.a = std::lerp(std::max(end.Level(0), 0.1), end.a, 0.95);
        end.b *= 0.95;
      }
    }
    return IsFreeOfArbitrage(ends) ? std::optional(ends) : std::nullopt;
  }

  double SquaredError(const Ends& ends) const {
    double sum = 0;
    for (const StandardPoint& point : points_) {
      sum += std::pow(
          std::sqrt(std::max(At(ends, point.share).Level(point.z), 0.0)) - point.volatility, 2);
    }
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
    // `local` holds the derivatives by the parameters of the smile at `share`.
    const auto add = [&](double residual, const Vector5& local, double share) {
      Vector derivatives;
      for (int end = 0; end < kEnds; ++end) {
        derivatives.template segment<5>(5 * end) =
            (end == 0 ? 1 - share : share) * ChainRule(ends[end], local);
      }
      sum.Add(residual, derivatives);
    };
    for (const auto& [z, volatility, share] : points_) {
      const Svi p = At(ends, share);
      const double d = z - p.m;
      const double radius = std::sqrt(d * d + p.sigma * p.sigma);
      const double fitted = std::sqrt(std::max(p.a + p.b * (p.rho * d + radius), 1e-6));
      const Vector5 local{1, p.rho * d + radius, p.b * d, -p.b * (p.rho + d / radius),
                          p.b * p.sigma / radius};
      add(fitted - volatility, local / (2 * fitted), share);
    }
    for (const Station& station : stations_) {
      const Svi p = At(ends, station.share);
      const auto penalise = [&](const auto& violation) {
        const double amount = violation(p);
        if (amount <= 0) return;
        Vector5 local;
        for (int i = 0; i < 5; ++i) {
          Svi moved = p;
          moved.*kParameters[i] += 1e-7;
          local(i) = (violation(moved) - amount) / 1e-7;
        }
        add(strength_ * amount, strength_ * local, station.share);
      };
      for (const double z : Svi::Grid()) {
        if (p.Durrleman(z, station.s) >= kDensityMargin) continue;
        penalise([&](const Svi& q) { return kDensityMargin - q.Durrleman(z, station.s); });
      }
      penalise([&](const Svi& q) {
        return 0.05 * std::log((q.MassOutside(station.reach, station.s) + 1e-300) / kMassAimedAt);
      });
    }
    return sum;
  }

  std::vector<StandardPoint> points_;
  std::vector<Station> stations_;
  double strength_ = 0;
};

std::vector<StandardPoint> Standardised(std::span<const VolatilityPoint> points, double volatility,
                                        double first_years, double span_years) {
  std::vector<StandardPoint> standard;
  for (const VolatilityPoint& point : points) {
    standard.push_back({point.k / (volatility * std::sqrt(point.years)),
                        point.volatility / volatility, (point.years - first_years) / span_years});
  }
  return standard;
}

constexpr NoValue kTooFewPoints{Status::kTooFewQuotes, "too few quotes pass the filters for SVI"};
constexpr NoValue kNoSvi{Status::kNoFit, "no SVI fit is free of arbitrage"};

}  // namespace

Outcome<SviFit> FitSvi(std::span<const VolatilityPoint> points, double volatility) {
  if (points.size() < 6) return kTooFewPoints;
  const double scale = volatility * std::sqrt(points.front().years);
  SviSearch<1> search(Standardised(points, volatility, points.front().years, 1),
                      {{0, scale, kFurthestK / scale}});
  const auto ends = search.Run();
  if (!ends) return kNoSvi;
  const double error = std::sqrt(search.SquaredError(*ends) / static_cast<double>(points.size()));
  return SviFit{ends->front(), scale, {100 * volatility * error}};
}

Outcome<SviSurfaceFit> FitSviSurface(std::span<const VolatilityPoint> points, double volatility,
                                     double horizon_years) {
  if (points.size() < 12) return kTooFewPoints;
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
