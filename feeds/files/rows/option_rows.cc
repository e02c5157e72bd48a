#include "feeds/files/rows/option_rows.h"

#include <map>

#include <fmt/core.h>

#include "feeds/files/rows/contract_reader.h"
#include "feeds/files/rows/scales.h"
#include "market/roots.h"

namespace volmon {
namespace {

using enum Field;

// Every option's symbol is longer than this.
constexpr std::size_t kLongestPlainSymbol = 8;

// The longest that a market is shut, and so the furthest that a stamp moves back to its close.
constexpr std::chrono::days kLongestClosure{8};

struct OptionPlan {
  std::shared_ptr<const Layout> layout;
  Scales scales;
  bool snapshots = false;
  bool downloads = false;  // Snapshots at most daily, stamped when they were fetched.

  // The time that a chain belongs to.
  Time TimeOf(const Row::When& when, const Calendar& calendar) const {
    const bool is_open_at_midnight = calendar.IsRoundTheClock();
    if (!when.stamp.time_of_day || (layout->stamps_are_dates && !is_open_at_midnight)) {
      return calendar.SessionOnOrBefore(when.stamp.date).option_close;
    }
    return downloads ? std::min(when.time, calendar.LastOpened(when.time + 1ns).option_close)
                     : when.time;
  }
};

class OptionRows : public RowDecoder {
 public:
  explicit OptionRows(const OptionPlan& plan)
      : plan_(plan), contracts_(*plan.layout, plan.scales.strike_divisor) {}

  void Decode(Row& row, Record& record) override {
    if (!row.layout().side_by_side()) {
      if (!AddPriceOfUnderlying(row, record))
        AddQuote(row, {kSymbol, kBid, kAsk}, std::nullopt, record);
      return;
    }
    // A fault on one side does not cost the other.
    const std::size_t before = record.events.size();
    std::optional<SkippedRow> fault;
    for (const auto& [side, right] :
         {std::pair(Side{kCallSymbol, kCallBid, kCallAsk}, Right::kCall),
          std::pair(Side{kPutSymbol, kPutBid, kPutAsk}, Right::kPut)}) {
      try {
        if (!IsMissing(row.Text(side.bid)) || !IsMissing(row.Text(side.ask)))
          AddQuote(row, side, right, record);
      } catch (const SkippedRow& skipped) {
        fault = skipped;
      }
    }
    if (fault) throw SkippedRow(*fault);
    if (record.events.size() == before)
      throw SkippedRow("no quotes", {}, SkippedRow::Kind::kNotWanted);
  }

 private:
  struct Side {
    Field symbol;
    Field bid;
    Field ask;
  };

  struct Moment {
    Time stamp = kEarliestTime;
    Time time;
  };

  // A file of quotes by symbol may carry an index or its futures among the options.
  static bool AddPriceOfUnderlying(Row& row, Record& record) {
    if (!row.layout().columns.symbols_are_options || row.layout().columns.Has(kStrike) ||
        row.Text(kSymbol).size() > kLongestPlainSymbol) {
      return false;
    }
    const std::optional<Symbol> symbol = Symbol::Parse(row.Text(kSymbol));
    if (!symbol || !FactsOfRoot(UnderlyingOf(*symbol))) return false;
    const double bid = row.RequireNumber(kBid);
    const double ask = row.RequireNumber(kAsk);
    if (bid <= 0 || ask < bid) throw SkippedRow("crossed or one-sided quote");
    record.events.push_back(
        {row.RequireWhen().time, UnderlyingOf(*symbol), Tick{*symbol, (bid + ask) / 2}});
    return true;
  }

  static std::optional<double> UnderlyingPrice(const Row& row) {
    const double bid = row.NumberOrNothing(kUnderlyingBid).value_or(0);
    const double ask = row.NumberOrNothing(kUnderlyingAsk).value_or(0);
    double price = row.NumberOrNothing(kUnderlyingPrice).value_or(0);
    if (price <= 0 && bid > 0 && ask >= bid) price = (bid + ask) / 2;
    return price >= kMinStrike && price <= kMaxPrice ? std::optional(price) : std::nullopt;
  }

  void AddQuote(Row& row, const Side& side, std::optional<Right> right, Record& record) {
    const Row::When& when = row.RequireWhen();
    Contract contract = contracts_.Read(row, side.symbol, right);
    if (!contract.is_standard) {
      throw SkippedRow("a binary or adjusted option", {}, SkippedRow::Kind::kNotWanted);
    }
    const bool has_mid = row.layout().columns.Has(kMid);
    Quote& quote = contract.quote;
    quote.bid = row.Number(has_mid ? kMid : side.bid).value_or(0) / plan_.scales.price_divisor;
    quote.ask = row.Number(has_mid ? kMid : side.ask).value_or(0) / plan_.scales.price_divisor;
    quote.in_snapshot = plan_.snapshots;
    if (quote.ask > 0 && quote.bid > quote.ask) {
      throw SkippedRow("crossed quote", fmt::format("bid {}, ask {}", quote.bid, quote.ask));
    }
    // On a coin venue, the "underlying price" is the forward of the option's own expiry.
    if (contract.may_be_in_coin && plan_.scales.prices_in_coin &&
        row.layout().columns.Has(kUnderlyingPrice)) {
      const std::optional<double> forward = UnderlyingPrice(row);
      if (!forward) row.Reject(kUnderlyingPrice);
      quote.bid *= *forward;
      quote.ask *= *forward;
    }

    Moment& moment = moments_[contract.underlying];
    if (moment.stamp != when.time) {
      moment = {when.time,
                plan_.TimeOf(when, row.layout().options->markets.Of(contract.underlying).calendar)};
      const std::optional<double> price = UnderlyingPrice(row);
      if (price && !IsCoin(contract.underlying)) {
        record.events.push_back(
            {moment.time, contract.underlying, Tick{contract.underlying, *price}});
      }
    }
    record.events.push_back({moment.time, contract.underlying, quote});
  }

  OptionPlan plan_;
  ContractReader contracts_;
  std::map<Symbol, Moment> moments_;  // The times of each underlying's last row.
};

// The first quote of the file, to show how the plan reads it.
std::optional<std::pair<Event, Row::When>> FirstQuote(const OptionPlan& plan) {
  constexpr int kRowsToTry = 100;
  OptionRows decoder(plan);
  Row row(*plan.layout);
  for (int i = 0; i < kRowsToTry && row.Next(); ++i) {
    try {
      Record record;
      decoder.Decode(row, record);
      return std::pair(record.events.back(), row.RequireWhen());
    } catch (const SkippedRow&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace

DecoderFactory PlanOptionRows(const TableSample& sample,
                              const std::shared_ptr<const Layout>& layout, DataFile& file) {
  OptionPlan plan{layout, FindScales(sample, *layout)};
  const bool looks_whole = layout->vendor->snapshots || file.times.LooksLikeSnapshots();
  plan.snapshots =
      layout->options->quotes ? layout->options->quotes == QuoteMode::kSnapshots : looks_whole;
  plan.downloads = plan.snapshots && file.times.IsDaily();
  if (plan.downloads || layout->stamps_are_dates) file.lead = kLongestClosure;
  file.facts.emplace_back("Quotes", plan.snapshots ? "snapshots: each time's rows replace the chain"
                                                   : "updates: each row changes one option");
  if (layout->columns.Has(kMid)) file.facts.emplace_back("Prices", "mids only, with no spread");
  if (plan.scales.strike_divisor != 1) file.notes.emplace_back("strikes are read as thousandths");

  if (const auto first = FirstQuote(plan)) {
    const auto& [event, when] = *first;
    if (IsCoin(event.underlying) && plan.scales.prices_in_coin) {
      file.needs_coin_forwards = !layout->columns.Has(kUnderlyingPrice);
      file.notes.push_back(
          fmt::format("prices are read as coin, and turned into dollars at each expiry's forward{}",
                      file.needs_coin_forwards ? ", found by put-call parity" : ""));
    }
    if (!layout->stamps_are_dates && event.time != when.time) {
      const Zone& zone = layout->options->markets.Of(event.underlying).calendar.zone;
      file.notes.push_back(
          fmt::format("{} is outside trading hours, so the chain belongs to the last close, {}",
                      zone.Format(when.time), zone.Format(event.time)));
    }
  }
  return [plan] { return std::make_unique<OptionRows>(plan); };
}

}  // namespace volmon
