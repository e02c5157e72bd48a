#include "engine/readings/swap_readings.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/caveat.h"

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
  Metric bid, ask, down, up, skew, svix, tail, low, high;
};

constexpr auto kBenchmarkMetrics = std::to_array<BenchmarkMetrics>({
    {1, kSwap1mBid, kSwap1mAsk, kSwap1mDown, kSwap1mUp, kSwap1mSkew, kSwap1mSvix, kSwap1mTail,
     kSwap1mLow, kSwap1mHigh},
    {3, kSwap3mBid, kSwap3mAsk, kSwap3mDown, kSwap3mUp, kSwap3mSkew, kSwap3mSvix, kSwap3mTail,
     kSwap3mLow, kSwap3mHigh},
    {6, kSwap6mBid, kSwap6mAsk, kSwap6mDown, kSwap6mUp, kSwap6mSkew, kSwap6mSvix, kSwap6mTail,
     kSwap6mLow, kSwap6mHigh},
    {12, kSwap12mBid, kSwap12mAsk, kSwap12mDown, kSwap12mUp, kSwap12mSkew, kSwap12mSvix,
     kSwap12mTail, kSwap12mLow, kSwap12mHigh},
});

double PointsOf(double total_variance, const SwapValues& values) {
  return TotalVariance{std::max(total_variance, 0.0)}.Over(values.years).points().value;
}

// The strike of a swap on one month alone, between two maturities.
Outcome<double> ForwardStrike(const Outcome<SwapValues>& before, const SwapValues& through) {
  if (!before) return before.why();
  const TotalVariance gain{through.variance.value - before->variance.value};
  if (!(gain.value > 0)) return NoValue{Status::kNoFit, "a forward variance is not positive"};
  // Neighbouring months share their wings and err together, so the month's doubt is the change in
  // theirs, and at least that of a swap of its own size.
  const auto doubt_of = [](const SwapValues& values) {
    return std::max(values.doubts.below, values.doubts.above);
  };
  const double change =
      doubt_of(through) * through.variance.value - doubt_of(*before) * before->variance.value;
  const double doubt = std::max(std::abs(change) / gain.value, doubt_of(through));
  return FirmVolatility(gain.Over(kMonthYears).points().value, doubt);
}

// Writes what the tails leave open, which is most needed where the swap itself has no value.
void WriteRange(const SwapValues& values, const BenchmarkMetrics& metrics, Reading& reading) {
  // The fit among the quotes can be off too, by about this share of the variance.
  constexpr double kFitDoubt = 0.004;
  const double margin = kFitDoubt + values.bend_doubt;
  const std::string caveat = values.provenance.Caveat();
  const double variance = values.variance.value;
  reading.Set(metrics.tail, values.doubts.tail, caveat);
  reading.Set(metrics.low, PointsOf(variance * (1 - values.doubts.below - margin), values), caveat);
  reading.Set(metrics.high, PointsOf(variance * (1 + values.doubts.above + margin), values),
              caveat);
}

// `benchmark` is null for a month that has only its swap and its forward as metrics.
void WriteMonth(const SwapValues& values, const Outcome<SwapValues>& before,
                const MonthMetrics& month, const BenchmarkMetrics* benchmark, Reading& reading) {
  constexpr NoValue kNoBand{Status::kTooFewQuotes, "the quotes are mids, which give no band"};
  const auto points = [&](double total) { return PointsOf(total, values); };
  const TailDoubts& doubts = values.doubts;
  const double variance = values.variance.value;
  const double band = values.half_band.value;
  const Outcome<double> bid = band > 0 ? Outcome(points(variance - band)) : kNoBand;
  const Outcome<double> ask = band > 0 ? Outcome(points(variance + band)) : kNoBand;
  const Outcome<double> forward = ForwardStrike(before, values);
  const Outcome<double> down = FirmVolatility(points(values.downside.value), doubts.downside);
  const Outcome<double> up = FirmVolatility(points(values.upside().value), doubts.upside);
  const Outcome<double> skew =
      FirmSkewness(values.skew_swap() / std::pow(variance, 1.5), doubts.skew_swap);
  const Outcome<double> svix = FirmVolatility(points(values.svix.value), doubts.second_moment);
  const std::string caveat = values.Caveat();

  reading.Set(month.swap, points(variance), caveat);
  if (month.forward)
    reading.SetOutcome(*month.forward, forward,
                       JoinCaveats({caveat, before ? before->Caveat() : ""}));
  reading.AddItem({std::to_string(month.months) + "m",
                   {points(variance), bid.optional(), ask.optional(), forward.optional(),
                    down.optional(), up.optional(), svix.optional(), skew.optional(),
                    skew ? std::optional(values.skew_swap()) : std::nullopt}});
  if (benchmark == nullptr) return;
  reading.SetOutcome(benchmark->bid, bid, caveat);
  reading.SetOutcome(benchmark->ask, ask, caveat);
  reading.SetOutcome(benchmark->down, down, caveat);
  reading.SetOutcome(benchmark->up, up, caveat);
  reading.SetOutcome(benchmark->skew, skew, caveat);
  reading.SetOutcome(benchmark->svix, svix, caveat);
}

void WriteNoMonth(const NoValue& why, const MonthMetrics& month, const BenchmarkMetrics* benchmark,
                  Reading& reading) {
  reading.Set(month.swap, why);
  if (month.forward) reading.Set(*month.forward, why);
  if (benchmark == nullptr) return;
  for (const Metric metric : {benchmark->bid, benchmark->ask, benchmark->down, benchmark->up,
                              benchmark->skew, benchmark->svix})
    reading.Set(metric, why);
}

}  // namespace

void WriteSwaps(const SwapCurve& curve, Reading& reading) {
  reading.SetAll(kNoSuchMonth);
  Outcome<SwapValues> before = kNoSuchMonth;
  for (const MonthMetrics& month : kMonthMetrics) {
    const double years = YearsOfMonths(month.months);
    const auto* found =
        std::ranges::find(kBenchmarkMetrics, month.months, &BenchmarkMetrics::months);
    const BenchmarkMetrics* benchmark = found == kBenchmarkMetrics.end() ? nullptr : found;
    const Outcome<SwapValues> estimate = curve.Estimate(years);
    if (estimate && benchmark != nullptr) WriteRange(*estimate, *benchmark, reading);
    const Outcome<SwapValues> values = curve.At(years);
    if (values) {
      WriteMonth(*values, before, month, benchmark, reading);
    } else {
      WriteNoMonth(values.why(), month, benchmark, reading);
    }
    before = values;
  }
}

void WritePositions(std::span<const FrozenPosition> positions, const Outcome<SwapCurve>& curve,
                    Reading& reading) {
  std::optional<NoValue> fault;
  if (positions.empty())
    fault = {Status::kWarmingUp, "the settings list no positions in this underlying"};
  double profit = 0;
  std::string caveat;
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
      item.note = JoinCaveats({own_caveat, mark->caveat});
      caveat = JoinCaveats({caveat, item.note});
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
