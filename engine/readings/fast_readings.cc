#include "engine/readings/fast_readings.h"

#include <algorithm>

#include "engine/forecast/intraday.h"
#include "engine/premia/variance_premium.h"

namespace volmon {
namespace {

constexpr std::string_view kStartsLate = "prices start well after the open";

void WriteNightAndDay(const Realized& realized, std::string_view session_caveat, Reading& reading) {
  if (realized.night_doubt == Doubt::kUnclearMove) {
    const NoValue unclear{Status::kNoFit,
                          "the overnight gap could be a split, a bad price or a crash"};
    reading.Set(Metric::kRvOvernight, unclear);
    reading.Set(Metric::kRvDay, unclear);
    return;
  }
  if (!realized.overnight_return) {
    reading.Set(
        Metric::kRvOvernight,
        {Status::kWarmingUp,
         realized.starts_late() ? kStartsLate : "the previous close of this contract is unknown"});
    reading.Set(Metric::kRvDay, realized.day(),
                realized.session_doubt != Doubt::kNone
                    ? session_caveat
                    : "the session alone: the overnight return is unknown");
    return;
  }
  std::string_view caveat;
  if (realized.night_doubt == Doubt::kInferredSplit)
    caveat = "the overnight gap is taken for a split";
  if (realized.night_doubt == Doubt::kOddMove)
    caveat = "the overnight gap is counted, but may be a split or a bad price";
  reading.Set(Metric::kRvOvernight, realized.overnight(), caveat);
  reading.Set(Metric::kRvDay, realized.day(), session_caveat.empty() ? caveat : session_caveat);
}

void WriteOtherMeasures(const Realized& realized, std::string_view caveat, Reading& reading) {
  reading.Set(Metric::kRvDown, realized.downside, caveat);
  reading.Set(Metric::kRvUp, std::max(realized.five_minute - realized.downside, 0.0), caveat);
  reading.Set(Metric::kRvKernel, realized.kernel, caveat);
  reading.Set(Metric::kRvVarianceLeg, realized.variance_leg, caveat);
  reading.Set(Metric::kRvSkewLeg,
              {Status::kWarmingUp, "the skew leg needs option quotes through the session"});
  if (realized.skew_leg) reading.Set(Metric::kRvSkewLeg, *realized.skew_leg, caveat);

  const Outcome<JumpMeasures>& jumps = realized.jumps;
  if (!jumps) {
    for (const Metric metric :
         {Metric::kRvBipower, Metric::kRvMedrv, Metric::kRvQuarticity, Metric::kRvJump}) {
      reading.Set(metric, jumps.why());
    }
    return;
  }
  reading.Set(Metric::kRvBipower, jumps->bipower, caveat);
  reading.Set(Metric::kRvMedrv, jumps->med_rv, caveat);
  reading.Set(Metric::kRvQuarticity, jumps->quarticity, caveat);
  reading.Set(Metric::kRvJump,
              {Status::kWarmingUp, "the jump test needs an hour of moving prices"});
  if (jumps->statistic) reading.Set(Metric::kRvJump, *jumps->statistic, caveat);
}

}  // namespace

void WriteRealized(const Outcome<Realized>& realized, const Calendar& calendar, Reading& reading) {
  if (!realized) {
    reading.SetAll(realized.why());
    return;
  }
  if (realized->session_doubt == Doubt::kUnclearMove) {
    reading.SetAll(
        {Status::kNoFit, "a leap within the session could be a split, bad prices or a crash"});
    return;
  }
  std::string_view caveat = realized->starts_late() ? kStartsLate : "";
  if (realized->session_doubt == Doubt::kOddMove)
    caveat = "the session has an extreme move, which may be a bad price";
  reading.Set(Metric::kRv5min, realized->five_minute, caveat);
  reading.Set(Metric::kRvSession, realized->session, caveat);
  reading.Set(Metric::kRvDropped, realized->dropped_prints);
  WriteOtherMeasures(*realized, caveat, reading);
  WriteNightAndDay(*realized, caveat, reading);

  // A pace taken from a handful of returns is noise.
  constexpr double kLeastShare = 0.05;
  const double share = AccruedShare(realized->covered_to, calendar) -
                       AccruedShare(realized->starts_late() ? realized->covered_from : 0, calendar);
  if (share < kLeastShare) {
    reading.Set(Metric::kRvVol, {Status::kWarmingUp, "too little of the session has passed"});
  } else {
    const AnnualVariance pace{realized->session / share * calendar.TradingDaysPerYear()};
    reading.Set(Metric::kRvVol, pace.points().value, caveat);
  }
}

void WriteForecast(const Outcome<Forecast>& forecast, Reading& reading) {
  if (forecast) {
    reading.Set(Metric::kHarVol, forecast->variance.points().value, forecast->caveat);
  } else {
    reading.SetAll(forecast.why());
  }
}

void WriteIndices(Book& book, Indices& indices, Reading& reading) {
  for (auto& [metric, tracker] : indices.volatility) {
    if (const Outcome<VolatilityIndex>& index = tracker.Of(book)) {
      reading.Set(metric, index->level.value, index->caveat);
    } else {
      reading.Set(metric, index.why());
    }
  }
  if (const Outcome<SkewIndex>& skew = indices.skew.Of(book)) {
    reading.Set(Metric::kIndexSkew, skew->level, skew->caveat);
  } else {
    reading.Set(Metric::kIndexSkew, skew.why());
  }
}

void WritePremium(const Value& index, const Outcome<Forecast>& forecast, Reading& reading) {
  if (index.ok() && forecast) {
    reading.Set(Metric::kVrp1m, VariancePremium({index.number}, forecast->variance.points()),
                forecast->caveat);
    reading.AddCaveat(Metric::kVrp1m, index.reason);
  } else {
    reading.SetAll(index.ok() ? forecast.why() : NoValue{index.status, index.reason});
  }
}

}  // namespace volmon
