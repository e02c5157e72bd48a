#pragma once

#include <span>
#include <vector>

namespace volmon {

// One session's prices by the minute, and the running sums behind its realized variance
// (Schreindorfer and Sichert 2023, appendix B). With p(0) the first log price and p(j) the last
// at or before minute j, each new minute adds one term to each sum.
class MinuteGrid {
 public:
  static constexpr int kStep = 5;

  // The sums follow from the prices. Both lists have an entry for the start and for each minute.
  struct State {
    std::vector<double> prices;
    std::vector<bool> has_price;
    int first_minute = 0;
    int last_minute = 0;
  };

  // Empties the grid. It allocates only to hold a longer session than any before.
  void Reset(int session_minutes);

  // Records a price from after minute - 1, up to and including `minute`. Minutes never go back.
  void Put(int minute, double price);

  // Goes on with the prices that another contract has after this grid's last minute, scaled so that
  // no return spans the two. An empty grid takes them all, as they are.
  void Continue(const MinuteGrid& other);

  // The sum of squared differences of p(0), p(5), p(10), ... after `minutes` minutes.
  double FiveMinuteVariance(int minutes);

  // The mean over the five offsets of that grid, with the stubs at both ends.
  double SubsampledVariance(int minutes);

  // The log return from one minute to another. Before the start and after the last price, the price
  // is flat.
  double Return(int from, int to) const;

  // The log returns over the whole intervals of `step` minutes within the first `minutes`. They
  // hold until the next call.
  std::span<const double> Returns(int minutes, int step);

  // Whether a price came after minute `from`, up to and including minute `to`.
  bool HasPrice(int from, int to) const;

  bool empty() const { return last_minute_ == 0; }
  int first_minute() const { return first_minute_; }
  int last_minute() const { return last_minute_; }
  double first_price() const { return minutes_.front().price; }
  double last_price() const { return minutes_[last_minute_].price; }

  State state() const;
  void Restore(const State& state);

 private:
  struct Minute {
    double price = 0;
    double plain_sum = 0;
    double offset_sum = 0;
    double log_return = 0;
    bool has_price = false;
  };

  const Minute& SumTo(int minute);

  std::vector<Minute> minutes_;
  std::vector<double> returns_;
  int first_minute_ = 0;
  int last_minute_ = 0;
  int summed_ = 0;  // The sums hold through this minute.
};

}  // namespace volmon
