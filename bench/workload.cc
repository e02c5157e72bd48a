#include "bench/workload.h"

#include <cmath>
#include <filesystem>
#include <random>

#include <fmt/format.h>

#include "engine/surface/black.h"
#include "feeds/files/bytes/decompress.h"
#include "feeds/files/file_set.h"
#include "tests/support/files.h"

namespace volmon {
namespace {

constexpr double kTick = 0.05;
constexpr double kRate = 0.04;
constexpr Date kChainDay = 2026y / 7 / 29;
constexpr Date kMinuteDay = 2018y / 1 / 5;

// Black's prices from 12 deviations down to 4 up. Like a real smile, this one is not quite SVI:
// otherwise QuantLib would start at the answer.
void AddExpiry(Time now, Time expiry, double spot, int strikes, std::vector<Quote>& chain) {
  const double years = YearsOf(expiry - now);
  const double scale = 0.14 * std::sqrt(years);
  const double growth = std::exp(kRate * years);
  const double low = 5000 * std::exp(-12 * scale);
  const double step = std::ceil((5000 * std::exp(4 * scale) - low) / strikes);
  for (int i = 0; i < strikes; ++i) {
    const double strike = std::ceil(low) + i * step;
    const double k = std::log(strike / (spot * growth));
    const double outside =
        spot * BlackPrice(k, scale * std::pow(kTypicalSmile.Level(k / scale), 0.6));
    for (const auto& [right, sign] : {std::pair(Right::kCall, 1), {Right::kPut, -1}}) {
      const double price = outside + std::max(sign * (spot - strike / growth), 0.0);
      chain.push_back({expiry, strike, std::floor(0.995 * price / kTick) * kTick,
                       std::ceil(1.005 * price / kTick + 0.5) * kTick, right});
    }
  }
}

std::vector<DailyRecord> HistoryBefore(Date date) {
  std::mt19937 random(1);
  std::vector<DailyRecord> days;
  double level = 0;
  for (Date day = date - Days(7300); day < date; day += Days(1)) {
    if (std::chrono::weekday{day}.iso_encoding() > 5) continue;
    level = 0.9 * level + std::normal_distribution(0.0, 0.3)(random);
    days.push_back({day, 6e-5 * std::exp(level), 5000});
  }
  return days;
}

Workload MakeWorkload() {
  Workload work{.time = Zone::NewYork().At(kChainDay, 15h)};
  work.options.history[Symbol()] = HistoryBefore(kChainDay);
  work.options.rates = std::make_shared<const RateHistory>(
      std::vector{RateCurve(kChainDay - Days(1), {{30, kRate}})});
  if (HasRealData()) {
    FileSet files(std::vector{RealData("options/spx_close_2026-07-29.csv.gz")}, {});
    const std::unique_ptr<EventSource> events = files.Events();
    for (Event event; events->Next(event);) {
      const auto* quote = std::get_if<Quote>(&event.body);
      if (quote != nullptr && quote->expiry > event.time) work.chain.push_back(*quote);
    }
    for (Quote& quote : work.chain) quote.in_snapshot = false;
    return work;
  }
  for (int i = 0; i < 50; ++i) {
    const Date friday = kChainDay + Days(2 + 7 * (i + i * i / 50));
    AddExpiry(work.time, Zone::NewYork().At(friday, 16h), 5000, 300, work.chain);
  }
  return work;
}

}  // namespace

bool HasRealData() { return std::filesystem::exists(RealData("")); }

const Workload& FullChain() {
  static const Workload work = MakeWorkload();
  return work;
}

std::vector<Quote> Requotes(const std::vector<Quote>& contracts, std::size_t count) {
  std::mt19937 random(1);
  std::vector<Quote> quotes(count);
  for (Quote& quote : quotes) {
    quote = contracts[random() % contracts.size()];
    if (quote.ask > 0) quote.ask += kTick * static_cast<double>(random() % 3);
  }
  return quotes;
}

std::string DayOfChains() {
  if (HasRealData()) {
    const Blob file = Blob::OfFile(RealData("options/datashop_spxw_1min_2018-01-05.csv.gz"));
    return std::string{Decompress(file.Open())->Peek(std::size_t{1} << 30)};
  }
  std::string text =
      "underlying_symbol,quote_datetime,root,expiration,strike,option_type,open,high,low,close,"
      "trade_volume,bid_size,bid,ask_size,ask,underlying_bid,underlying_ask,"
      "implied_underlying_price,active_underlying_price,implied_volatility,delta,gamma,theta,vega,"
      "rho\n";
  const Zone zone = Zone::NewYork();
  for (int minute = 571; minute <= 975; ++minute) {
    const double spot = 5000 + 5 * std::sin(minute / 7.0);
    std::vector<Quote> chain;
    for (const int days : {7, 28, 35})
      AddExpiry(zone.At(kMinuteDay, minute * 1min), zone.At(kMinuteDay + Days(days), 16h), spot,
                160, chain);
    for (const Quote& quote : chain) {
      text += fmt::format(
          "^SPX,{0} {1:02}:{2:02}:00,SPXW,{3},{4},{5},0,0,0,0,0,35,{6:.2f},35,{7:.2f},{8:.2f},"
          "{8:.2f},{8:.4f},{8:.2f},0.1234,0.4321,0.0012,-0.1234,1.2345,0.9566\n",
          FormatDate(kMinuteDay), minute / 60, minute % 60, FormatDate(zone.DateOf(quote.expiry)),
          quote.strike, quote.right == Right::kCall ? 'C' : 'P', quote.bid, quote.ask, spot);
    }
  }
  return text;
}

std::string HistoryOfDay() {
  if (HasRealData()) return Slurp(RealData("daily/spx_history.csv"));
  std::string text = "date,rv\n";
  for (const DailyRecord& day : HistoryBefore(kMinuteDay))
    text += fmt::format("{},{}\n", FormatDate(day.date), day.variance);
  return text;
}

}  // namespace volmon
