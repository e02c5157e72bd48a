#include "feeds/simulator/simulator.h"

#include <cmath>
#include <utility>

#include "base/check.h"

namespace volmon {
namespace {

constexpr double kStartPrice = 5000;
constexpr double kNightYears = World::kNightShare * World::kDayYears;
constexpr double kSessionYears = World::kDayYears - kNightYears;
constexpr int kPastStepsPerDay = 78;

// A fall of 3%, and a panic that lifts spot volatility to over 40% for some minutes.
constexpr double kShockReturn = -0.03;
constexpr double kShockVariance = 0.16;
constexpr double kShockHalfLifeYears = kSessionYears * 12 / 390;

}  // namespace

Simulator::Simulator(const SimulatorOptions& options, Calendar calendar)
    : options_(options), calendar_(std::move(calendar)), path_(options.seed) {
  VOLMON_CHECK(options.history_days >= 0 && options.quote_interval > 0s);
  SimulatePast();
  OpenSession(calendar_.SessionAfter(options.start - Days(1)));
}

void Simulator::CloseDay(Date date, double variance) {
  history_.push_back({date, variance, path_.price()});
  if (history_.size() > static_cast<std::size_t>(options_.history_days)) history_.pop_front();
  variation_at_close_ = path_.variation();
}

// Past days carry the sampling error that a real history has: they are sums of squared returns.
void Simulator::SimulatePast() {
  Date date = options_.start;
  for (int day = 0; day < options_.history_days; ++day) date = calendar_.SessionBefore(date).date;
  for (int day = 0; day < options_.history_days; ++day) {
    double variance = 0;
    for (int step = 0; step <= kPastStepsPerDay; ++step) {
      const double before = path_.price();
      path_.Advance(step == 0 ? kNightYears : kSessionYears / kPastStepsPerDay);
      variance += std::pow(std::log(path_.price() / before), 2);
    }
    CloseDay(date, variance);
    date = calendar_.SessionAfter(date).date;
  }
  const double factor = kStartPrice / path_.price();
  path_.Rescale(factor);
  for (DailyRecord& record : history_) record.close *= factor;
}

void Simulator::OpenSession(const Session& session) {
  session_ = session;
  now_ = session.open;
  path_.Advance(kNightYears);
  variation_at_open_ = path_.variation();
  chain_.List(session, calendar_, path_.price());
}

void Simulator::Step() {
  if (now_ == session_.close) {
    CloseDay(session_.date, path_.variation() - variation_at_close_);
    OpenSession(calendar_.SessionAfter(session_.date));
  }
  const bool is_first = now_ == session_.open;
  now_ += 1s;
  traded_ += 1s;
  path_.Advance(kSessionYears / Seconds(calendar_.close - calendar_.open));
  if (options_.shock_after > traded_ - 1s && options_.shock_after <= traded_) {
    path_.Shock(kShockReturn, kShockVariance, kShockHalfLifeYears);
  }

  const auto add = [this](const auto& body) {
    pending_.push_back({now_, options_.underlying, body});
  };
  if (is_first) {
    for (const DailyRecord& record : history_) add(record);
  }
  add(Tick{options_.underlying, std::round(path_.price() * 1e4) / 1e4});
  const Duration elapsed = now_ - session_.open;
  const bool is_snapshot =
      is_first || elapsed % std::max<Duration>(1min, options_.quote_interval) == 0s;
  if (is_snapshot || elapsed % options_.quote_interval == 0s)
    chain_.Requote(now_, path_, is_snapshot, add);
}

bool Simulator::Next(Event& event) {
  if (next_ == pending_.size()) {
    if (options_.length && traded_ >= *options_.length) return false;
    pending_.clear();
    next_ = 0;
    Step();
  }
  event = pending_[next_++];
  return true;
}

}  // namespace volmon
