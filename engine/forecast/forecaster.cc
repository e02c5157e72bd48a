#include "engine/forecast/forecaster.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/forecast/intraday.h"

namespace volmon {
namespace {

// A history that ends longer ago than this gives no forecast without today's prices.
constexpr std::chrono::days kStaleAfter{7};

// A downside of zero would mean that it is unknown, so a day without falls gets this share.
constexpr double kLeastDownsideShare = 1e-6;

// What prices have not shown of `variance` is taken as half falls, and as steady as the rest.
DailyRecord RecordOf(Date date, double variance, const Realized& realized) {
  const double plain = realized.five_minute;
  const double falls = (plain > 0 ? realized.downside / plain : 0.5) * realized.session +
                       (realized.overnight_return < 0 ? realized.overnight() : 0);
  const double unevenness =
      realized.jumps && plain > 0 ? realized.jumps->quarticity / (plain * plain) : 1;
  return {
      .date = date,
      .variance = variance,
      .downside = std::max(falls + (variance - realized.day()) / 2, kLeastDownsideShare * variance),
      .quarticity = unevenness * variance * variance};
}

std::string_view CaveatFor(const HarForecast& forecast, const Day* yesterday, const Day* today) {
  if (forecast.uses_reference_coefficients) {
    return "under 500 days of history: S&P 500 coefficients, scaled to this series";
  }
  if (yesterday != nullptr && yesterday->record.from_range) {
    return "past variance is estimated from daily ranges";
  }
  if (today != nullptr && today->source == DaySource::kPartlyTicks) {
    return "prices cover only part of the day; the rest is estimated";
  }
  return {};
}

}  // namespace

Forecaster::Forecaster(Calendar calendar, const HarSpec& spec, bool looks_further)
    : calendar_(std::move(calendar)), models_{Har(spec)} {
  for (const int months : {3, 6, 12}) {
    const auto horizon = static_cast<int>(calendar_.TradingDaysPerYear() * months / 12);
    if (looks_further) models_.emplace_back(HarSpec{spec.lags, horizon, spec.form, spec.extra});
  }
  with_today_ = models_;
}

void Forecaster::Record(const DailyRecord& record, DaySource source) {
  const std::optional<std::size_t> position = series_.Record(record, source);
  // A day that comes late may also fill a hole at which the series was broken.
  if (position && (*position < fed_ || is_broken_)) ForgetFits();
}

void Forecaster::Restore(State state) {
  series_ = DailySeries(std::move(state.days));
  ForgetFits();
}

void Forecaster::ForgetFits() {
  is_broken_ = false;
  for (Har& model : models_) model = Har(model.spec());
  fed_ = 0;
}

void Forecaster::FeedBefore(Date date) {
  const std::span<const Day> days = series_.days();
  const auto break_if_far = [&](Date next) {
    is_broken_ = fed_ > 0 && next - LastFed()->record.date > DailySeries::kLongestGap;
    if (is_broken_) std::ranges::for_each(models_, &Har::BreakSeries);
  };
  for (; fed_ < days.size() && days[fed_].record.date < date; ++fed_) {
    break_if_far(days[fed_].record.date);
    for (Har& model : models_) model.AddDay(days[fed_].record);
  }
  break_if_far(date);
}

std::optional<Day> Forecaster::Estimate(Date date, bool closed, const Realized& realized) const {
  if (closed && realized.nearly_whole())
    return Day{RecordOf(date, realized.day(), realized), DaySource::kTicks};
  const std::optional<double> typical = models_.front().TypicalDay();
  if (!typical) return std::nullopt;
  const bool is_partial = closed || realized.starts_late();
  return Day{RecordOf(date, ExpectedDayVariance(realized, *typical, calendar_), realized),
             is_partial ? DaySource::kPartlyTicks : DaySource::kTicks};
}

std::optional<Day> Forecaster::BestKnown(Date date, bool closed, const Realized* realized,
                                         double implied) const {
  std::optional<Day> day = realized != nullptr ? Estimate(date, closed, *realized) : std::nullopt;
  const Day* recorded = closed ? series_.On(date) : nullptr;
  if (recorded != nullptr && (!day || day->source < recorded->source)) day = *recorded;
  if (day && recorded != nullptr) day->record.implied = recorded->record.implied;
  if (day && implied > 0) day->record.implied = implied;
  return day;
}

void Forecaster::AddSession(Date date, const Realized* realized, double implied) {
  FeedBefore(date);
  if (const auto day = BestKnown(date, true, realized, implied)) Record(day->record, day->source);
}

Outcome<Forecast> Forecaster::At(const Session& session, bool closed, const Realized* realized,
                                 double implied) {
  FeedBefore(session.date);
  const std::optional<Day> day = BestKnown(session.date, closed, realized, implied);
  if (!day && fed_ > 0 && session.date - LastFed()->record.date > kStaleAfter) {
    return NoValue{Status::kStale, "the daily history ends over a week before this day"};
  }

  const auto forecast_of = [&](std::size_t i) {
    if (!day || !closed) return models_[i].Forecast(day ? &day->record : nullptr);
    with_today_[i] = models_[i];
    with_today_[i].AddDay(day->record);
    return with_today_[i].Forecast();
  };
  const auto annualised = [&](const HarForecast& own) {
    return AnnualVariance{own.daily_volatility * own.daily_volatility *
                          calendar_.TradingDaysPerYear()};
  };
  const Outcome<HarForecast> month = forecast_of(0);
  has_own_fit_ =
      (day && closed ? with_today_ : models_).front().regression().rows() >= Har::kMinRows;
  if (!month) return month.why();
  Forecast forecast{.variance = annualised(*month),
                    .monthly_volatility =
                        month->daily_volatility * std::sqrt(calendar_.TradingDaysPerYear() / 12),
                    .caveat = CaveatFor(*month, LastFed(), day ? &*day : nullptr)};
  for (std::size_t i = 1; i < models_.size(); ++i) {
    const Outcome<HarForecast> longer = forecast_of(i);
    if (longer) {
      forecast.longer[i - 1] = annualised(*longer);
    } else if (longer.why().status == Status::kWarmingUp) {
      forecast.longer[i - 1] = NoValue{
          Status::kWarmingUp, "a longer forecast needs 520 days of history, and its horizon again"};
    } else {
      forecast.longer[i - 1] = longer.why();
    }
  }
  return forecast;
}

std::optional<double> Forecaster::CloseOn(Date date) const {
  const Day* day = series_.On(date);
  return day != nullptr && day->record.close > 0 ? std::optional(day->record.close) : std::nullopt;
}

}  // namespace volmon
