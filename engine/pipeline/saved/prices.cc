#include "engine/pipeline/saved/prices.h"

namespace volmon {

void Encode(const PrintFilter::State& filter, saved::PrintFilter& message) {
  if (filter.last_good) Encode(*filter.last_good, *message.mutable_last_good());
  if (filter.held) Encode(*filter.held, *message.mutable_held());
  message.set_prints(filter.prints);
  message.set_typical_move(filter.typical_move);
}

PrintFilter::State Decode(const saved::PrintFilter& message) {
  PrintFilter::State filter;
  if (message.has_last_good()) filter.last_good = Decode(message.last_good());
  if (message.has_held()) filter.held = Decode(message.held());
  filter.prints = message.prints();
  filter.typical_move = message.typical_move();
  RequireSound(!filter.held || filter.last_good, "a suspect print with no good one before it");
  return filter;
}

void Encode(const MinuteGrid::State& grid, saved::MinuteGrid& message) {
  message.set_first_minute(grid.first_minute);
  message.set_last_minute(grid.last_minute);
  message.mutable_prices()->Add(grid.prices.begin(), grid.prices.end());
  for (const bool has_price : grid.has_price) message.add_has_price(has_price);
}

MinuteGrid::State Decode(const saved::MinuteGrid& message) {
  MinuteGrid::State grid;
  grid.first_minute = message.first_minute();
  grid.last_minute = message.last_minute();
  grid.prices.assign(message.prices().begin(), message.prices().end());
  grid.has_price.assign(message.has_price().begin(), message.has_price().end());
  RequireSound(grid.has_price.size() == grid.prices.size() && grid.first_minute >= 0 &&
                   grid.first_minute <= grid.last_minute &&
                   grid.last_minute < std::ssize(grid.prices),
               "minutes without their prices");
  return grid;
}

void Encode(const SessionTracker::Contract& contract, saved::Contract& message) {
  message.set_name(contract.name.str());
  Encode(contract.filter.state(), *message.mutable_filter());
  Encode(contract.grid.state(), *message.mutable_grid());
  if (contract.previous_close) message.set_previous_close(*contract.previous_close);
  message.set_previous_volume(contract.previous_volume);
  message.set_volume(contract.volume);
  message.set_ticks_in_session(contract.ticks_in_session);
}

SessionTracker::Contract Decode(const saved::Contract& message) {
  SessionTracker::Contract contract;
  contract.name = DecodeSymbol(message.name());
  contract.filter.Restore(Decode(message.filter()));
  contract.grid.Restore(Decode(message.grid()));
  if (message.has_previous_close()) contract.previous_close = message.previous_close();
  contract.previous_volume = message.previous_volume();
  contract.volume = message.volume();
  contract.ticks_in_session = message.ticks_in_session();
  return contract;
}

void Encode(const SessionTracker::State& tracker, saved::SessionTracker& message) {
  Encode(tracker.session, *message.mutable_session());
  for (const auto& each : tracker.contracts) Encode(each, *message.add_contracts());
  message.set_last_tick_ns(EncodeTime(tracker.last_tick));
  message.set_dropped_prints(tracker.dropped_prints);
}

SessionTracker::State Decode(const saved::SessionTracker& message) {
  SessionTracker::State tracker;
  tracker.session = Decode(message.session());
  for (const auto& each : message.contracts()) tracker.contracts.push_back(Decode(each));
  tracker.last_tick = DecodeTime(message.last_tick_ns());
  tracker.dropped_prints = message.dropped_prints();
  RequireSound(tracker.contracts.size() <= SessionTracker::kMaxContracts, "too many contracts");
  for (const saved::Contract& contract : message.contracts()) {
    RequireSound(contract.grid().prices_size() == tracker.session.minutes() + 1,
                 "prices that do not span their session");
  }
  return tracker;
}

void Encode(const JumpMeasures& jumps, saved::Realized::Jumps& message) {
  message.set_bipower(jumps.bipower);
  message.set_med_rv(jumps.med_rv);
  message.set_quarticity(jumps.quarticity);
  if (jumps.statistic) message.set_statistic(*jumps.statistic);
}

JumpMeasures Decode(const saved::Realized::Jumps& message) {
  JumpMeasures jumps;
  jumps.bipower = message.bipower();
  jumps.med_rv = message.med_rv();
  jumps.quarticity = message.quarticity();
  if (message.has_statistic()) jumps.statistic = message.statistic();
  return jumps;
}

v1::DailyRecord::Doubt Encode(Doubt doubt) { return static_cast<v1::DailyRecord::Doubt>(doubt); }

Doubt Decode(v1::DailyRecord::Doubt doubt) {
  RequireSound(v1::DailyRecord::Doubt_IsValid(doubt), "an unknown doubt");
  return static_cast<Doubt>(doubt);
}

void Encode(const Realized& realized, saved::Realized& message) {
  message.set_five_minute(realized.five_minute);
  message.set_session(realized.session);
  message.set_downside(realized.downside);
  message.set_kernel(realized.kernel);
  if (realized.jumps) {
    Encode(*realized.jumps, *message.mutable_jumps());
  } else {
    Encode(realized.jumps.why(), *message.mutable_no_jumps());
  }
  message.set_variance_leg(realized.variance_leg);
  if (realized.skew_leg) message.set_skew_leg(*realized.skew_leg);
  if (realized.overnight_return) message.set_overnight_return(*realized.overnight_return);
  message.set_session_return(realized.session_return);
  message.set_dropped_prints(realized.dropped_prints);
  message.set_covered_from(realized.covered_from);
  message.set_covered_to(realized.covered_to);
  message.set_night_doubt(Encode(realized.night_doubt));
  message.set_session_doubt(Encode(realized.session_doubt));
}

Realized Decode(const saved::Realized& message) {
  Realized realized;
  realized.five_minute = message.five_minute();
  realized.session = message.session();
  realized.downside = message.downside();
  realized.kernel = message.kernel();
  realized.jumps =
      message.has_jumps() ? Outcome(Decode(message.jumps())) : Decode(message.no_jumps());
  realized.variance_leg = message.variance_leg();
  if (message.has_skew_leg()) realized.skew_leg = message.skew_leg();
  if (message.has_overnight_return()) realized.overnight_return = message.overnight_return();
  realized.session_return = message.session_return();
  realized.dropped_prints = message.dropped_prints();
  realized.covered_from = message.covered_from();
  realized.covered_to = message.covered_to();
  realized.night_doubt = Decode(message.night_doubt());
  realized.session_doubt = Decode(message.session_doubt());
  return realized;
}

void Encode(const MarketPath& path, saved::MarketPath& message) {
  message.set_log_return(path.log_return);
  message.set_variance_change(path.variance_change);
  message.set_years(path.years);
  message.set_variance_integral(path.variance_integral);
  message.set_rate_integral(path.rate_integral);
}

MarketPath Decode(const saved::MarketPath& message) {
  MarketPath path;
  path.log_return = message.log_return();
  path.variance_change = message.variance_change();
  path.years = message.years();
  path.variance_integral = message.variance_integral();
  path.rate_integral = message.rate_integral();
  return path;
}

void Encode(const PathTracker::State& tracker, saved::PathTracker& message) {
  message.set_instrument(tracker.instrument.str());
  if (tracker.last_tick) message.set_last_tick_ns(EncodeTime(*tracker.last_tick));
  message.set_price(tracker.price);
  message.set_anchor_price(tracker.anchor_price);
  message.set_earlier_return(tracker.earlier_return);
  message.set_book_changed(tracker.book_changed);
  if (tracker.variance) message.set_variance(*tracker.variance);
  message.set_rate(tracker.rate);
  if (tracker.first_variance) message.set_first_variance(*tracker.first_variance);
  message.set_next_step_ns(EncodeTime(tracker.next_step));
  Encode(tracker.integrals, *message.mutable_integrals());
}

PathTracker::State Decode(const saved::PathTracker& message) {
  PathTracker::State tracker;
  tracker.instrument = DecodeSymbol(message.instrument());
  if (message.has_last_tick_ns()) tracker.last_tick = DecodeTime(message.last_tick_ns());
  tracker.price = message.price();
  tracker.anchor_price = message.anchor_price();
  tracker.earlier_return = message.earlier_return();
  tracker.book_changed = message.book_changed();
  if (message.has_variance()) tracker.variance = message.variance();
  tracker.rate = message.rate();
  if (message.has_first_variance()) tracker.first_variance = message.first_variance();
  tracker.next_step = DecodeTime(message.next_step_ns());
  tracker.integrals = Decode(message.integrals());
  return tracker;
}

}  // namespace volmon
