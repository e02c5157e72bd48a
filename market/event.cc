#include "market/event.h"

namespace volmon {
namespace {

// Beyond these limits a number is damage, and no market.
constexpr double kMaxIndexPoints = 10'000;
constexpr double kMinTickPrice = 1e-12;
constexpr double kMaxTickSize = 1e15;
constexpr double kMaxDailyVariance = 10;

// NaN is within no range.
bool Within(double value, double low, double high) { return value >= low && value <= high; }

const char* FaultOf(const TimeMark& /*mark*/) { return nullptr; }

const char* FaultOf(const LinkState& /*link*/) { return nullptr; }

const char* FaultOf(const VenueIndex& index) {
  return Within(index.points, 0, kMaxIndexPoints) ? nullptr : "impossible volatility";
}

const char* FaultOf(const Quote& quote) {
  if (!InRange(quote.expiry)) return "expiry out of range";
  if (!Within(quote.strike, kMinStrike, kMaxPrice)) return "strike out of range";
  if (!Within(quote.bid, 0, kMaxPrice) || !Within(quote.ask, 0, kMaxPrice)) {
    return "negative or impossible price";
  }
  return quote.ask > 0 && quote.bid > quote.ask ? "crossed quote" : nullptr;
}

const char* FaultOf(const Tick& tick) {
  if (!Within(tick.price, kMinTickPrice, kMaxPrice)) return "zero, negative or impossible price";
  return Within(tick.size, 0, kMaxTickSize) ? nullptr : "negative or impossible size";
}

const char* FaultOf(const DailyRecord& record) {
  if (record.date < std::chrono::floor<std::chrono::days>(kEarliestTime) ||
      record.date > std::chrono::floor<std::chrono::days>(kLatestTime)) {
    return "date out of range";
  }
  for (const double measure :
       {record.variance, record.downside, record.quarticity, record.implied}) {
    if (!Within(measure, 0, kMaxDailyVariance)) return "negative or impossible variance";
  }
  if (!Within(record.split, 0, kMaxPrice)) return "negative or impossible split";
  return Within(record.close, 0, kMaxPrice) ? nullptr : "negative or impossible price";
}

}  // namespace

const char* FaultOf(const Event& event) {
  if (!InRange(event.time)) return "time out of range";
  if (event.underlying.empty()) return "no underlying";
  return std::visit([](const auto& body) { return FaultOf(body); }, event.body);
}

}  // namespace volmon
