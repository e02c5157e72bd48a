// Version 1 of the engine's state is its values one after another, with no names, and with the
// lowest byte of each first. This file is the definition of that format, and is frozen: it reads
// into the messages of engine_state.proto, and knows nothing of the engine's classes.

#include "engine/pipeline/saved/version_1.h"

#include <cstring>
#include <initializer_list>

#include "engine/pipeline/saved/basics.h"

namespace volmon {
namespace version_1 {
namespace {

class Bytes {
 public:
  explicit Bytes(std::string_view bytes) : rest_(bytes) {}

  bool Bool() { return Next<std::uint8_t>() != 0; }
  std::int32_t Int() { return Next<std::int32_t>(); }
  std::int64_t Long() { return Next<std::int64_t>(); }
  double Double() { return Next<double>(); }
  std::int32_t Date() { return static_cast<std::int32_t>(Long()); }
  std::string Text() { return std::string(Take(Count())); }

  // An optional value starts with a flag that is set if it is absent.
  bool IsPresent() { return !Bool(); }

  // The length of a list or a text.
  std::int64_t Count() {
    const std::int64_t count = Long();
    RequireSound(count >= 0 && count <= std::ssize(rest_), "been damaged or cut short");
    return count;
  }

  // An enum is one byte: its position among `choices`.
  template <typename Choice>
  Choice OneOf(std::initializer_list<Choice> choices) {
    const std::size_t position = Next<std::uint8_t>();
    RequireSound(position < choices.size(), "an unknown status or kind");
    return std::data(choices)[position];
  }

  saved::Status Status() {
    return OneOf({saved::STATUS_OK, saved::STATUS_WARMING_UP, saved::STATUS_STALE,
                  saved::STATUS_TOO_FEW_QUOTES, saved::STATUS_NO_FIT});
  }

  bool empty() const { return rest_.empty(); }

 private:
  std::string_view Take(std::size_t count) {
    RequireSound(count <= rest_.size(), "been damaged or cut short");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <typename Number>
  Number Next() {
    Number number{};
    std::memcpy(&number, Take(sizeof number).data(), sizeof number);
    return number;
  }

  std::string_view rest_;
};

void Read(Bytes& in, saved::NoValue& out) {
  out.set_status(in.Status());
  out.set_reason(in.Text());
}

void Read(Bytes& in, saved::Number& out) {
  if (in.Bool()) {
    out.set_value(in.Double());
  } else {
    Read(in, *out.mutable_no_value());
  }
}

void Read(Bytes& in, saved::PricePoint& out) {
  out.set_time_ns(in.Long());
  out.set_price(in.Double());
}

void Read(Bytes& in, saved::Session& out) {
  out.set_date(in.Date());
  out.set_open_ns(in.Long());
  out.set_close_ns(in.Long());
  out.set_option_close_ns(in.Long());
}

void Read(Bytes& in, saved::Ladder& out) {
  for (std::int64_t left = in.Count(); left > 0; --left) {
    out.add_strikes(in.Double());
    for (saved::LadderSide* side : {out.mutable_calls(), out.mutable_puts()}) {
      side->add_bids(in.Double());
      side->add_asks(in.Double());
      side->add_listed(in.Bool());
    }
  }
}

void Read(Bytes& in, saved::Expiry& out) {
  out.set_time_ns(in.Long());
  out.set_am_settled(in.OneOf({true, false}));
  if (in.IsPresent()) out.set_last_quote_ns(in.Long());
  Read(in, *out.mutable_ladder());
}

void Read(Bytes& in, saved::Book& out) {
  if (in.IsPresent()) out.set_last_quote_ns(in.Long());
  if (in.IsPresent()) out.set_last_snapshot_ns(in.Long());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_expiries());
}

void Read(Bytes& in, saved::PrintFilter& out) {
  if (in.IsPresent()) Read(in, *out.mutable_last_good());
  if (in.IsPresent()) Read(in, *out.mutable_held());
  out.set_prints(in.Int());
  out.set_typical_move(in.Double());
}

void Read(Bytes& in, saved::MinuteGrid& out) {
  for (std::int64_t left = in.Count(); left > 0; --left) {
    out.add_prices(in.Double());
    out.add_has_price(in.Bool());
  }
  out.set_first_minute(in.Int());
  out.set_last_minute(in.Int());
}

void Read(Bytes& in, saved::Contract& out) {
  out.set_name(in.Text());
  Read(in, *out.mutable_filter());
  Read(in, *out.mutable_grid());
  if (in.IsPresent()) out.set_previous_close(in.Double());
  out.set_previous_volume(in.Double());
  out.set_volume(in.Double());
  out.set_ticks_in_session(in.Int());
}

void Read(Bytes& in, saved::SessionTracker& out) {
  Read(in, *out.mutable_session());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_contracts());
  out.set_last_tick_ns(in.Long());
  out.set_dropped_prints(in.Int());
}

void Read(Bytes& in, saved::Realized::Jumps& out) {
  out.set_bipower(in.Double());
  out.set_med_rv(in.Double());
  out.set_quarticity(in.Double());
  if (in.IsPresent()) out.set_statistic(in.Double());
}

void Read(Bytes& in, saved::Realized& out) {
  out.set_five_minute(in.Double());
  out.set_session(in.Double());
  out.set_downside(in.Double());
  out.set_kernel(in.Double());
  if (in.Bool()) {
    Read(in, *out.mutable_jumps());
  } else {
    Read(in, *out.mutable_no_jumps());
  }
  out.set_variance_leg(in.Double());
  if (in.IsPresent()) out.set_skew_leg(in.Double());
  if (in.IsPresent()) out.set_overnight_return(in.Double());
  out.set_session_return(in.Double());
  out.set_dropped_prints(in.Int());
  out.set_covered_from(in.Double());
  out.set_covered_to(in.Double());
}

void Read(Bytes& in, saved::EntropyMarker& out) {
  out.set_open_ns(in.Long());
  out.set_next_ns(in.Long());
  if (in.IsPresent()) out.set_expiry_ns(in.Long());
  for (std::int64_t left = in.Count(); left > 0; --left) {
    saved::Number& mark = *out.add_marks();
    if (in.IsPresent()) mark.set_value(in.Double());
  }
}

void Read(Bytes& in, v1::DailyRecord& out) {
  out.set_date(in.Date());
  out.set_variance(in.Double());
  out.set_close(in.Double());
  out.set_from_range(in.Bool());
  out.set_downside(in.Double());
  out.set_quarticity(in.Double());
  out.set_implied(in.Double());
}

void Read(Bytes& in, saved::Day& out) {
  out.set_source(in.OneOf(
      {saved::Day::SOURCE_PARTLY_TICKS, saved::Day::SOURCE_HISTORY, saved::Day::SOURCE_TICKS}));
  Read(in, *out.mutable_record());
}

void Read(Bytes& in, saved::DailyReturn& out) {
  out.set_date(in.Date());
  if (in.IsPresent()) out.set_close(in.Double());
  if (in.IsPresent()) out.set_from_ticks(in.Double());
}

void Read(Bytes& in, saved::Forecast& out) {
  out.set_variance(in.Double());
  out.set_monthly_volatility(in.Double());
  for ([[maybe_unused]] const int months : {3, 6, 12}) Read(in, *out.add_longer());
  out.set_caveat(in.Text());
}

void Read(Bytes& in, saved::StrikeLog& out) {
  Read(in, *out.mutable_session());
  out.set_next_open_ns(in.Long());
  out.set_is_due(in.Bool());
  for (std::int64_t left = in.Count(); left > 0; --left) {
    const std::int32_t date = in.Date();
    for (const int index_days : {30, 93, 184, 366}) {
      if (!in.IsPresent()) continue;
      saved::StrikeLog::Strike& strike = *out.add_strikes();
      strike.set_date(date);
      strike.set_index_days(index_days);
      strike.set_points(in.Double());
    }
  }
}

void Read(Bytes& in, saved::SessionState& out) {
  Read(in, *out.mutable_session());
  Read(in, *out.mutable_previous());
  if (in.IsPresent()) out.set_next_open_ns(in.Long());
  Read(in, *out.mutable_tracker());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_days());
  Read(in, *out.mutable_entropy());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_returns());
  out.set_implied(in.Double());
  if (in.Bool()) {
    Read(in, *out.mutable_realized());
  } else {
    Read(in, *out.mutable_no_realized());
  }
  if (in.Bool()) {
    Read(in, *out.mutable_forecast());
  } else {
    Read(in, *out.mutable_no_forecast());
  }
  out.set_valid_until_ns(in.Long());
}

void Read(Bytes& in, saved::MarketPath& out) {
  out.set_log_return(in.Double());
  out.set_variance_change(in.Double());
  out.set_years(in.Double());
  out.set_variance_integral(in.Double());
  out.set_rate_integral(in.Double());
}

void Read(Bytes& in, saved::PathTracker& out) {
  out.set_instrument(in.Text());
  if (in.IsPresent()) out.set_last_tick_ns(in.Long());
  out.set_price(in.Double());
  out.set_anchor_price(in.Double());
  out.set_earlier_return(in.Double());
  out.set_book_changed(in.Bool());
  if (in.IsPresent()) out.set_variance(in.Double());
  out.set_rate(in.Double());
  if (in.IsPresent()) out.set_first_variance(in.Double());
  out.set_next_step_ns(in.Long());
  Read(in, *out.mutable_integrals());
}

void Read(Bytes& in, saved::Published::Value& out) {
  out.set_metric(in.Text());
  out.set_status(in.Status());
  out.set_number(in.Double());
  out.set_reason(in.Text());
}

void Read(Bytes& in, saved::Published& out) {
  out.set_repeat_at_ns(in.Long());
  out.set_time_ns(in.Long());
  out.set_input_sequence(in.Long());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_values());
}

void Read(Bytes& in, saved::FrozenExpiry& out) {
  out.set_time_ns(in.Long());
  out.set_years(in.Double());
  out.set_inverse_discount_factor(in.Double());
  out.set_rate_source(
      in.OneOf({saved::FrozenExpiry::RATE_SOURCE_GIVEN, saved::FrozenExpiry::RATE_SOURCE_PARITY,
                saved::FrozenExpiry::RATE_SOURCE_NONE}));
  if (in.Bool()) Read(in, *out.mutable_ladder());
}

void Read(Bytes& in, saved::FrozenPosition& out) {
  out.set_name(in.Text());
  out.set_underlying(in.Text());
  out.set_start(in.Date());
  out.set_maturity(in.Date());
  out.set_strike(in.Double());
  out.set_vega(in.Double());
  out.set_accrued_variance(in.Double());
  out.set_elapsed_days(in.Double());
  out.set_total_days(in.Double());
  out.set_days_per_year(in.Double());
  out.set_years_to_start(in.Double());
  out.set_years_to_maturity(in.Double());
  if (in.IsPresent()) Read(in, *out.mutable_fault());
}

void Read(Bytes& in, saved::ModelJob& out) {
  out.set_underlying(in.Text());
  out.set_time_ns(in.Long());
  out.set_input_sequence(in.Long());
  if (in.Bool()) {
    for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_chain());
  } else {
    Read(in, *out.mutable_no_chain());
  }
  if (in.Bool()) {
    Read(in, *out.mutable_forecast());
  } else {
    Read(in, *out.mutable_no_forecast());
  }
  if (in.IsPresent()) out.set_spot(in.Double());
  for (std::int64_t left = in.Count(); left > 0; --left) Read(in, *out.add_positions());
  Read(in, *out.mutable_index());
  if (in.IsPresent()) Read(in, *out.mutable_path());
  for ([[maybe_unused]] const int months : {1, 3, 6, 12}) Read(in, *out.add_past_premia());
  Read(in, *out.mutable_last_month());
}

void Read(Bytes& in, saved::Pipeline& out) {
  out.set_underlying(in.Text());
  out.set_now_ns(in.Long());
  out.set_input_sequence(in.Long());
  Read(in, *out.mutable_book());
  Read(in, *out.mutable_session());
  Read(in, *out.mutable_path());
  Read(in, *out.mutable_strikes());
  if (in.IsPresent()) Read(in, *out.mutable_spot());
  if (in.IsPresent()) Read(in, *out.mutable_venue_index());
  out.set_is_link_down(in.Bool());
  out.set_has_pending(in.Bool());
  out.set_book_changed(in.Bool());
  out.set_had_chain_fault(in.Bool());
  out.set_implied_is_old(in.Bool());
  if (in.IsPresent()) out.set_models_due_ns(in.Long());
  for (const char* family : {"realized", "forecast", "index", "premium"}) {
    saved::Published& published = *out.add_published();
    published.set_family(family);
    Read(in, published);
  }
  if (in.IsPresent()) Read(in, *out.mutable_last_job());
}

}  // namespace
}  // namespace version_1

saved::Engine ReadVersion1(std::string_view bytes) {
  version_1::Bytes in(bytes);
  saved::Engine out;
  for (std::int64_t left = in.Count(); left > 0; --left) version_1::Read(in, *out.add_pipelines());
  RequireSound(in.empty(), "bytes after its end");
  return out;
}

}  // namespace volmon
