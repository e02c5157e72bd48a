#include "engine/book/expiry.h"

#include <cmath>

#include "engine/book/parity_rate.h"

namespace volmon {
namespace {

std::chrono::month MonthOf(Date date) { return std::chrono::year_month_day{date}.month(); }

}  // namespace

Expiry::Expiry(Time time, Settlement settlement, const Calendar& calendar)
    : time_(time),
      date_(calendar.zone.DateOf(time)),
      settlement_(settlement),
      ends_week_(calendar.EndsWeek(date_)),
      ends_month_(MonthOf(calendar.SessionAfter(date_).date) != MonthOf(date_)) {}

Expiry::Expiry(const State& state, const Calendar& calendar)
    : Expiry(state.time, state.settlement, calendar) {
  last_quote_ = state.last_quote;
  strip_.Assign(state.ladder);
  ++version_;
}

bool Expiry::Update(Time now, const Quote& quote) {
  last_quote_ = now;
  ++version_;
  if (!rate_) term_.reset();
  return strip_.Update(quote);
}

void Expiry::Clear() {
  if (!last_quote_) return;
  strip_.Clear();
  last_quote_.reset();
  term_.reset();
  ++version_;
}

void Expiry::SetRate(std::optional<double> rate) {
  rate_ = rate;
  term_.reset();
}

Term Expiry::TermAt(Time now) {
  const double years = YearsOf(time_ - now);
  if (term_ && term_->years == years) return *term_;
  if (rate_) {
    term_ = {years, std::exp(*rate_ * years), RateSource::kGiven};
  } else if (const std::optional<double> factor = InverseDiscountFactorFromParity(strip_, years)) {
    term_ = {years, *factor, RateSource::kParity};
  } else {
    term_ = {years, 1, RateSource::kNone};
  }
  return *term_;
}

}  // namespace volmon
