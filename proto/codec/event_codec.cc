#include "proto/codec/event_codec.h"

#include "volmon/v1/events.pb.h"

namespace volmon {
namespace {

void EncodeBody(const TimeMark& /*mark*/, v1::Event& message) { message.mutable_mark(); }

void EncodeBody(const LinkState& link, v1::Event& message) {
  message.mutable_link()->set_up(link.is_up);
}

void EncodeBody(const VenueIndex& index, v1::Event& message) {
  message.mutable_venue_index()->set_points(index.points);
}

void EncodeBody(const Quote& quote, v1::Event& message) {
  v1::Quote& body = *message.mutable_quote();
  body.set_expiry_ns(quote.expiry.time_since_epoch().count());
  body.set_strike(quote.strike);
  body.set_bid(quote.bid);
  body.set_ask(quote.ask);
  body.set_put(quote.right == Right::kPut);
  body.set_am_settled(quote.settlement == Settlement::kAm);
  body.set_in_snapshot(quote.in_snapshot);
}

void EncodeBody(const Tick& tick, v1::Event& message) {
  v1::Tick& body = *message.mutable_tick();
  body.set_instrument(tick.instrument.str());
  body.set_price(tick.price);
  body.set_size(tick.size);
}

static_assert(static_cast<int>(Doubt::kInferredSplit) == v1::DailyRecord::DOUBT_INFERRED_SPLIT &&
              static_cast<int>(Doubt::kOddMove) == v1::DailyRecord::DOUBT_ODD_MOVE &&
              static_cast<int>(Doubt::kUnclearMove) == v1::DailyRecord::DOUBT_UNCLEAR_MOVE);
static_assert(static_cast<int>(Amendment::kReplaced) == v1::DailyRecord::AMENDMENT_REPLACED &&
              static_cast<int>(Amendment::kStruckOut) == v1::DailyRecord::AMENDMENT_STRUCK_OUT);

void EncodeBody(const DailyRecord& record, v1::Event& message) {
  v1::DailyRecord& body = *message.mutable_day();
  body.set_date(static_cast<std::int32_t>(record.date.time_since_epoch().count()));
  body.set_variance(record.variance);
  body.set_close(record.close);
  body.set_from_range(record.from_range);
  body.set_downside(record.downside);
  body.set_quarticity(record.quarticity);
  body.set_implied(record.implied);
  body.set_split(record.split);
  body.set_doubt(static_cast<v1::DailyRecord::Doubt>(record.doubt));
  body.set_amendment(static_cast<v1::DailyRecord::Amendment>(record.amendment));
}

}  // namespace

void Encode(const Event& event, v1::Event& message) {
  message.set_time_ns(event.time.time_since_epoch().count());
  std::visit([&](const auto& body) { EncodeBody(body, message); }, event.body);
}

std::optional<Event> Decode(const v1::Event& message, const Symbol& underlying) {
  const Time time{Duration{message.time_ns()}};
  switch (message.body_case()) {
    case v1::Event::kMark:
      return Event{time, underlying, TimeMark{}};
    case v1::Event::kQuote: {
      const v1::Quote& body = message.quote();
      return Event{time, underlying,
                   Quote{.expiry = Time{Duration{body.expiry_ns()}},
                         .strike = body.strike(),
                         .bid = body.bid(),
                         .ask = body.ask(),
                         .right = body.put() ? Right::kPut : Right::kCall,
                         .settlement = body.am_settled() ? Settlement::kAm : Settlement::kPm,
                         .in_snapshot = body.in_snapshot()}};
    }
    case v1::Event::kTick: {
      const v1::Tick& body = message.tick();
      const auto instrument =
          body.instrument().empty() ? Symbol() : Symbol::Parse(body.instrument());
      if (!instrument) return std::nullopt;
      return Event{time, underlying, Tick{*instrument, body.price(), body.size()}};
    }
    case v1::Event::kDay: {
      const v1::DailyRecord& body = message.day();
      if (!v1::DailyRecord::Doubt_IsValid(body.doubt()) ||
          !v1::DailyRecord::Amendment_IsValid(body.amendment()))
        return std::nullopt;
      return Event{
          time, underlying,
          DailyRecord{Date{Days(body.date())}, body.variance(), body.close(), body.from_range(),
                      body.downside(), body.quarticity(), body.implied(), body.split(),
                      static_cast<Doubt>(body.doubt()), static_cast<Amendment>(body.amendment())}};
    }
    case v1::Event::kLink:
      return Event{time, underlying, LinkState{message.link().up()}};
    case v1::Event::kVenueIndex:
      return Event{time, underlying, VenueIndex{message.venue_index().points()}};
    case v1::Event::BODY_NOT_SET:
      break;
  }
  return std::nullopt;
}

}  // namespace volmon
