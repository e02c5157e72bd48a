#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/forecast/daily_series.h"
#include "engine/forecast/har.h"
#include "engine/realized/realized.h"
#include "market/calendar.h"
#include "market/units.h"

namespace volmon {

struct Forecast {
  AnnualVariance variance;
  double monthly_volatility = 0;  // A decimal: the pricing kernel's sigma.
  std::string_view caveat;

  // Over 3, 6 and 12 months, if the forecaster was asked for them.
  std::array<Outcome<AnnualVariance>, 3> longer{NoValue{}, NoValue{}, NoValue{}};
};

// Keeps a HAR model fed from the daily history and from ticks, as the sessions pass. A history row
// stays invisible until its day has closed.
class Forecaster {
 public:
  // The models are fitted again from the days.
  struct State {
    std::vector<Day> days;
  };

  // With `looks_further`, it fits the same model to three longer horizons too.
  Forecaster(Calendar calendar, const HarSpec& spec, bool looks_further = false);

  void AddHistory(const DailyRecord& record) { Record(record, DaySource::kHistory); }

  // In these two, `realized` is null without ticks, and `implied` is as in DailyRecord.

  // Stores what was seen of a session that is over.
  void AddSession(Date date, const Realized* realized, double implied);

  // The forecast over one month, whatever the spec's horizon, during `session` or after it has
  // `closed`.
  Outcome<Forecast> At(const Session& session, bool closed, const Realized* realized,
                       double implied);

  // The same over the spec's own horizon, with no longer forecasts.
  Outcome<Forecast> AtOwnHorizon(const Session& session, bool closed, const Realized* realized,
                                 double implied);
  bool own_horizon_is_month() const { return own_ == 0; }

  double TypicalBefore(Date date) const { return series_.TypicalBefore(date); }
  std::optional<double> CloseOn(Date date) const;
  const Day* DayOn(Date date) const { return series_.On(date); }

  // Whether the last forecast had coefficients from this series, and not borrowed ones.
  bool HasOwnFit() const { return has_own_fit_; }

  State state() const { return {{series_.days().begin(), series_.days().end()}}; }
  void Restore(State state);

 private:
  void ForgetFits();
  void Record(const DailyRecord& record, DaySource source);
  void FeedBefore(Date date);
  std::optional<Day> Estimate(Date date, bool closed, const Realized& realized) const;
  std::optional<Day> BestKnown(Date date, bool closed, const Realized* realized,
                               double implied) const;
  Outcome<HarForecast> ForecastOf(std::size_t model, const std::optional<Day>& day, bool closed);
  Outcome<Forecast> Headline(std::size_t model, Date date, const std::optional<Day>& day,
                             bool closed);
  AnnualVariance Annualised(const HarForecast& forecast) const;
  Doubt RecentDoubt(const std::optional<Day>& day) const;
  const Day* LastFed() const { return last_fed_ ? &series_.days()[*last_fed_] : nullptr; }

  Calendar calendar_;
  DailySeries series_;
  // The month's model, then any longer ones, then that of the spec's horizon if it is another. They
  // have seen the first `fed_` days.
  std::vector<Har> models_;
  std::size_t longer_count_ = 0;
  std::size_t own_ = 0;  // The place of the model with the spec's horizon.
  // Scratch space, since a closed day can still be revised until the next opens.
  std::vector<Har> with_today_;
  bool has_own_fit_ = false;
  std::size_t fed_ = 0;
  std::optional<std::size_t> last_fed_;  // The place of the last of them that is not struck out.
  bool has_unclear_day_ = false;         // Whether one of them is unclear.
  bool is_broken_ = false;               // Whether a long hole follows them.
};

}  // namespace volmon
