#pragma once

#include <map>
#include <vector>

#include "engine/kernel/heston_kernel.h"
#include "research/history/option_history.h"

namespace volmon {

// The data of Heston, Jacobs and Kim's (2023) likelihoods, their sections 3.3 and 3.4.
class HestonSample {
 public:
  // `index` is in points. Without a curve for a day, its rate is zero.
  HestonSample(const DailyValues& closes, const DailyValues& index, const RateHistory* rates,
               double days_per_year);

  // Adds six options from each expiry of 14 to 365 days, after their filters. Volumes are not at
  // hand to choose the most traded, so these are spread over two deviations around the money.
  void AddOptions(const std::vector<OptionDay>& days);

  // The log-likelihood of each day's return and index and, if there are any, options. None for
  // parameters out of bounds.
  std::vector<double> Terms(const HestonParameters& parameters) const;

  // Parameters of about the right size, with no premia.
  HestonParameters Guess() const;

  std::size_t days() const { return steps_.size(); }
  std::size_t options() const { return options_; }
  Date from() const { return steps_.front().date; }
  Date to() const { return steps_.back().date; }

 private:
  struct Step {
    Date date;
    double excess_return = 0;
    double index = 0;  // Squared, as a decimal.
    double next_index = 0;
  };

  struct Options {
    std::size_t step = 0;
    std::vector<double> ks;
    std::vector<double> prices;
    std::vector<double> vegas;
  };

  bool AddOptionTerms(const HestonParameters& parameters, std::vector<double>& terms) const;

  double day_years_;
  std::vector<Step> steps_;
  std::map<double, std::vector<Options>> by_maturity_;
  std::size_t options_ = 0;
};

}  // namespace volmon
