#pragma once

#include <cstdint>
#include <optional>

#include "engine/book/variance_strip.h"
#include "market/calendar.h"

namespace volmon {

// In order of trust.
enum class RateSource : std::uint8_t { kGiven, kParity, kNone };

// An expiry at one moment.
struct Term {
  double years = 0;
  double inverse_discount_factor = 1;  // e^(RT)
  RateSource rate_source = RateSource::kGiven;
};

// The options of one underlying that end at one time.
class Expiry {
 public:
  struct State {
    Time time;
    Settlement settlement = Settlement::kPm;
    std::optional<Time> last_quote;
    Ladder ladder;
  };

  Expiry(Time time, Settlement settlement, const Calendar& calendar);
  Expiry(const State& state, const Calendar& calendar);

  bool Update(Time now, const Quote& quote);
  void Prefetch(const Quote& quote) const { strip_.Prefetch(quote.strike); }
  void Clear();

  // Without a rate, put-call parity gives one.
  void SetRate(std::optional<double> rate);

  Term TermAt(Time now);
  Outcome<StripValue> Evaluate(const Term& term) {
    return strip_.Evaluate(term.inverse_discount_factor);
  }

  StripSums SumsFor(const StripValue& value, const Term& term) const {
    return strip_.Sums(value, term.inverse_discount_factor);
  }

  const StripFit& FitFor(const StripValue& value, const Term& term) {
    return strip_.Fit(value, term.inverse_discount_factor);
  }

  Time time() const { return time_; }
  Date date() const { return date_; }
  Settlement settlement() const { return settlement_; }
  bool ends_week() const { return ends_week_; }
  bool ends_month() const { return ends_month_; }
  const Ladder& ladder() const { return strip_.ladder(); }
  std::optional<Time> last_quote() const { return last_quote_; }

  // Rises with every change to the quotes.
  std::uint64_t version() const { return version_; }

  State state() const { return {time_, settlement_, last_quote_, ladder()}; }

 private:
  Time time_;
  Date date_;
  Settlement settlement_;
  bool ends_week_;
  bool ends_month_;
  VarianceStrip strip_;
  std::optional<Time> last_quote_;
  std::uint64_t version_ = 0;
  std::optional<double> rate_;
  std::optional<Term> term_;  // The last one computed, while it still holds.
};

}  // namespace volmon
