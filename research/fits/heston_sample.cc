#include "research/fits/heston_sample.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/surface/black.h"
#include "engine/surface/svi_points.h"

namespace volmon {
namespace {

constexpr std::size_t kOptionsPerExpiry = 6;
constexpr double kPriceTolerance = 1e-7;
// Closes further apart than this have a hole between them, and give no step.
constexpr std::chrono::days kLongestStep{7};

// The options that enter the sample: a diffusion cannot price the shortest or the furthest.
constexpr double kShortestYears = YearsOf(Days(14));
constexpr double kLongestYears = 1;
constexpr double kLowestVolatility = 0.05;
constexpr double kHighestVolatility = 1.5;
constexpr double kFurthestFromForward = 0.25;  // As a share of the forward.
constexpr double kFurthestInAtmVolatilities = 2;

// The search stays where the densities and the Fourier integral are well behaved.
constexpr double kLeastSigma = 0.01;
constexpr double kLargestSigma = 5;
constexpr double kLargestCorrelation = 0.999;
constexpr double kLeastReversion = -3;
constexpr double kLargestReversion = 50;

double LogTwoPi() { return std::log(2 * std::numbers::pi); }

}  // namespace

HestonSample::HestonSample(const DailyValues& closes, const DailyValues& index,
                           const RateHistory* rates, double days_per_year)
    : day_years_(1 / days_per_year) {
  for (auto today = closes.begin(); today != closes.end() && std::next(today) != closes.end();
       ++today) {
    const auto& [date, close] = *today;
    const auto& [next_date, next_close] = *std::next(today);
    if (!index.contains(date) || !index.contains(next_date) || next_date - date > kLongestStep)
      continue;
    const RateCurve* curve = rates != nullptr ? rates->CurveFor(date) : nullptr;
    const double rate = curve != nullptr ? curve->RateTo(date + Days(kMonthDays)) : 0;
    steps_.push_back({date, std::log(next_close / close) - rate * day_years_,
                      std::pow(index.at(date) / 100, 2), std::pow(index.at(next_date) / 100, 2)});
  }
}

void HestonSample::AddOptions(const std::vector<OptionDay>& days) {
  for (const OptionDay& day : days) {
    const auto step = std::ranges::lower_bound(steps_, day.date, {}, &Step::date);
    if (step == steps_.end() || step->date != day.date) continue;
    for (const OptionDay::Smile& smile : day.smiles) {
      if (smile.years < kShortestYears || smile.years > kLongestYears) continue;
      std::vector<VolatilityPoint> points = VolatilityPoints(smile.quotes, smile.years);
      std::erase_if(points, [&](const VolatilityPoint& point) {
        return point.volatility < kLowestVolatility || point.volatility > kHighestVolatility ||
               std::abs(std::expm1(point.k)) > kFurthestFromForward ||
               std::abs(point.k) > kFurthestInAtmVolatilities * smile.quotes.atm_total_volatility;
      });
      // Maturities are rounded to whole days, so that they share their Fourier terms. Prices are
      // taken at the same volatilities there.
      const double years = std::round(smile.years * 365) / 365;
      const std::size_t count = std::min(points.size(), kOptionsPerExpiry);
      Options options{static_cast<std::size_t>(step - steps_.begin())};
      for (std::size_t i = 0; i < count; ++i) {
        const VolatilityPoint& point = points[(2 * i + 1) * points.size() / (2 * count)];
        const double total = point.volatility * std::sqrt(years);
        options.ks.push_back(point.k);
        options.prices.push_back(BlackPrice(point.k, total));
        options.vegas.push_back(NormalPdf(-point.k / total + total / 2) * std::sqrt(years));
      }
      options_ += count;
      if (count > 0) by_maturity_[years].push_back(std::move(options));
    }
  }
}

std::vector<double> HestonSample::Terms(const HestonParameters& p) const {
  // The search may pass through a kappa under zero on its way.
  if (!(p.kappa * p.theta > 0 && p.sigma > kLeastSigma && std::abs(p.rho) < kLargestCorrelation &&
        p.eta1 > 0))
    return {};
  const double unexplained = 1 - p.rho * p.rho;
  const double constant = std::log(p.eta1 / (p.sigma * std::sqrt(unexplained))) - LogTwoPi();
  std::vector<double> terms;
  terms.reserve(steps_.size());
  for (const Step& step : steps_) {
    const double v = p.eta0 + p.eta1 * step.index;
    if (v <= 0) return {};
    const double price_shock = step.excess_return - (p.mu() - 0.5) * v * day_years_;
    const double variance_shock =
        (p.eta1 * (step.next_index - step.index) - p.kappa * (p.theta - v) * day_years_) / p.sigma;
    const double distance =
        price_shock * (price_shock - 2 * p.rho * variance_shock) + variance_shock * variance_shock;
    terms.push_back(constant - std::log(v * day_years_) -
                    distance / (2 * unexplained * v * day_years_));
  }
  return AddOptionTerms(p, terms) ? terms : std::vector<double>();
}

// Errors over vega are normal, with the variance that they show.
bool HestonSample::AddOptionTerms(const HestonParameters& p, std::vector<double>& terms) const {
  if (options_ == 0) return true;
  if (p.RiskNeutral().reversion > kLargestReversion ||
      p.RiskNeutral().reversion < kLeastReversion || p.sigma > kLargestSigma)
    return false;
  std::vector<double> squares(terms.size());
  std::vector<double> counts(terms.size());
  double total = 0;
  for (const auto& [years, expiries] : by_maturity_) {
    const auto variance_of = [&](const Options& options) {
      return p.eta0 + p.eta1 * steps_[options.step].index;
    };
    HestonPricer pricer(p.RiskNeutral(), years,
                        variance_of(std::ranges::max(expiries, {}, variance_of)), kPriceTolerance);
    for (const Options& options : expiries) {
      const std::vector<double> prices = pricer.Prices(variance_of(options), options.ks);
      for (std::size_t i = 0; i < prices.size(); ++i) {
        const double square = std::pow((options.prices[i] - prices[i]) / options.vegas[i], 2);
        squares[options.step] += square;
        ++counts[options.step];
        total += square;
      }
    }
  }
  const double variance = total / static_cast<double>(options_);
  for (std::size_t t = 0; t < terms.size(); ++t)
    terms[t] -= (counts[t] * (LogTwoPi() + std::log(variance)) + squares[t] / variance) / 2;
  return true;
}

HestonParameters HestonSample::Guess() const {
  double realized = 0;
  double implied = 0;
  double moves = 0;
  for (const Step& step : steps_) {
    realized += step.excess_return * step.excess_return / day_years_;
    implied += step.index;
    moves += std::pow(step.next_index - step.index, 2) / step.index / day_years_;
  }
  const auto count = static_cast<double>(steps_.size());
  // Options outweigh returns in the likelihood, so with them the guess is on their terms: variance
  // near the index squared, rising with maturity, and a steep smile.
  const bool is_joint = options_ > 0;
  const double eta1 = is_joint ? 0.8 : realized / implied;
  return {.gamma = 0,
          .xi = 0,
          .kappa = is_joint ? 2.0 : 4.0,
          .theta = (is_joint ? 1.5 * implied : realized) / count,
          .sigma = std::sqrt(eta1 * moves / count),
          .rho = is_joint ? -0.7 : -0.3,
          .eta0 = 0,
          .eta1 = eta1};
}

}  // namespace volmon
