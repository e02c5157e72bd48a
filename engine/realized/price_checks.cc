#include "engine/realized/price_checks.h"

#include <algorithm>
#include <cmath>

#include "market/roots.h"

namespace volmon {
namespace {

// A move within a session is suspect if it is over a floor, and over so many daily deviations.
constexpr double kSuspectStep = 0.015;
constexpr double kSuspectStepInDeviations = 2;

// A night from the history's close is odd beyond so many daily deviations. Closes that are adjusted
// for dividends give such nights.
constexpr double kOddNightInDeviations = 6;

// An instrument's last price and its official close agree within this log distance.
constexpr double kSameScale = 0.02;

// Futures, a forward and the underlying's close of one day agree within this.
constexpr double kSameUnderlying = 0.1;

// A price is another underlying's beyond this distance from an earlier close, and beyond so many
// deviations of the days between.
constexpr double kFarFromClose = 0.25;
constexpr double kFarInDeviations = 5;

double LogGap(double a, double b) { return std::abs(std::log(a / b)); }

Doubt DoubtOfSession(const SessionPrices& prices, double variance, double typical) {
  const double largest = std::max(prices.largest_rise, prices.largest_fall);
  if (JudgeGap({largest, typical}).doubt != Doubt::kNone) return Doubt::kUnclearMove;
  // Bad prints that come in a row confirm each other, and leave a step away and a step back.
  const double round_trip = std::min(prices.largest_rise, prices.largest_fall);
  const double suspect = std::max(kSuspectStep, kSuspectStepInDeviations * std::sqrt(typical));
  const bool is_odd =
      std::max(round_trip, prices.unconfirmed_move) > suspect || IsOdd(variance, typical);
  return is_odd ? Doubt::kOddMove : Doubt::kNone;
}

std::optional<bool> IsFarFromLatestClose(double price, const KnownDays& known) {
  if (!known.latest_close) return std::nullopt;
  const double deviation =
      std::sqrt(known.typical_variance * static_cast<double>(known.latest_age.count()));
  const double split =
      known.night ? SplitAsStated(known.night->split, std::log(price / *known.latest_close)) : 1;
  return LogGap(price * split, *known.latest_close) >
         std::max(kFarFromClose, kFarInDeviations * deviation);
}

}  // namespace

PriceChecks::PriceChecks(const Symbol& underlying)
    : underlying_(underlying),
      can_split_(CanSplit(underlying)),
      is_index_(FactsOfRoot(underlying).has_value()),
      is_volatility_(IsVolatilityIndex(underlying)) {}

GapVerdict PriceChecks::JudgeNight(double last_close, double open, const KnownDays& known,
                                   const Realized& realized) const {
  if (!can_split_) return {};
  const double night = std::log(open / last_close);
  // The history's word holds only for prices on its own scale: it may be adjusted, and they not.
  const bool is_same_scale =
      LogGap(last_close, known.previous_close.value_or(last_close)) < kSameUnderlying;
  if (known.night && is_same_scale) {
    const GapVerdict verdict{SplitAsStated(known.night->split, night), known.night->doubt};
    const double rest = verdict.ReturnIn(night);
    const bool history_agrees =
        !IsLargeGap(rest) || !known.close || !IsLargeGap(LogGap(open, *known.close));
    if (history_agrees) return verdict;
  }
  return JudgeGap(
      {night, known.typical_variance, IsTurbulent(realized.session, known.typical_variance)});
}

void PriceChecks::AddNight(const SessionPrices& prices, const KnownDays& known, bool closed,
                           Realized& realized) const {
  const bool from_history = !prices.previous_close;
  if (from_history && (prices.first_instrument != underlying_ || !known.previous_close)) return;
  const double last_close = from_history ? *known.previous_close : *prices.previous_close;
  const double night = std::log(prices.first / last_close);
  GapVerdict verdict = JudgeNight(last_close, prices.first, known, realized);

  if (from_history && known.close) {
    const bool ends_elsewhere = closed && !realized.ends_early() &&
                                prices.last_instrument == underlying_ &&
                                LogGap(prices.last, *known.close) > kSameScale;
    const bool is_far_from_both =
        IsLargeGap(night) && IsLargeGap(LogGap(prices.first, *known.close));
    if (ends_elsewhere || is_far_from_both) return;
  }
  if (from_history && !known.night) {
    // An index or a coin does not split, so the history is a fund's or another underlying's.
    if ((is_index_ || !can_split_) && IsFarFromLatestClose(prices.first, known).value_or(false))
      return;
    // Nothing shows that the two prices are of one thing, so a large move between them is unclear.
    if (verdict.doubt == Doubt::kOddMove) verdict.doubt = Doubt::kUnclearMove;
    const bool is_odd = std::abs(night) > kOddNightInDeviations * std::sqrt(known.typical_variance);
    if (verdict.doubt == Doubt::kNone && is_odd) verdict.doubt = Doubt::kOddMove;
  }
  realized.night_doubt = verdict.doubt;
  if (verdict.doubt != Doubt::kUnclearMove) realized.overnight_return = verdict.ReturnIn(night);
}

void PriceChecks::Apply(const SessionPrices& prices, const KnownDays& known, bool closed,
                        Realized& realized) const {
  realized.session_doubt = DoubtOfSession(prices, realized.session, known.typical_variance);
  if (!realized.starts_late()) AddNight(prices, known, closed, realized);
  if (IsOdd(realized.overnight(), known.typical_variance))
    realized.night_doubt = std::max(realized.night_doubt, Doubt::kOddMove);
}

bool PriceChecks::IsOwnPrice(const Symbol& instrument) const {
  if (is_volatility_) return instrument == underlying_;
  return instrument.empty() || instrument == underlying_ || UnderlyingOf(instrument) == underlying_;
}

std::optional<bool> PriceChecks::AreClosesForeign(const SessionPrices& prices,
                                                  const Realized& realized, const KnownDays& known,
                                                  bool closed) const {
  if (!IsOwnPrice(prices.first_instrument) || !IsOwnPrice(prices.last_instrument))
    return std::nullopt;
  if (closed && known.close && !realized.ends_early())
    return LogGap(prices.last, *known.close) > kSameUnderlying;
  if (prices.previous_close && known.previous_close)
    return LogGap(*prices.previous_close, *known.previous_close) > kSameUnderlying;
  // The ticks have had their say on the latest close, on the day after it.
  if (prices.previous_close) return std::nullopt;
  if (realized.night_doubt == Doubt::kInferredSplit) return false;
  return IsFarFromLatestClose(prices.first, known);
}

std::optional<bool> PriceChecks::AreClosesForeign(double forward, const KnownDays& known,
                                                  bool closed) const {
  // A volatility's forward can lie far from its spot.
  if (is_volatility_) return std::nullopt;
  if (closed && known.close && LogGap(forward, *known.close) <= kSameUnderlying) return false;
  return IsFarFromLatestClose(forward, known);
}

}  // namespace volmon
