#include "engine/surface/smile_measures.h"

#include <array>
#include <cmath>

#include "engine/surface/implied_volatility.h"

namespace volmon {

Outcome<SmileMeasures> MeasureSmile(const HorizonDistribution& horizon) {
  // The normal law has a quarter of its mass above this.
  constexpr double kQuartile = 0.6744897501960817;
  constexpr int kDeltaIterations = 25;
  // The curve's ends, in quarters of the at-the-money total volatility.
  constexpr int kLowestQuarter = -20;
  constexpr int kHighestQuarter = 12;
  const Mixture law = horizon.law.Rescaled(1, 1);
  const auto option_at = [&](double k) { return OptionPrice{k, law.Price(k)}; };
  const auto in_points = [&](double total) {
    return Points{100 * total / std::sqrt(horizon.years)};
  };
  const double money = ImplyVolatilities(std::array{option_at(0)}).front().total;

  // A strike's delta depends on its own volatility, so the two are found by turns.
  double put = money;
  double call = money;
  for (int i = 0; i < kDeltaIterations; ++i) {
    const auto wings = ImplyVolatilities(std::array{option_at(put * (put / 2 - kQuartile)),
                                                    option_at(call * (call / 2 + kQuartile))});
    put = wings[0].total;
    call = wings[1].total;
  }
  if (put * call * money == 0)
    return NoValue{Status::kNoFit, "the fitted prices imply no volatility"};

  const double carry = std::log(horizon.law.Mean());
  const auto is_quoted = [&](double k) { return horizon.quoted.Covers(k + carry); };
  const bool has_wings =
      is_quoted(put * (put / 2 - kQuartile)) && is_quoted(call * (call / 2 + kQuartile));
  SmileMeasures measures{in_points(money), has_wings, in_points(call - put),
                         in_points((call + put) / 2 - money)};
  std::vector<OptionPrice> options;
  for (int quarters = kLowestQuarter; quarters <= kHighestQuarter; ++quarters)
    options.push_back(option_at(money * quarters / 4));
  const std::vector<ImpliedVolatility> implied = ImplyVolatilities(options);
  for (std::size_t i = 0; i < options.size(); ++i) {
    if (!implied[i].ok() || !is_quoted(options[i].k)) continue;
    measures.moneyness.push_back((kLowestQuarter + static_cast<double>(i)) / 4);
    measures.volatilities.push_back(in_points(implied[i].total).value);
  }
  return measures;
}

}  // namespace volmon
