#include "engine/pipeline/fast_readings.h"

#include "engine/forecast/intraday.h"
#include "engine/premia/variance_premium.h"

namespace volmon {

void WriteRealized(const Outcome<Realized>& realized, const Calendar& calendar, Reading& reading) {
  if (!realized) {
    reading.SetAll(realized.why());
    return;
  }
  const std::string_view late = realized->starts_late() ? "prices start well after the open" : "";
  reading.Set(Metric::kRv5Min, realized->five_minute, late);
  reading.Set(Metric::kRvSession, realized->session, late);
  reading.Set(Metric::kRvDropped, realized->dropped_prints);
  if (realized->overnight) {
    reading.Set(Metric::kRvOvernight, *realized->overnight);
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

void WriteIndex(const Outcome<VolatilityIndex>& index, Reading& reading) {
  if (index) {
    reading.Set(Metric::kIndex30d, index->level.value, index->caveat);
  } else {
    reading.SetAll(index.why());
  }
}

void WritePremium(const Outcome<VolatilityIndex>& index, const Outcome<Forecast>& forecast,
                  Reading& reading) {
  if (index && forecast) {
    reading.Set(Metric::kVrp1m, VariancePremium(index->level, forecast->variance.points()),
                forecast->caveat);
  } else {
    reading.SetAll(index ? forecast.why() : index.why());
  }
}

}  // namespace volmon
