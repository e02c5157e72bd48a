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

  // The forecast during `session`, or after it has `closed`.
  Outcome<Forecast> At(const Session& session, bool closed, const Realized* realized,
                       double implied);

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
  const Day* LastFed() const { return fed_ == 0 ? nullptr : &series_.days()[fed_ - 1]; }

  Calendar calendar_;
  DailySeries series_;
  // The main model first. They have seen the first `fed_` days.
  std::vector<Har> models_;
  std::vector<Har>
      with_today_;  // Scratch space: a closed day can still be revised until the next opens.
  bool has_own_fit_ = false;
  std::size_t fed_ = 0;
  bool is_broken_ = false;  // After the last day fed.
};

}  // namespace volmon
