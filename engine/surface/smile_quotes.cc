#include "engine/surface/smile_quotes.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/median.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

constexpr std::size_t kNearestStrikes = 5;
constexpr int kMinQuotes = 5;

// Keeps the kNearestStrikes items that are least by `distance`.
template <typename T, typename Distance>
void KeepNearest(std::vector<T>& items, Distance distance) {
  std::ranges::stable_sort(items, {}, distance);
  items.resize(std::min(items.size(), kNearestStrikes));
}

bool IsImpossible(const BidAsk& quote, double intrinsic, double bound,
                  double inverse_discount_factor) {
  // The forward is an estimate, so a quote must miss its intrinsic value by a clear margin.
  constexpr double kMargin = 0.002;
  return quote.ask > 0 && (quote.ask * inverse_discount_factor < intrinsic - kMargin * bound ||
                           quote.bid * inverse_discount_factor >= bound);
}

double AtmTotalVolatility(std::vector<SmileQuote> quotes) {
  std::erase_if(quotes, [](const SmileQuote& quote) { return quote.bid == 0; });
  KeepNearest(quotes, [](const SmileQuote& quote) { return std::abs(quote.k); });
  std::vector<OptionPrice> mids(quotes.size());
  std::ranges::transform(quotes, mids.begin(), [](const SmileQuote& quote) {
    return OptionPrice{quote.k, quote.mid()};
  });
  std::vector<double> volatilities;
  for (const ImpliedVolatility& implied : ImplyVolatilities(mids)) {
    if (implied.ok()) volatilities.push_back(implied.total);
  }
  return volatilities.empty() ? 0 : Median(volatilities);
}

}  // namespace

std::optional<double> ParityForward(const Ladder& ladder, double inverse_discount_factor) {
  std::vector<const StrikeQuotes*> pairs;
  for (const StrikeQuotes& row : ladder) {
    if (row.paired()) pairs.push_back(&row);
  }
  if (pairs.empty()) return std::nullopt;
  KeepNearest(pairs, [](const StrikeQuotes* row) { return std::abs(row->call_less_put()); });
  std::vector<double> forwards;
  forwards.reserve(pairs.size());
  for (const StrikeQuotes* row : pairs)
    forwards.push_back(row->strike + inverse_discount_factor * row->call_less_put());
  const double forward = Median(forwards);
  return forward > 0 ? std::optional(forward) : std::nullopt;
}

SmileQuotes PrepareSmile(const Ladder& ladder, double forward, double inverse_discount_factor) {
  SmileQuotes smile{.forward = forward};
  for (const StrikeQuotes& row : ladder) {
    const bool bad_call =
        IsImpossible(row.call, forward - row.strike, forward, inverse_discount_factor);
    const bool bad_put =
        IsImpossible(row.put, row.strike - forward, row.strike, inverse_discount_factor);
    smile.impossible += (bad_call ? 1 : 0) + (bad_put ? 1 : 0);
    const bool use_put = row.strike < forward;
    const BidAsk& side = use_put ? row.put : row.call;
    if (side.ask == 0 || (use_put ? bad_put : bad_call)) continue;
    const double k = std::log(row.strike / forward);
    smile.quotes.push_back({k, side.bid * inverse_discount_factor / forward,
                            side.ask * inverse_discount_factor / forward});
    if (side.bid == 0) continue;
    if (smile.two_sided == 0) smile.lowest_k = k;
    ++smile.two_sided;
    smile.highest_k = k;
    smile.has_spreads = smile.has_spreads || side.ask > side.bid;
  }
  smile.atm_total_volatility = AtmTotalVolatility(smile.quotes);
  return smile;
}

std::optional<NoValue> FaultOf(const SmileQuotes& smile) {
  // In an expiry's last hours few options are worth a tick, but the zero bids around them say so.
  const bool is_exhausted = smile.quotes.size() >= kMinQuotes && smile.quotes.front().bid == 0 &&
                            smile.quotes.back().bid == 0;
  if (smile.two_sided < (is_exhausted ? 2 : kMinQuotes)) {
    return NoValue{Status::kTooFewQuotes, "fewer than five out-of-the-money options have a bid"};
  }
  if (smile.lowest_k >= 0 || smile.highest_k < 0) {
    return NoValue{Status::kTooFewQuotes, "bids on only one side of the forward"};
  }
  if (smile.atm_total_volatility == 0)
    return NoValue{Status::kNoFit, "no price near the money implies a volatility"};
  return std::nullopt;
}

SwapBands HalfBand(const SmileQuotes& smile) {
  const auto height = [](const SmileQuote& quote) {
    return (quote.ask - quote.bid) * std::exp(-quote.k);
  };
  // The skew swap holds 3 (K/F - 1) times what the variance swap does.
  const auto skew_height = [&](const SmileQuote& quote) {
    return 3 * std::abs(std::expm1(quote.k)) * height(quote);
  };
  SwapBands band;
  const SmileQuote* last = nullptr;
  for (const SmileQuote& quote : smile.quotes) {
    if (quote.bid == 0) continue;
    if (last != nullptr) {
      band.variance.value += (height(*last) + height(quote)) / 2 * (quote.k - last->k);
      band.skew.value += (skew_height(*last) + skew_height(quote)) / 2 * (quote.k - last->k);
    }
    last = &quote;
  }
  return band;
}

}  // namespace volmon
