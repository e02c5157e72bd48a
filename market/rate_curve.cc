#include "market/rate_curve.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/check.h"

namespace volmon {
namespace {

double Slope(const ParYield& a, const ParYield& b) {
  return (b.yield - a.yield) / (b.days - a.days);
}

// Solves the spline's tridiagonal system, with no curvature at either end.
std::vector<double> NaturalCurvature(const std::vector<ParYield>& points) {
  const std::size_t n = points.size();
  std::vector<double> curvature(n);
  std::vector<double> upper(n);
  for (std::size_t i = 1; i + 1 < n; ++i) {
    const double before = points[i].days - points[i - 1].days;
    const double after = points[i + 1].days - points[i].days;
    const double pivot = 2 * (before + after) - before * upper[i - 1];
    const double bend = Slope(points[i], points[i + 1]) - Slope(points[i - 1], points[i]);
    upper[i] = after / pivot;
    curvature[i] = (6 * bend - before * curvature[i - 1]) / pivot;
  }
  for (std::size_t i = n - 1; i-- > 1;) curvature[i] -= upper[i] * curvature[i + 1];
  return curvature;
}

}  // namespace

RateCurve::RateCurve(Date date, std::vector<ParYield> yields)
    : date_(date), yields_(std::move(yields)) {
  VOLMON_CHECK(!yields_.empty());
  std::ranges::sort(yields_, {}, &ParYield::days);
  VOLMON_CHECK(std::ranges::adjacent_find(yields_, {}, &ParYield::days) == yields_.end());
  curvature_ = NaturalCurvature(yields_);
}

double RateCurve::RateTo(Date maturity) const {
  return 2 * std::log1p(YieldAt(static_cast<double>((maturity - date_).count())) / 2);
}

double RateCurve::SplineAt(std::size_t left, double days) const {
  const ParYield& a = yields_[left];
  const ParYield& b = yields_[left + 1];
  const double width = b.days - a.days;
  const double t = (days - a.days) / width;
  const double s = 1 - t;
  const double bend = (s * s * s - s) * curvature_[left] + (t * t * t - t) * curvature_[left + 1];
  return s * a.yield + t * b.yield + bend * width * width / 6;
}

double RateCurve::YieldAt(double days) const {
  const ParYield& first = yields_.front();
  if (yields_.size() == 1 || days >= yields_.back().days) return yields_.back().yield;
  if (days >= first.days) {
    std::size_t left = 0;
    while (yields_[left + 1].days <= days) ++left;
    const auto [low, high] = std::minmax(yields_[left].yield, yields_[left + 1].yield);
    return std::clamp(SplineAt(left, days), low, high);
  }
  // Before the first maturity, the bounds are the lines from it to the next yield that is no lower
  // and to the next that is no higher. A line is flat if there is no such yield.
  const auto line_to = [&](auto is_wanted) {
    const auto next = std::find_if(yields_.begin() + 1, yields_.end(), is_wanted);
    return first.yield + (next == yields_.end() ? 0 : Slope(first, *next)) * (days - first.days);
  };
  return std::clamp(SplineAt(0, days),
                    line_to([&](const ParYield& point) { return point.yield >= first.yield; }),
                    line_to([&](const ParYield& point) { return point.yield <= first.yield; }));
}

RateHistory::RateHistory(std::vector<RateCurve> curves) : curves_(std::move(curves)) {
  std::ranges::stable_sort(curves_, {}, &RateCurve::date);
}

const RateCurve* RateHistory::CurveFor(Date today) const {
  const auto next = std::ranges::lower_bound(curves_, today, {}, &RateCurve::date);
  if (next == curves_.begin()) return nullptr;
  const RateCurve& curve = *std::prev(next);
  return today - curve.date() <= Days(kMaxAgeDays) ? &curve : nullptr;
}

}  // namespace volmon
