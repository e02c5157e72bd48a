#include "engine/book/quote_checks.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace volmon {
namespace {

constexpr std::size_t kNeighboursEachWay = 3;
constexpr int kWitnessesNeeded = 2;

// The limits are loose, so that prices a few seconds apart, or mids without a spread, pass. With
// them no quote leaves the strips of the SPX closes whose official indices we equal.

// A wide spread is this many times a neighbour's, and over both shares.
constexpr double kWideRatio = 10;
constexpr double kWideShareOfAsk = 0.4;
constexpr double kWideShareOfStrike = 5e-4;
// A price is out of order if it passes its bound by both shares together.
constexpr double kOrderShareOfPrice = 0.1;
constexpr double kOrderShareOfStrike = 5e-5;
// Two parity forwards may differ by their spreads and both shares together. They are taken without
// interest, and the share of the distance between their strikes allows for that.
constexpr double kParityShareOfStrike = 2e-3;
constexpr double kParityShareOfDistance = 0.25;

Right Opposite(Right right) { return right == Right::kCall ? Right::kPut : Right::kCall; }

double SpreadOf(const BidAsk& quote) { return quote.ask - quote.bid; }

bool IsFarWider(const BidAsk& quote, const BidAsk& other, double strike) {
  const double spread = SpreadOf(quote);
  return spread > std::max({kWideRatio * SpreadOf(other), kWideShareOfAsk * quote.ask,
                            kWideShareOfStrike * strike});
}

// A whole side of stub quotes shows only against the other side.
bool IsFarWiderThanOpposite(const StrikeQuotes& quotes, Right right) {
  const BidAsk& opposite = SideOf(quotes, Opposite(right));
  return opposite.ask > 0 && IsFarWider(SideOf(quotes, right), opposite, quotes.strike);
}

// A put is worth no more than one at a higher strike, and no less than that one's price less the
// distance between them. Calls are the other way round.
bool AreOutOfOrder(const StrikeQuotes& low, const StrikeQuotes& high, Right right) {
  const BidAsk& cheaper = right == Right::kPut ? low.put : high.call;
  const BidAsk& dearer = right == Right::kPut ? high.put : low.call;
  const double excess =
      std::max(cheaper.bid - dearer.ask, dearer.bid - cheaper.ask - (high.strike - low.strike));
  return excess >
         kOrderShareOfPrice * std::min(cheaper.ask, dearer.ask) + kOrderShareOfStrike * high.strike;
}

// Both must be paired.
bool DifferInForward(const StrikeQuotes& low, const StrikeQuotes& high) {
  const double distance = high.strike - low.strike;
  const double spreads =
      SpreadOf(low.call) + SpreadOf(low.put) + SpreadOf(high.call) + SpreadOf(high.put);
  return std::abs(high.call_less_put() + distance - low.call_less_put()) >
         spreads / 2 + kParityShareOfStrike * high.strike + kParityShareOfDistance * distance;
}

// Gives `visit` the first `count` wanted rows from `row` outward, in steps of 1 or -1.
template <typename IsWanted, typename Visit>
void VisitNeighbours(const Ladder& ladder, std::size_t row, std::ptrdiff_t step, std::size_t count,
                     const IsWanted& is_wanted, const Visit& visit) {
  for (std::size_t distance = 0; count > 0 && distance < kNeighbourReach; ++distance) {
    row += step;
    if (row >= ladder.size()) return;
    if (!is_wanted(ladder[row])) continue;
    visit(ladder[row]);
    --count;
  }
}

// Gives `compare` a row and each of its neighbours, the lower strike first.
template <typename IsWanted, typename Compare>
void CompareWithNeighbours(const Ladder& ladder, std::size_t row, std::size_t count,
                           const IsWanted& is_wanted, const Compare& compare) {
  const StrikeQuotes& own = ladder[row];
  if (!is_wanted(own)) return;
  VisitNeighbours(ladder, row, -1, count, is_wanted,
                  [&](const StrikeQuotes& low) { compare(low, own); });
  VisitNeighbours(ladder, row, 1, count, is_wanted,
                  [&](const StrikeQuotes& high) { compare(own, high); });
}

auto Quoting(Right right) {
  return [right](const StrikeQuotes& quotes) { return SideOf(quotes, right).ask > 0; };
}

constexpr auto kIsPaired = [](const StrikeQuotes& quotes) { return quotes.paired(); };

QuoteFault PriceFault(const Ladder& ladder, std::size_t row, Right right) {
  const StrikeQuotes& own = ladder[row];
  if (IsFarWiderThanOpposite(own, right)) return QuoteFault::kWideSpread;
  int far_narrower = 0;
  int out_of_order = 0;
  CompareWithNeighbours(ladder, row, kNeighboursEachWay, Quoting(right),
                        [&](const StrikeQuotes& low, const StrikeQuotes& high) {
                          const StrikeQuotes& other = &low == &own ? high : low;
                          if (IsFarWider(SideOf(own, right), SideOf(other, right), own.strike))
                            ++far_narrower;
                          if (AreOutOfOrder(low, high, right)) ++out_of_order;
                        });
  if (far_narrower >= kWitnessesNeeded) return QuoteFault::kWideSpread;
  return out_of_order >= kWitnessesNeeded ? QuoteFault::kOutOfOrder : QuoteFault::kNone;
}

bool IsOffParity(const Ladder& ladder, std::size_t row) {
  int paired = 0;
  int differing = 0;
  CompareWithNeighbours(ladder, row, kNeighboursEachWay, kIsPaired,
                        [&](const StrikeQuotes& low, const StrikeQuotes& high) {
                          ++paired;
                          if (DifferInForward(low, high)) ++differing;
                        });
  return differing >= kWitnessesNeeded && 2 * differing > paired;
}

// How far a mid is from the line between those of the nearest quotes on either side, if it has
// both.
std::optional<double> DistanceFromLine(const Ladder& ladder, std::size_t row, Right right) {
  const StrikeQuotes* low = nullptr;
  const StrikeQuotes* high = nullptr;
  VisitNeighbours(ladder, row, -1, 1, Quoting(right),
                  [&](const StrikeQuotes& other) { low = &other; });
  VisitNeighbours(ladder, row, 1, 1, Quoting(right),
                  [&](const StrikeQuotes& other) { high = &other; });
  if (low == nullptr || high == nullptr) return std::nullopt;
  const double share = (ladder[row].strike - low->strike) / (high->strike - low->strike);
  return std::abs(SideOf(ladder[row], right).mid() -
                  std::lerp(SideOf(*low, right).mid(), SideOf(*high, right).mid(), share));
}

// Of a call and a put that give a wrong forward, the one that is further out of line; or at the end
// of the ladder the one in the money, which goes stale sooner.
Right BlameForParity(const Ladder& ladder, std::size_t row) {
  const std::optional<double> call = DistanceFromLine(ladder, row, Right::kCall);
  const std::optional<double> put = DistanceFromLine(ladder, row, Right::kPut);
  const bool is_call = call && put ? *call > *put : ladder[row].call_less_put() > 0;
  return is_call ? Right::kCall : Right::kPut;
}

}  // namespace

std::string_view ReasonOf(QuoteFault fault) {
  switch (fault) {
    case QuoteFault::kWideSpread:
      return "its spread is far wider than those around it";
    case QuoteFault::kOutOfOrder:
      return "its price is out of order with those of the strikes around it";
    case QuoteFault::kOffParity:
      return "its forward by put-call parity is far from those around it";
    case QuoteFault::kNone:
      break;
  }
  return {};
}

// It runs for every quote, so all that it calls is inlined.
[[gnu::flatten]] bool IsInDoubt(const Ladder& ladder, std::size_t row, Right right) {
  const StrikeQuotes& own = ladder[row];
  bool is_in_doubt =
      IsFarWiderThanOpposite(own, Right::kCall) || IsFarWiderThanOpposite(own, Right::kPut);
  CompareWithNeighbours(
      ladder, row, 1, Quoting(right), [&](const StrikeQuotes& low, const StrikeQuotes& high) {
        is_in_doubt = is_in_doubt || AreOutOfOrder(low, high, right) ||
                      IsFarWider(SideOf(low, right), SideOf(high, right), low.strike) ||
                      IsFarWider(SideOf(high, right), SideOf(low, right), high.strike);
      });
  CompareWithNeighbours(ladder, row, 1, kIsPaired,
                        [&](const StrikeQuotes& low, const StrikeQuotes& high) {
                          is_in_doubt = is_in_doubt || DifferInForward(low, high);
                        });
  return is_in_doubt;
}

QuoteFault FaultOf(const Ladder& ladder, std::size_t row, Right right) {
  if (const QuoteFault fault = PriceFault(ladder, row, right); fault != QuoteFault::kNone)
    return fault;
  const bool spoils_forward = IsOffParity(ladder, row) &&
                              PriceFault(ladder, row, Opposite(right)) == QuoteFault::kNone &&
                              BlameForParity(ladder, row) == right;
  return spoils_forward ? QuoteFault::kOffParity : QuoteFault::kNone;
}

}  // namespace volmon
