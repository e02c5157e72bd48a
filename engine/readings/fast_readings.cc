#include "engine/readings/fast_readings.h"

#include <algorithm>

#include "engine/forecast/intraday.h"
#include "engine/premia/variance_premium.h"

namespace volmon {
namespace {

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
  const std::string_view late = realized->starts_late() ? "prices start well after the open" : "";
  reading.Set(Metric::kRv5min, realized->five_minute, late);
  reading.Set(Metric::kRvSession, realized->session, late);
  reading.Set(Metric::kRvDropped, realized->dropped_prints);
  WriteOtherMeasures(*realized, late, reading);
  if (realized->overnight_return) {
    reading.Set(Metric::kRvOvernight, realized->overnight());
    reading.Set(Metric::kRvDay, realized->day());
  } else {
    const NoValue no_close{Status::kWarmingUp, "the previous close of this contract is unknown"};
    reading.Set(Metric::kRvOvernight, late.empty() ? no_close : NoValue{Status::kWarmingUp, late});
    reading.Set(Metric::kRvDay, realized->day(),
                "the session alone: the overnight return is unknown");
  }

  // A pace taken from a handful of returns is noise.
  constexpr double kLeastShare = 0.05;
  const double share = AccruedShare(realized->covered_to, calendar) -
                       AccruedShare(realized->starts_late() ? realized->covered_from : 0, calendar);
  if (share < kLeastShare) {
    reading.Set(Metric::kRvVol, {Status::kWarmingUp, "too little of the session has passed"});
  } else {
    const AnnualVariance pace{realized->session / share * calendar.TradingDaysPerYear()};
    reading.Set(Metric::kRvVol, pace.points().value, late);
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
