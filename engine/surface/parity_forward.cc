#include "engine/surface/parity_forward.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/numerics/median.h"

namespace volmon {
namespace {

constexpr std::size_t kForwardStrikes = 5;
// So many strikes say where the money is, so that several bad ones are outvoted.
constexpr std::size_t kVotingStrikes = 15;
// A strike is left out if it misses their forward by over this multiple of their median miss.
constexpr double kWildForwardMiss = 5;
// With fewer strikes that have no stub, the others are needed too: stubs on both sides of the money
// still bound the forward.
constexpr std::ptrdiff_t kFewestSoundStrikes = 3;

// Where every put or every call has a stub bid, the screen has no neighbour to hold them against,
// and their mids would all give the same wrong forward.
bool IsStubBeside(const BidAsk& quote, const BidAsk& other) {
  constexpr double kStubShareOfAsk = 0.2;
  constexpr double kStubSpreadRatio = 2;
  return quote.bid < kStubShareOfAsk * quote.ask &&
         quote.ask - quote.bid > kStubSpreadRatio * (other.ask - other.bid);
}

// The forwards that one strike's quotes allow.
struct ForwardRange {
  double strike = 0;
  double low = 0;
  double high = 0;
  bool has_stub = false;

  double DistanceTo(double forward) const { return std::max({low - forward, forward - high, 0.0}); }
};

template <typename Distance>
void KeepNearest(std::vector<ForwardRange>& ranges, std::size_t count, Distance distance) {
  if (ranges.size() <= count) return;
  const auto rank = [&](const ForwardRange& range) {
    return std::pair(distance(range), range.strike);
  };
  std::ranges::nth_element(ranges, ranges.begin() + static_cast<std::ptrdiff_t>(count), {}, rank);
  ranges.resize(count);
}

// The median of the middles of the ranges that agree, moved to where they all overlap.
double Consensus(const std::vector<ForwardRange>& ranges) {
  std::vector<double> ends;
  for (const ForwardRange& range : ranges) ends.insert(ends.end(), {range.low, range.high});
  std::ranges::sort(ends);
  // Between the two middle ends, the sum of the distances to the ranges is least.
  const double low = ends[ranges.size() - 1];
  const double high = ends[ranges.size()];
  std::vector<double> middles;
  double floor = -HUGE_VAL;
  double cap = HUGE_VAL;
  for (const ForwardRange& range : ranges) {
    if (range.low > high || range.high < low) continue;
    middles.push_back((range.low + range.high) / 2);
    floor = std::max(floor, range.low);
    cap = std::min(cap, range.high);
  }
  const double median = Median(middles);
  return floor <= cap ? std::clamp(median, floor, cap) : median;
}

}  // namespace

std::optional<double> ParityForward(const Ladder& ladder, double inverse_discount_factor) {
  std::vector<ForwardRange> ranges;
  ranges.reserve(ladder.size());
  for (const StrikeQuotes& row : ladder) {
    if (!row.paired()) continue;
    const double selling = row.strike + inverse_discount_factor * (row.call.bid - row.put.ask);
    const double buying = row.strike + inverse_discount_factor * (row.call.ask - row.put.bid);
    ranges.push_back({row.strike, std::min(selling, buying), std::max(selling, buying),
                      IsStubBeside(row.call, row.put) || IsStubBeside(row.put, row.call)});
  }
  if (ranges.empty()) return std::nullopt;
  if (std::ranges::count(ranges, false, &ForwardRange::has_stub) >= kFewestSoundStrikes)
    std::erase_if(ranges, [](const ForwardRange& range) { return range.has_stub; });
  // A stub's mid can look to be at the money wherever it is, but its far side cannot.
  KeepNearest(ranges, kVotingStrikes, [](const ForwardRange& range) {
    return std::max(range.high - range.strike, range.strike - range.low);
  });
  const double rough = Consensus(ranges);

  std::vector<double> misses(ranges.size());
  std::ranges::transform(ranges, misses.begin(),
                         [&](const ForwardRange& range) { return range.DistanceTo(rough); });
  const double widest_miss = kWildForwardMiss * Median(misses);
  const auto is_wild = [&](const ForwardRange& range) {
    return range.DistanceTo(rough) > widest_miss;
  };
  std::erase_if(ranges, is_wild);
  KeepNearest(ranges, kForwardStrikes,
              [&](const ForwardRange& range) { return std::abs(range.strike - rough); });
  const double forward = Consensus(ranges);
  return forward > 0 ? std::optional(forward) : std::nullopt;
}

}  // namespace volmon
