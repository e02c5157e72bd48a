#include "engine/pipeline/saved/options.h"

#include <algorithm>
#include <utility>

namespace volmon {
namespace {

void AppendQuote(const BidAsk& quote, saved::LadderSide& side) {
  side.add_bids(quote.bid);
  side.add_asks(quote.ask);
  side.add_listed(quote.listed);
}

BidAsk QuoteAt(const saved::LadderSide& side, int row) {
  RequireSound(row < std::min({side.bids_size(), side.asks_size(), side.listed_size()}),
               "a strike without its quotes");
  const auto is_price = [](double price) { return price >= 0 && price <= kMaxPrice; };
  RequireSound(is_price(side.bids(row)) && is_price(side.asks(row)), "a quote out of range");
  return {side.bids(row), side.asks(row), side.listed(row)};
}

}  // namespace

void Encode(const Ladder& ladder, saved::Ladder& message) {
  for (const StrikeQuotes& quotes : ladder) {
    message.add_strikes(quotes.strike);
    AppendQuote(quotes.call, *message.mutable_calls());
    AppendQuote(quotes.put, *message.mutable_puts());
  }
}

Ladder Decode(const saved::Ladder& message) {
  Ladder ladder;
  for (int row = 0; row < message.strikes_size(); ++row) {
    const double strike = message.strikes(row);
    RequireSound(strike >= kMinStrike && strike <= kMaxPrice, "a strike out of range");
    RequireSound(ladder.empty() || strike > ladder.back().strike, "strikes out of order");
    ladder.push_back({strike, QuoteAt(message.calls(), row), QuoteAt(message.puts(), row)});
  }
  RequireSound(ladder.size() <= VarianceStrip::kMaxStrikes, "too many strikes");
  return ladder;
}

void Encode(const Expiry::State& expiry, saved::Expiry& message) {
  message.set_time_ns(EncodeTime(expiry.time));
  if (expiry.last_quote) message.set_last_quote_ns(EncodeTime(*expiry.last_quote));
  Encode(expiry.ladder, *message.mutable_ladder());
  message.set_am_settled(expiry.settlement == Settlement::kAm);
}

Expiry::State Decode(const saved::Expiry& message) {
  Expiry::State expiry;
  expiry.time = DecodeTime(message.time_ns());
  if (message.has_last_quote_ns()) expiry.last_quote = DecodeTime(message.last_quote_ns());
  expiry.ladder = Decode(message.ladder());
  expiry.settlement = message.am_settled() ? Settlement::kAm : Settlement::kPm;
  return expiry;
}

void Encode(const Book::State& book, saved::Book& message) {
  if (book.last_quote) message.set_last_quote_ns(EncodeTime(*book.last_quote));
  if (book.last_snapshot) message.set_last_snapshot_ns(EncodeTime(*book.last_snapshot));
  for (const auto& each : book.expiries) Encode(each, *message.add_expiries());
}

Book::State Decode(const saved::Book& message) {
  Book::State book;
  if (message.has_last_quote_ns()) book.last_quote = DecodeTime(message.last_quote_ns());
  if (message.has_last_snapshot_ns()) book.last_snapshot = DecodeTime(message.last_snapshot_ns());
  for (const auto& each : message.expiries()) book.expiries.push_back(Decode(each));
  RequireSound(book.expiries.empty() || book.last_quote, "quotes without a time");
  RequireSound(book.expiries.size() <= Book::kMaxExpiries, "too many expiries");
  RequireSound(std::ranges::is_sorted(book.expiries, {}, &Expiry::State::time),
               "expiries out of order");
  return book;
}

void Encode(const EntropyMarker::State& marker, saved::EntropyMarker& message) {
  message.set_open_ns(EncodeTime(marker.open));
  message.set_next_ns(EncodeTime(marker.next));
  if (marker.expiry) message.set_expiry_ns(EncodeTime(*marker.expiry));
  for (const std::optional<double>& mark : marker.marks) {
    saved::Number& number = *message.add_marks();
    if (mark) number.set_value(*mark);
  }
}

EntropyMarker::State Decode(const saved::EntropyMarker& message) {
  EntropyMarker::State marker;
  marker.open = DecodeTime(message.open_ns());
  marker.next = DecodeTime(message.next_ns());
  if (message.has_expiry_ns()) marker.expiry = DecodeTime(message.expiry_ns());
  for (const saved::Number& mark : message.marks())
    marker.marks.push_back(DecodeNumber<double>(mark).optional());
  RequireSound(marker.next >= marker.open, "a mark that is due before its session");
  return marker;
}

void Encode(const StrikeLog::State& log, saved::StrikeLog& message) {
  Encode(log.session, *message.mutable_session());
  message.set_next_open_ns(EncodeTime(log.next_open));
  message.set_is_due(log.is_due);
  for (const auto& [date, levels] : log.strikes) {
    for (std::size_t i = 0; i < levels.size(); ++i) {
      if (!levels[i]) continue;
      saved::StrikeLog::Strike& strike = *message.add_strikes();
      strike.set_date(EncodeDate(date));
      strike.set_index_days(StrikeLog::kDays[i]);
      strike.set_points(levels[i]->value);
    }
  }
}

StrikeLog::State Decode(const saved::StrikeLog& message) {
  StrikeLog::State log;
  log.session = Decode(message.session());
  log.next_open = DecodeTime(message.next_open_ns());
  log.is_due = message.is_due();
  for (const saved::StrikeLog::Strike& strike : message.strikes()) {
    for (std::size_t i = 0; i < StrikeLog::kDays.size(); ++i) {
      if (std::cmp_equal(strike.index_days(), StrikeLog::kDays[i]))
        log.strikes[DecodeDate(strike.date())][i] = Points{strike.points()};
    }
  }
  return log;
}

}  // namespace volmon
