#include "tests/support/markets.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "feeds/files/cells/stamp.h"
#include "market/calendar.h"

namespace volmon {

Time At(std::string_view stamp) {
  return ParseStamp(stamp, DateOrder::kUnknown).value().Resolve(Zone::NewYork());
}

Date On(std::string_view date) { return ParseIsoDate(date).value(); }

double BlackFormula(Right right, double forward, double strike, double total_volatility) {
  const auto cdf = [](double z) { return std::erfc(-z / std::sqrt(2.0)) / 2; };
  const double d1 = std::log(forward / strike) / total_volatility + total_volatility / 2;
  const double d2 = d1 - total_volatility;
  return right == Right::kCall ? forward * cdf(d1) - strike * cdf(d2)
                               : strike * cdf(-d2) - forward * cdf(-d1);
}

Pricer FlatPricer(double forward, double total_volatility, double discount) {
  return [=](Right right, double strike) {
    return discount * BlackFormula(right, forward, strike, total_volatility);
  };
}

Ladder MakeLadder(const Pricer& price, double lowest, double highest, double step,
                  double half_spread) {
  Ladder ladder;
  for (int i = 0; lowest + i * step <= highest; ++i) {
    const double strike = lowest + i * step;
    const auto quote = [&](Right right) {
      const double mid = price(right, strike);
      return BidAsk{std::max(mid - half_spread, 0.0), mid + half_spread, true};
    };
    ladder.push_back({strike, quote(Right::kCall), quote(Right::kPut)});
  }
  return ladder;
}

std::vector<Quote> QuotesOf(const Ladder& ladder, Time expiry, Settlement settlement) {
  std::vector<Quote> quotes;
  for (const auto& [strike, call, put] : ladder) {
    if (call.listed)
      quotes.push_back({expiry, strike, call.bid, call.ask, Right::kCall, settlement});
    if (put.listed) quotes.push_back({expiry, strike, put.bid, put.ask, Right::kPut, settlement});
  }
  return quotes;
}

std::vector<DailyRecord> MakeHistory(Date last, int days, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  const Calendar calendar;
  std::vector<DailyRecord> history;
  double level = 0;
  for (Date date = last; static_cast<int>(history.size()) < days;
       date = calendar.SessionBefore(date).date) {
    level = 0.97 * level + 0.15 * normal(random);
    history.push_back({date, 1e-4 * std::exp(level + 0.3 * normal(random)), 100});
  }
  std::ranges::reverse(history);
  return history;
}

}  // namespace volmon
