#include "engine/realized/minute_grid.h"

#include <algorithm>
#include <cmath>

#include "base/check.h"

namespace volmon {

void MinuteGrid::Reset(int session_minutes) {
  VOLMON_CHECK(session_minutes >= 0);
  minutes_.assign(session_minutes + 1, {});
  returns_.reserve(session_minutes);
  first_minute_ = 0;
  last_minute_ = 0;
  summed_ = 0;
}

MinuteGrid::State MinuteGrid::state() const {
  State state{.first_minute = first_minute_, .last_minute = last_minute_};
  for (const Minute& minute : minutes_) {
    state.prices.push_back(minute.price);
    state.has_price.push_back(minute.has_price);
  }
  return state;
}

void MinuteGrid::Restore(const State& state) {
  VOLMON_CHECK(state.last_minute < std::ssize(state.prices));
  VOLMON_CHECK(state.has_price.size() == state.prices.size());
  Reset(static_cast<int>(state.prices.size()) - 1);
  for (std::size_t i = 0; i < minutes_.size(); ++i)
    minutes_[i] = {.price = state.prices[i], .has_price = state.has_price[i]};
  first_minute_ = state.first_minute;
  last_minute_ = state.last_minute;
}

void MinuteGrid::Put(int minute, double price) {
  if (empty()) {
    first_minute_ = minute;
    minutes_.front().price = price;
  }
  for (; last_minute_ < minute; ++last_minute_) minutes_[last_minute_ + 1].price = last_price();
  minutes_[minute].price = price;
  minutes_[minute].has_price = true;
  // A jump is confirmed after its minute may have been summed.
  summed_ = std::min(summed_, minute - 1);
}

void MinuteGrid::Continue(const MinuteGrid& other) {
  const double scale = empty() ? 1 : last_price() / other.minutes_[last_minute_].price;
  const int from = last_minute_ + 1;
  if (empty()) Put(other.first_minute_, other.first_price());
  for (int minute = from; minute <= other.last_minute_; ++minute) {
    if (other.minutes_[minute].has_price) Put(minute, scale * other.minutes_[minute].price);
  }
}

double MinuteGrid::Return(int from, int to) const {
  const auto price_at = [&](int minute) {
    return minutes_[std::clamp(minute, 0, last_minute_)].price;
  };
  return std::log(price_at(to) / price_at(from));
}

const MinuteGrid::Minute& MinuteGrid::SumTo(int minute) {
  for (; summed_ < minute; ++summed_) {
    const int j = summed_ + 1;
    const double square = std::pow(Return(j - kStep, j), 2);
    minutes_[j].log_return = Return(j - 1, j);
    minutes_[j].offset_sum = minutes_[j - 1].offset_sum + square;
    minutes_[j].plain_sum = minutes_[j - 1].plain_sum + (j % kStep == 0 ? square : 0);
  }
  return minutes_[minute];
}

double MinuteGrid::FiveMinuteVariance(int minutes) { return SumTo(minutes).plain_sum; }

double MinuteGrid::SubsampledVariance(int minutes) {
  double sum = SumTo(minutes).offset_sum;
  for (int stub = 1; stub < kStep; ++stub) sum += std::pow(Return(minutes - stub, minutes), 2);
  return sum / kStep;
}

std::span<const double> MinuteGrid::Returns(int minutes, int step) {
  SumTo(minutes);
  returns_.clear();
  for (int j = step; j <= minutes; j += step)
    returns_.push_back(step == 1 ? minutes_[j].log_return : Return(j - step, j));
  return returns_;
}

bool MinuteGrid::HasPrice(int from, int to) const {
  return std::ranges::any_of(std::span(minutes_).subspan(from + 1, to - from), &Minute::has_price);
}

}  // namespace volmon
