#include "engine/forecast/intraday.h"

#include <cmath>

namespace volmon {
namespace {

// Measured on 54 sessions of ES minute bars in early 2026: the session holds 70% of a mean day's
// variance, and 39% of that comes in a burst that decays from the open.
constexpr double kSessionShare = 0.7;
constexpr double kBurstShare = 0.39;
constexpr double kBurstDecay = 0.16;  // The burst's decay time, as a fraction of the session.

}  // namespace

double AccruedShare(double fraction, const Calendar& calendar) {
  if (calendar.IsRoundTheClock()) return fraction;
  const double burst = std::expm1(-fraction / kBurstDecay) / std::expm1(-1 / kBurstDecay);
  return std::lerp(fraction, burst, kBurstShare);
}

double ExpectedDayVariance(const Realized& so_far, double typical_day, const Calendar& calendar) {
  const double from = so_far.starts_late() ? so_far.covered_from : 0;
  const double covered = AccruedShare(so_far.covered_to, calendar) - AccruedShare(from, calendar);
  const double session_share = calendar.IsRoundTheClock() ? 1 : kSessionShare;
  const double night_missed = so_far.starts_late() ? 1 - session_share : 0;
  return so_far.day() + typical_day * (session_share * (1 - covered) + night_missed);
}

}  // namespace volmon
