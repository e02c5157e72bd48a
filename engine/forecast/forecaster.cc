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
      .quarticity = unevenness * variance * variance,
      .doubt = realized.doubt()};
}

HarSpec OverMonth(HarSpec spec) {
  if (spec.horizon != HarSpec::kMonth) spec.borrowed.clear();
  spec.horizon = HarSpec::kMonth;
  return spec;
}

std::string_view CaveatFor(Doubt recent, bool has_unclear_day) {
  if (recent == Doubt::kOddMove)
    return "a recent day is counted, but may hold a split or a bad price";
  if (recent == Doubt::kInferredSplit) return "a recent gap in the price is taken for a split";
  return has_unclear_day
             ? "an earlier move that could be a split, a bad price or a crash is left out"
             : "";
}

std::string_view CaveatFor(const HarForecast& forecast, const Day* yesterday, const Day* today) {
  if (forecast.uses_reference_coefficients) {
    return "under 500 days of history: S&P 500 coefficients, scaled to this series";
  }
  if (yesterday != nullptr && yesterday->record.from_range) {
    return "past variance is estimated from daily ranges";
  }
  if (today != nullptr && today->source == DaySource::kPartlyTicks) {
    return "prices cover only part of the day, and the rest is estimated";
  }
  return {};
}

}  // namespace

Forecaster::Forecaster(Calendar calendar, const HarSpec& spec, bool looks_further)
    : calendar_(std::move(calendar)), models_{Har(OverMonth(spec))} {
  for (const int months : {3, 6, 12}) {
    const auto horizon = static_cast<int>(calendar_.TradingDaysPerYear() * months / 12);
    if (looks_further) models_.emplace_back(HarSpec{spec.lags, horizon, spec.form, spec.extra});
  }
  longer_count_ = models_.size() - 1;
  if (spec.horizon != HarSpec::kMonth) {
    own_ = models_.size();
    models_.emplace_back(spec);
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
  last_fed_.reset();
  has_unclear_day_ = false;
}

void Forecaster::FeedBefore(Date date) {
  const std::span<const Day> days = series_.days();
  const auto break_if_far = [&](Date next) {
    is_broken_ = last_fed_ && next - LastFed()->record.date > DailySeries::kLongestGap;
    if (is_broken_) std::ranges::for_each(models_, &Har::BreakSeries);
  };
  for (; fed_ < days.size() && days[fed_].record.date < date; ++fed_) {
    if (days[fed_].is_struck_out()) continue;
    break_if_far(days[fed_].record.date);
    last_fed_ = fed_;
    has_unclear_day_ = has_unclear_day_ || days[fed_].record.doubt == Doubt::kUnclearMove;
    for (Har& model : models_) model.AddDay(days[fed_].record);
  }
  break_if_far(date);
}

std::optional<Day> Forecaster::Estimate(Date date, bool closed, const Realized& realized) const {
  if (realized.session_doubt == Doubt::kUnclearMove) {
    return Day{
        {.date = date, .variance = series_.TypicalBefore(date), .doubt = Doubt::kUnclearMove},
        DaySource::kPartlyTicks};
  }
  // The history's row outranks ticks whose night is unclear.
  const bool is_doubted = realized.night_doubt == Doubt::kUnclearMove;
  if (closed && realized.nearly_whole())
    return Day{RecordOf(date, realized.day(), realized),
               is_doubted ? DaySource::kPartlyTicks : DaySource::kTicks};
  const std::optional<double> typical = models_.front().TypicalDay();
  if (!typical) return std::nullopt;
  const bool is_partial = closed || realized.starts_late();
  return Day{RecordOf(date, ExpectedDayVariance(realized, *typical, calendar_), realized),
             is_partial ? DaySource::kPartlyTicks : DaySource::kTicks};
}

std::optional<Day> Forecaster::BestKnown(Date date, bool closed, const Realized* realized,
                                         double implied) const {
  std::optional<Day> day = realized != nullptr ? Estimate(date, closed, *realized) : std::nullopt;
  const Day* stored = series_.On(date);
  if (stored != nullptr && stored->is_struck_out()) return std::nullopt;
  const Day* recorded = closed ? stored : nullptr;
  if (recorded != nullptr && (!day || recorded->Outranks(*day))) day = *recorded;
  if (day && recorded != nullptr) day->record.implied = recorded->record.implied;
  if (day && implied > 0) day->record.implied = implied;
  return day;
}

void Forecaster::AddSession(Date date, const Realized* realized, double implied) {
  FeedBefore(date);
  if (const auto day = BestKnown(date, true, realized, implied)) Record(day->record, day->source);
}

// The gravest doubt about today, or about the days that the longest lag reaches.
Doubt Forecaster::RecentDoubt(const std::optional<Day>& day) const {
  const auto reach = static_cast<std::size_t>(models_.front().spec().lags.back()) - (day ? 1 : 0);
  Doubt doubt = day ? day->record.doubt : Doubt::kNone;
  std::size_t seen = 0;
  for (std::size_t i = fed_; i > 0 && seen < reach; --i) {
    const Day& earlier = series_.days()[i - 1];
    doubt = std::max(doubt, earlier.record.doubt);
    seen += earlier.is_struck_out() ? 0 : 1;
  }
  return doubt;
}

AnnualVariance Forecaster::Annualised(const HarForecast& forecast) const {
  return {forecast.daily_volatility * forecast.daily_volatility * calendar_.TradingDaysPerYear()};
}

Outcome<HarForecast> Forecaster::ForecastOf(std::size_t model, const std::optional<Day>& day,
                                            bool closed) {
  if (!day || !closed) return models_[model].Forecast(day ? &day->record : nullptr);
  with_today_[model] = models_[model];
  with_today_[model].AddDay(day->record);
  return with_today_[model].Forecast();
}

Outcome<Forecast> Forecaster::Headline(std::size_t model, Date date, const std::optional<Day>& day,
                                       bool closed) {
  if (!day && last_fed_ && date - LastFed()->record.date > kStaleAfter)
    return NoValue{Status::kStale, "the daily history ends over a week before this day"};
  const Outcome<HarForecast> own = ForecastOf(model, day, closed);
  if (!own) return own.why();
  const Doubt doubt = RecentDoubt(day);
  if (doubt == Doubt::kUnclearMove) {
    return NoValue{Status::kNoFit,
                   "a recent move could be a split, a bad price or a crash: mend the history, or "
                   "give --correct or --strike-out"};
  }
  const std::string_view caveat = CaveatFor(doubt, has_unclear_day_);
  return Forecast{
      .variance = Annualised(*own),
      .monthly_volatility = own->daily_volatility * std::sqrt(calendar_.TradingDaysPerYear() / 12),
      .caveat = caveat.empty() ? CaveatFor(*own, LastFed(), day ? &*day : nullptr) : caveat};
}

Outcome<Forecast> Forecaster::AtOwnHorizon(const Session& session, bool closed,
                                           const Realized* realized, double implied) {
  FeedBefore(session.date);
  return Headline(own_, session.date, BestKnown(session.date, closed, realized, implied), closed);
}

Outcome<Forecast> Forecaster::At(const Session& session, bool closed, const Realized* realized,
                                 double implied) {
  FeedBefore(session.date);
  const std::optional<Day> day = BestKnown(session.date, closed, realized, implied);
  const Outcome<Forecast> month = Headline(0, session.date, day, closed);
  has_own_fit_ =
      (day && closed ? with_today_ : models_).front().regression().rows() >= Har::kMinRows;
  if (!month) return month.why();
  Forecast forecast = *month;
  for (std::size_t i = 1; i <= longer_count_; ++i) {
    const Outcome<HarForecast> longer = ForecastOf(i, day, closed);
    if (longer) {
      forecast.longer[i - 1] = Annualised(*longer);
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
