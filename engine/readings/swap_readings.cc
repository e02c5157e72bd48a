#include "engine/readings/swap_readings.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/surface/horizon.h"

namespace volmon {
namespace {

using enum Metric;

struct MonthMetrics {
  int months;
  Metric swap;
  std::optional<Metric> forward;
};

constexpr std::array<MonthMetrics, kLongestSwapMonths> kMonthMetrics{{
    {1, kSwap1m, std::nullopt},
    {2, kSwap2m, kForward2m},
    {3, kSwap3m, kForward3m},
    {4, kSwap4m, kForward4m},
    {5, kSwap5m, kForward5m},
    {6, kSwap6m, kForward6m},
    {7, kSwap7m, kForward7m},
    {8, kSwap8m, kForward8m},
    {9, kSwap9m, kForward9m},
    {10, kSwap10m, kForward10m},
    {11, kSwap11m, kForward11m},
    {12, kSwap12m, kForward12m},
    {13, kSwap13m, kForward13m},
    {14, kSwap14m, kForward14m},
    {15, kSwap15m, kForward15m},
    {16, kSwap16m, kForward16m},
    {17, kSwap17m, kForward17m},
    {18, kSwap18m, kForward18m},
}};

// The months whose every contract is a metric.
struct BenchmarkMetrics {
  int months;
  Metric bid, ask, down, up, skew, svix;
};

constexpr auto kBenchmarkMetrics = std::to_array<BenchmarkMetrics>({
    {1, kSwap1mBid, kSwap1mAsk, kSwap1mDown, kSwap1mUp, kSwap1mSkew, kSwap1mSvix},
    {3, kSwap3mBid, kSwap3mAsk, kSwap3mDown, kSwap3mUp, kSwap3mSkew, kSwap3mSvix},
    {6, kSwap6mBid, kSwap6mAsk, kSwap6mDown, kSwap6mUp, kSwap6mSkew, kSwap6mSvix},
    {12, kSwap12mBid, kSwap12mAsk, kSwap12mDown, kSwap12mUp, kSwap12mSkew, kSwap12mSvix},
});

// The strike of a swap on the last of `months` alone.
Outcome<double> ForwardStrike(const SwapCurve& curve, int months, TotalVariance through) {
  const std::optional<SwapValues> before = curve.At(YearsOfMonths(months - 1));
  if (!before) return kNoSuchMonth;
  const TotalVariance gain{through.value - before->variance.value};
  if (!(gain.value > 0)) return NoValue{Status::kNoFit, "a forward variance is not positive"};
  return gain.Over(kMonthYears).points().value;
}

}  // namespace

void WriteSwaps(const SwapCurve& curve, std::string_view caveat, Reading& reading) {
  constexpr NoValue kNoBand{Status::kTooFewQuotes, "the quotes are mids, which give no band"};
  reading.SetAll(kNoSuchMonth);
  for (const MonthMetrics& month : kMonthMetrics) {
    const std::optional<SwapValues> values = curve.At(YearsOfMonths(month.months));
    if (!values) continue;
    const auto points = [&](double total) {
      return TotalVariance{std::max(total, 0.0)}.Over(values->years).points().value;
    };
    const double variance = values->variance.value;
    const double band = values->half_band.value;
    const Outcome<double> bid = band > 0 ? Outcome(points(variance - band)) : kNoBand;
    const Outcome<double> ask = band > 0 ? Outcome(points(variance + band)) : kNoBand;
    const Outcome<double> forward = ForwardStrike(curve, month.months, values->variance);
    const double down = points(values->downside.value);
    const double up = points(values->upside().value);
    const double skew = values->skew_swap() / std::pow(variance, 1.5);
    const double svix = points(values->svix.value);

    reading.Set(month.swap, points(variance), caveat);
    if (month.forward) reading.SetOutcome(*month.forward, forward, caveat);
    reading.AddItem({std::to_string(month.months) + "m",
                     {points(variance), bid.optional(), ask.optional(), forward.optional(), down,
                      up, svix, skew, values->skew_swap()}});

    const auto* benchmark =
        std::ranges::find(kBenchmarkMetrics, month.months, &BenchmarkMetrics::months);
    if (benchmark == kBenchmarkMetrics.end()) continue;
    reading.SetOutcome(benchmark->bid, bid, caveat);
    reading.SetOutcome(benchmark->ask, ask, caveat);
    reading.Set(benchmark->down, down, caveat);
    reading.Set(benchmark->up, up, caveat);
    reading.Set(benchmark->skew, skew, caveat);
    reading.Set(benchmark->svix, svix, caveat);
  }
}

void WritePositions(std::span<const FrozenPosition> positions, const Outcome<SwapCurve>& curve,
                    Reading& reading) {
  std::optional<NoValue> fault;
  if (positions.empty())
    fault = {Status::kWarmingUp, "the settings list no positions in this underlying"};
  double profit = 0;
  std::string_view caveat;
  for (const auto& [position, accrual, accrual_fault, own_caveat] : positions) {
    Item item{position.name, {position.strike.value, accrual.elapsed_days / accrual.total_days}};
    Outcome<SwapMark> mark =
        accrual_fault ? *accrual_fault : MarkSwap(position, accrual, curve ? &*curve : nullptr);
    if (!mark && !accrual_fault && !curve) mark = curve.why();
    if (!accrual_fault) {
      item.numbers.emplace_back(accrual.variance.value);
      item.numbers.emplace_back(
          accrual.variance.Over(accrual.elapsed_days / accrual.days_per_year).points().value);
    }
    if (mark) {
      item.numbers.insert(item.numbers.end(), {mark->mark.value, mark->profit});
      profit += mark->profit;
      item.note = own_caveat;
      if (caveat.empty()) caveat = own_caveat;
    } else {
      item.note = mark.why().reason;
      fault = {mark.why().status, "a position has no mark"};
    }
    reading.AddItem(std::move(item));
  }
  if (fault) {
    reading.Set(kPositionsProfit, *fault);
  } else {
    reading.Set(kPositionsProfit, profit, caveat);
  }
}

}  // namespace volmon
