#include "engine/pipeline/saved/model_job.h"

#include <memory>
#include <utility>

#include "engine/pipeline/saved/options.h"
#include "engine/pipeline/saved/prices.h"
#include "engine/pipeline/saved/sessions.h"

namespace volmon {

saved::FrozenExpiry::RateSource Encode(RateSource source) {
  switch (source) {
    case RateSource::kGiven:
      return saved::FrozenExpiry::RATE_SOURCE_GIVEN;
    case RateSource::kParity:
      return saved::FrozenExpiry::RATE_SOURCE_PARITY;
    case RateSource::kNone:
      break;
  }
  return saved::FrozenExpiry::RATE_SOURCE_NONE;
}

RateSource Decode(saved::FrozenExpiry::RateSource source) {
  if (source == saved::FrozenExpiry::RATE_SOURCE_GIVEN) return RateSource::kGiven;
  if (source == saved::FrozenExpiry::RATE_SOURCE_PARITY) return RateSource::kParity;
  return RateSource::kNone;
}

void Encode(const FrozenExpiry& expiry, saved::FrozenExpiry& message) {
  message.set_time_ns(EncodeTime(expiry.time));
  message.set_years(expiry.term.years);
  message.set_inverse_discount_factor(expiry.term.inverse_discount_factor);
  message.set_rate_source(Encode(expiry.term.rate_source));
  if (expiry.ladder) Encode(*expiry.ladder, *message.mutable_ladder());
}

FrozenExpiry Decode(const saved::FrozenExpiry& message) {
  FrozenExpiry expiry;
  expiry.time = DecodeTime(message.time_ns());
  expiry.term.years = message.years();
  expiry.term.inverse_discount_factor = message.inverse_discount_factor();
  expiry.term.rate_source = Decode(message.rate_source());
  if (message.has_ladder())
    expiry.ladder = std::make_shared<const Ladder>(Decode(message.ladder()));
  RequireSound(expiry.term.years > 0, "an expiry without its term");
  return expiry;
}

void Encode(const FrozenPosition& frozen, saved::FrozenPosition& message) {
  message.set_name(frozen.position.name);
  message.set_underlying(frozen.position.underlying.str());
  message.set_start(EncodeDate(frozen.position.start));
  message.set_maturity(EncodeDate(frozen.position.maturity));
  message.set_strike(frozen.position.strike.value);
  message.set_vega(frozen.position.vega);
  message.set_accrued_variance(frozen.accrual.variance.value);
  message.set_elapsed_days(frozen.accrual.elapsed_days);
  message.set_total_days(frozen.accrual.total_days);
  message.set_days_per_year(frozen.accrual.days_per_year);
  message.set_years_to_start(frozen.accrual.years_to_start);
  message.set_years_to_maturity(frozen.accrual.years_to_maturity);
  message.set_caveat(std::string(frozen.caveat));
  if (frozen.fault) Encode(*frozen.fault, *message.mutable_fault());
}

FrozenPosition Decode(const saved::FrozenPosition& message) {
  FrozenPosition frozen;
  frozen.position.name = message.name();
  frozen.position.underlying = DecodeSymbol(message.underlying());
  frozen.position.start = DecodeDate(message.start());
  frozen.position.maturity = DecodeDate(message.maturity());
  frozen.position.strike.value = message.strike();
  frozen.position.vega = message.vega();
  frozen.accrual.variance.value = message.accrued_variance();
  frozen.accrual.elapsed_days = message.elapsed_days();
  frozen.accrual.total_days = message.total_days();
  frozen.accrual.days_per_year = message.days_per_year();
  frozen.accrual.years_to_start = message.years_to_start();
  frozen.accrual.years_to_maturity = message.years_to_maturity();
  frozen.caveat = DecodeReason(message.caveat());
  if (message.has_fault()) frozen.fault = Decode(message.fault());
  return frozen;
}

void Encode(const ModelJob& job, saved::ModelJob& message) {
  message.set_underlying(job.underlying.str());
  message.set_time_ns(EncodeTime(job.time));
  message.set_input_sequence(job.input_sequence);
  if (job.forecast) {
    Encode(*job.forecast, *message.mutable_forecast());
  } else {
    Encode(job.forecast.why(), *message.mutable_no_forecast());
  }
  if (job.spot) message.set_spot(*job.spot);
  for (const auto& each : job.positions) Encode(each, *message.add_positions());
  if (job.path) Encode(*job.path, *message.mutable_path());
  if (job.chain) {
    for (const FrozenExpiry& expiry : *job.chain) Encode(expiry, *message.add_chain());
  } else {
    Encode(job.chain.why(), *message.mutable_no_chain());
  }
  EncodeNumber(job.index, *message.mutable_index());
  for (const auto& premium : job.past.premia) EncodeNumber(premium, *message.add_past_premia());
  for (const std::string_view caveat : job.past.caveats)
    message.add_past_caveats(std::string(caveat));
  EncodeNumber(job.past.last_month, *message.mutable_last_month());
}

ModelJob Decode(const saved::ModelJob& message) {
  ModelJob job;
  job.underlying = DecodeSymbol(message.underlying());
  job.time = DecodeTime(message.time_ns());
  job.input_sequence = message.input_sequence();
  job.forecast =
      message.has_forecast() ? Outcome(Decode(message.forecast())) : Decode(message.no_forecast());
  if (message.has_spot()) job.spot = message.spot();
  for (const auto& each : message.positions()) job.positions.push_back(Decode(each));
  if (message.has_path()) job.path = Decode(message.path());
  std::vector<FrozenExpiry> chain;
  for (const saved::FrozenExpiry& expiry : message.chain()) chain.push_back(Decode(expiry));
  job.chain = message.has_no_chain() ? Decode(message.no_chain()) : Outcome(std::move(chain));
  job.index = DecodeNumber<Points>(message.index());
  for (int i = 0; i < message.past_premia_size() && i < std::ssize(job.past.premia); ++i)
    job.past.premia[i] = DecodeNumber<double>(message.past_premia(i));
  for (int i = 0; i < message.past_caveats_size() && i < std::ssize(job.past.caveats); ++i)
    job.past.caveats[i] = DecodeReason(message.past_caveats(i));
  job.past.last_month = DecodeNumber<AnnualVariance>(message.last_month());
  return job;
}

}  // namespace volmon
