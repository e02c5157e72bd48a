#include "engine/book/expiry.h"

#include <cmath>

#include "engine/book/parity_rate.h"

namespace volmon {

Expiry::Expiry(Time time, Settlement settlement, const Calendar& calendar)
    : time_(time),
      date_(calendar.zone.DateOf(time)),
      settlement_(settlement),
      ends_week_(calendar.EndsWeek(date_)) {}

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
  if (rate_) return *(term_ = {years, std::exp(*rate_ * years), RateSource::kGiven});
  const std::optional<std::size_t> middle = strip_.ParityStrike();
  const auto inverse_discount_factor =
      middle ? InverseDiscountFactorFromParity(ladder(), *middle, years) : std::nullopt;
  return *(term_ = {years, inverse_discount_factor.value_or(1),
                    inverse_discount_factor ? RateSource::kParity : RateSource::kNone});
}

}  // namespace volmon
