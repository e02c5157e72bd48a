#include "feeds/simulator/option_chain.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "market/roots.h"

namespace volmon {
namespace {

constexpr double kTicksPerDollar = 20;

// Half the spread, in dollars, is a constant and a multiple of the root of the price.
constexpr double kLeastHalfSpread = 0.02;
constexpr double kHalfSpreadPerRoot = 0.04;

constexpr int kWeeklies = 6;
constexpr int kMonthsOfMonthlies = 6;
constexpr int kMonthsOfQuarterlies = 21;

// Log strikes lie on a sinh curve, in deviations at a typical volatility: nearly even within
// kEvenDeviations of the money, and ever further apart beyond.
constexpr double kTypicalVolatility = 0.2;
constexpr double kExtraYears = 0.005;  // This keeps the strikes of an expiring series apart.
constexpr double kEvenDeviations = 1.5;
constexpr double kEvenSteps = 25;
constexpr int kStepsBelow = 56;
constexpr int kStepsAbove = 36;

std::set<std::pair<Date, Settlement>> ListedDates(Date today) {
  using std::chrono::Friday;
  std::set<std::pair<Date, Settlement>> dates;
  const Date friday = today + (Friday - std::chrono::weekday{today});
  for (int week = 0; week < kWeeklies; ++week)
    dates.emplace(friday + Days(7 * week), Settlement::kPm);
  const std::chrono::year_month_day now{today};
  for (int ahead = 0; ahead <= kMonthsOfQuarterlies; ++ahead) {
    const auto month = now.year() / now.month() + std::chrono::months{ahead};
    if (ahead <= kMonthsOfMonthlies || unsigned{month.month()} % 3 == 0)
      dates.emplace(Date{month / Friday[3]}, Settlement::kAm);
  }
  return dates;
}

std::set<double> Strikes(double spot, double years) {
  const double deviation = kTypicalVolatility * std::sqrt(years + kExtraYears);
  const double grain = spot > 1000 ? 5 : 0.5;
  std::set<double> strikes;
  for (int step = -kStepsBelow; step <= kStepsAbove; ++step) {
    const double k = deviation * kEvenDeviations * std::sinh(step / kEvenSteps);
    strikes.insert(grain * std::max(std::round(spot * std::exp(k) / grain), 1.0));
  }
  return strikes;
}

}  // namespace

TruePrices::TruePrices(const PricePath& path, Duration to_expiry)
    : forward_(path.price() *
               std::exp((World::kRate - World::kDividendYield) * YearsOf(to_expiry))),
      discount_(std::exp(-World::kRate * YearsOf(to_expiry))),
      pricer_(World::kRiskNeutral, path.variance(), YearsOf(to_expiry)) {}

double TruePrices::Of(double strike, Right right) const {
  const double call = forward_ * pricer_.Call(std::log(strike / forward_));
  return discount_ * std::max(right == Right::kCall ? call : call - (forward_ - strike), 0.0);
}

void OptionChain::List(const Session& session, const Calendar& calendar, double spot) {
  expiries_.clear();
  for (const auto& [date, settlement] : ListedDates(session.date)) {
    const Time expiry = ExpiryTime(date, settlement, calendar);
    if (expiry <= session.open) continue;
    std::vector<Quote>& quotes = expiries_.emplace_back();
    for (const double strike : Strikes(spot, YearsOf(expiry - session.open))) {
      for (const Right right : {Right::kCall, Right::kPut}) {
        quotes.push_back(
            {.expiry = expiry, .strike = strike, .right = right, .settlement = settlement});
      }
    }
  }
}

void OptionChain::Requote(Time now, const PricePath& path, bool snapshot,
                          const std::function<void(const Quote&)>& sink) {
  for (std::vector<Quote>& quotes : expiries_) {
    if (quotes.front().expiry - now < 1min) continue;
    const TruePrices prices(path, quotes.front().expiry - now);
    for (Quote& quote : quotes) {
      const double price = prices.Of(quote.strike, quote.right);
      const double half_spread = kLeastHalfSpread + kHalfSpreadPerRoot * std::sqrt(price);
      const double bid =
          std::max(std::floor((price - half_spread) * kTicksPerDollar), 0.0) / kTicksPerDollar;
      const double ask = std::ceil((price + half_spread) * kTicksPerDollar) / kTicksPerDollar;
      if (!snapshot && bid == quote.bid && ask == quote.ask) continue;
      quote.bid = bid;
      quote.ask = ask;
      quote.in_snapshot = snapshot;
      sink(quote);
    }
  }
}

}  // namespace volmon
