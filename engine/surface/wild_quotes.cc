#include "engine/surface/wild_quotes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "engine/numerics/median.h"
#include "engine/surface/black.h"
#include "engine/surface/implied_volatility.h"

namespace volmon {
namespace {

// A bid under this share of its ask is a stub, or the ask is a placeholder. Either way the mid says
// nothing, and the quote counts as an offer alone.
constexpr double kLeastBidOfAsk = 0.2;
// An offer with no bid needs a closer look if it is under this share of the bids next to it.
constexpr double kSuspectOffer = 0.5;

constexpr std::size_t kNeighbours = 6;
constexpr std::size_t kFewestNeighbours = 4;
// A run of wild quotes loses its ends in one round, and its middle in the next.
constexpr int kScreeningRounds = 3;

// A volatility within this share of the chord between the next quotes needs no closer look.
constexpr double kPlainlyInLine = 0.04;
// A wild volatility misses its neighbours' line by more than the sum of a share of itself, a
// multiple of their own misses, and what a smile can turn by over the gap to the nearest of them.
constexpr double kWildShare = 0.08;
constexpr double kWildScatters = 4;
constexpr double kTurnOverGap = 0.25;
// Its price also misses theirs by over this many of their half spreads.
constexpr double kWildHalfSpreads = 3;

using Neighbours = std::span<const SmileQuote* const>;

template <typename Of>
double MedianOver(Neighbours quotes, Of of) {
  std::array<double, kNeighbours> values{};
  std::ranges::transform(quotes, values.begin(),
                         [&](const SmileQuote* quote) { return of(*quote); });
  return Median(std::span(values).first(quotes.size()));
}

// The slope of total volatility in k, by Siegel's (1982) repeated medians.
double RepeatedMedianSlope(Neighbours quotes) {
  return MedianOver(quotes, [&](const SmileQuote& from) {
    std::array<double, kNeighbours> slopes{};
    std::size_t count = 0;
    for (const SmileQuote* to : quotes) {
      if (to == &from) continue;
      slopes[count] = (to->total_volatility - from.total_volatility) / (to->k - from.k);
      ++count;
    }
    return Median(std::span(slopes).first(count));
  });
}

bool IsOutOfLine(const SmileQuote& quote, Neighbours neighbours) {
  const double slope = RepeatedMedianSlope(neighbours);
  const auto carried = [&](const SmileQuote& from) {
    return from.total_volatility + slope * (quote.k - from.k);
  };
  const double expected = MedianOver(neighbours, carried);
  if (!(expected > 0)) return false;
  const double scatter = MedianOver(
      neighbours, [&](const SmileQuote& from) { return std::abs(carried(from) - expected); });
  double gap = HUGE_VAL;
  for (const SmileQuote* other : neighbours) gap = std::min(gap, std::abs(other->k - quote.k));
  const double allowed = kWildShare * expected + kWildScatters * scatter + kTurnOverGap * gap;
  if (std::abs(quote.total_volatility - expected) <= allowed) return false;
  const double half_spread =
      MedianOver(neighbours, [](const SmileQuote& other) { return other.half_spread(); });
  return std::abs(quote.mid() - BlackPrice(quote.k, expected)) > kWildHalfSpreads * half_spread;
}

// Holds the quote against the others with a bid that are nearest to `place` among them.
bool IsOutOfLineAt(const SmileQuote& quote, Neighbours bid_for, std::size_t place) {
  const bool is_among = place < bid_for.size() && bid_for[place] == &quote;
  const std::size_t width = std::min(kNeighbours + (is_among ? 1 : 0), bid_for.size());
  const std::size_t first =
      std::min(place - std::min(place, kNeighbours / 2), bid_for.size() - width);
  std::array<const SmileQuote*, kNeighbours> neighbours{};
  const auto end =
      std::ranges::remove_copy(bid_for.subspan(first, width), neighbours.begin(), &quote).out;
  return IsOutOfLine(quote, {neighbours.begin(), end});
}

// Whether the i-th of the quotes that have a bid is wild.
bool IsWildMid(Neighbours bid_for, std::size_t i) {
  const SmileQuote& quote = *bid_for[i];
  if (i > 0 && i + 1 < bid_for.size()) {
    const SmileQuote& left = *bid_for[i - 1];
    const SmileQuote& right = *bid_for[i + 1];
    const double rise = right.total_volatility - left.total_volatility;
    const double chord = left.total_volatility + rise * (quote.k - left.k) / (right.k - left.k);
    if (std::abs(quote.total_volatility - chord) <= kPlainlyInLine * chord) return false;
  }
  return IsOutOfLineAt(quote, bid_for, i);
}

// Whether an offer with no bid is far too low. `place` is that of the next quote with a bid.
bool IsWildOffer(const SmileQuote& offer, Neighbours bid_for, std::size_t place) {
  const SmileQuote& left = *bid_for[place > 0 ? place - 1 : 0];
  const SmileQuote& right = *bid_for[std::min(place, bid_for.size() - 1)];
  if (offer.ask >= kSuspectOffer * std::min(left.bid, right.bid)) return false;
  const double volatility =
      ImplyVolatilities(std::array{OptionPrice{offer.k, offer.ask}}).front().total;
  return volatility < std::max(left.total_volatility, right.total_volatility) &&
         IsOutOfLineAt({offer.k, offer.ask, offer.ask, volatility}, bid_for, place);
}

// Returns whether it removed any.
bool DropOutOfLine(std::vector<SmileQuote>& quotes) {
  std::vector<const SmileQuote*> bid_for;
  bid_for.reserve(quotes.size());
  for (const SmileQuote& quote : quotes) {
    if (quote.bid > 0) bid_for.push_back(&quote);
  }
  if (bid_for.size() <= kFewestNeighbours) return false;
  std::vector<double> wild_ks;
  std::size_t place = 0;
  for (const SmileQuote& quote : quotes) {
    const bool is_wild =
        quote.bid > 0 ? IsWildMid(bid_for, place) : IsWildOffer(quote, bid_for, place);
    if (is_wild) wild_ks.push_back(quote.k);
    if (quote.bid > 0) ++place;
  }
  if (wild_ks.empty()) return false;
  std::erase_if(quotes, [&](const SmileQuote& quote) {
    return std::ranges::binary_search(wild_ks, quote.k);
  });
  return true;
}

}  // namespace

void DropWildQuotes(std::vector<SmileQuote>& quotes) {
  for (SmileQuote& quote : quotes) {
    if (quote.bid < kLeastBidOfAsk * quote.ask) quote = {.k = quote.k, .ask = quote.ask};
  }
  std::erase_if(
      quotes, [](const SmileQuote& quote) { return quote.bid > 0 && quote.total_volatility == 0; });
  for (int round = 0; round < kScreeningRounds; ++round) {
    if (!DropOutOfLine(quotes)) break;
  }
}

}  // namespace volmon
