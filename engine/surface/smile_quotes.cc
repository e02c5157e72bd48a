#include "engine/surface/smile_quotes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <span>

#include "engine/numerics/median.h"
#include "engine/surface/implied_volatility.h"
#include "engine/surface/wild_quotes.h"
#include "engine/surface/wing_quotes.h"

namespace volmon {
namespace {

constexpr std::size_t kAtmQuotes = 5;
constexpr int kMinQuotes = 5;
// Across a gap of more at-the-money total volatilities than this, the fit can only guess.
constexpr double kWidestGapAtTheMoney = 1.5;

// In a swap's band, a spread counts for at most this multiple of the median of those around it.
constexpr double kWidestSpreadInBand = 4;
constexpr std::size_t kSpreadWindow = 5;

bool IsImpossible(const BidAsk& quote, double intrinsic, double bound,
                  double inverse_discount_factor) {
  // The forward is an estimate, so a quote must miss its intrinsic value by a clear margin.
  constexpr double kMargin = 0.002;
  return quote.ask > 0 && (quote.ask * inverse_discount_factor < intrinsic - kMargin * bound ||
                           quote.bid * inverse_discount_factor >= bound);
}

// In data that gives only mids, one of a few ticks is mostly half of an offer that has no bid.
void OfferTinyMids(std::vector<SmileQuote>& quotes) {
  // A mid is tiny if it is under both these shares: of the forward, and of the dearest mid.
  constexpr double kTinyOfForward = 5e-05;
  constexpr double kTinyOfDearest = 0.02;
  double dearest = 0;
  for (const SmileQuote& quote : quotes) {
    if (quote.bid > 0 && quote.ask > quote.bid) return;
    dearest = std::max(dearest, quote.bid);
  }
  const double tiny = std::min(kTinyOfForward, kTinyOfDearest * dearest);
  for (SmileQuote& quote : quotes) {
    if (quote.bid > 0 && quote.bid < tiny) quote = {.k = quote.k, .ask = 2 * quote.ask};
  }
}

void ImplyMids(std::vector<SmileQuote>& quotes) {
  std::vector<OptionPrice> mids;
  mids.reserve(quotes.size());
  for (const SmileQuote& quote : quotes) {
    if (quote.bid > 0) mids.push_back({quote.k, quote.mid()});
  }
  const std::vector<ImpliedVolatility> implied = ImplyVolatilities(mids);
  for (auto next = implied.begin(); SmileQuote & quote : quotes) {
    if (quote.bid == 0) continue;
    quote.total_volatility = next->total;
    ++next;
  }
}

// The median volatility of the quotes nearest the money.
double AtmTotalVolatility(std::span<const SmileQuote> two_sided) {
  while (two_sided.size() > kAtmQuotes) {
    const bool is_first_further = -two_sided.front().k > two_sided.back().k;
    two_sided = two_sided.subspan(is_first_further ? 1 : 0, two_sided.size() - 1);
  }
  std::array<double, kAtmQuotes> volatilities{};
  std::ranges::transform(two_sided, volatilities.begin(), &SmileQuote::total_volatility);
  return Median(std::span(volatilities).first(two_sided.size()));
}

// The distance in k between the highest put and the lowest call that have a bid.
double GapAtTheMoney(const SmileQuotes& smile) {
  const auto has_bid = [](const SmileQuote& quote) { return quote.bid > 0; };
  const auto calls = std::ranges::lower_bound(smile.quotes, 0.0, {}, &SmileQuote::k);
  return std::find_if(calls, smile.quotes.end(), has_bid)->k -
         std::find_if(std::make_reverse_iterator(calls), smile.quotes.rend(), has_bid)->k;
}

double HalfSpreadInBand(std::span<const SmileQuote> two_sided, std::size_t i) {
  const std::size_t count = std::min(kSpreadWindow, two_sided.size());
  const std::size_t first = std::min(i - std::min(i, count / 2), two_sided.size() - count);
  std::array<double, kSpreadWindow> window{};
  const std::span around = std::span(window).first(count);
  std::ranges::transform(two_sided.subspan(first, count), around.begin(), &SmileQuote::half_spread);
  const double own = two_sided[i].half_spread();
  if (own <= kWidestSpreadInBand * std::ranges::min(around)) return own;
  return std::min(own, kWidestSpreadInBand * Median(around));
}

// By the trapezoid rule in k.
SwapBands HalfBand(std::span<const SmileQuote> two_sided) {
  SwapBands band;
  for (std::size_t i = 0; i < two_sided.size(); ++i) {
    const double below = two_sided[i > 0 ? i - 1 : i].k;
    const double above = two_sided[std::min(i + 1, two_sided.size() - 1)].k;
    const double strike = std::exp(two_sided[i].k);
    const double variance = HalfSpreadInBand(two_sided, i) * (above - below) / strike;
    band.variance.value += variance;
    // The skew swap holds 3 (K/F - 1) times what the variance swap does.
    band.skew.value += 3 * std::abs(strike - 1) * variance;
  }
  return band;
}

}  // namespace

SmileQuotes PrepareSmile(const Ladder& ladder, double forward, double inverse_discount_factor) {
  SmileQuotes smile{.forward = forward};
  smile.quotes.reserve(ladder.size());
  for (const StrikeQuotes& row : ladder) {
    const bool bad_call =
        IsImpossible(row.call, forward - row.strike, forward, inverse_discount_factor);
    const bool bad_put =
        IsImpossible(row.put, row.strike - forward, row.strike, inverse_discount_factor);
    smile.rejected += (bad_call ? 1 : 0) + (bad_put ? 1 : 0);
    const bool use_put = row.strike < forward;
    const BidAsk& side = use_put ? row.put : row.call;
    if (side.ask == 0 || (use_put ? bad_put : bad_call)) continue;
    smile.quotes.push_back({std::log(row.strike / forward),
                            side.bid * inverse_discount_factor / forward,
                            side.ask * inverse_discount_factor / forward});
  }
  OfferTinyMids(smile.quotes);
  ImplyMids(smile.quotes);
  const std::size_t possible = smile.quotes.size();
  DropWildQuotes(smile.quotes);
  smile.rejected += static_cast<int>(possible - smile.quotes.size());

  std::vector<SmileQuote> two_sided = smile.quotes;
  std::erase_if(two_sided, [](const SmileQuote& quote) { return quote.bid == 0; });
  if (two_sided.empty()) return smile;
  smile.atm_total_volatility = AtmTotalVolatility(two_sided);
  smile.lowest_k = two_sided.front().k;
  smile.highest_k = two_sided.back().k;
  smile.two_sided = static_cast<int>(two_sided.size());
  smile.has_spreads =
      std::ranges::any_of(two_sided, [](const SmileQuote& quote) { return quote.ask > quote.bid; });
  smile.half_band = HalfBand(two_sided);
  if (!FaultOf(smile)) smile.call_wing = CallWing(smile);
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
  if (GapAtTheMoney(smile) > kWidestGapAtTheMoney * smile.atm_total_volatility)
    return NoValue{Status::kTooFewQuotes, "no strike near the forward has a bid"};
  return std::nullopt;
}

double Misfit(const SmileQuotes& smile, const std::function<double(double k)>& price_at) {
  double outside = 0;
  double mids = 0;
  for (const SmileQuote& quote : smile.quotes) {
    if (quote.bid == 0) continue;
    outside += std::max(std::abs(price_at(quote.k) - quote.mid()) - quote.half_spread(), 0.0);
    mids += quote.mid();
  }
  return outside / mids;
}

}  // namespace volmon
