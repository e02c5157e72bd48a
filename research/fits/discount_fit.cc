#include "research/fits/discount_fit.h"

#include <algorithm>
#include <cmath>

#include <Eigen/Eigenvalues>

#include "base/error.h"
#include "research/history/swap_returns.h"

namespace volmon {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kMostMonths = 12;
constexpr std::size_t kFewestVarMonths = 60;
// In an observation, log realized variance and the default spread come before the swaps.
constexpr int kBeforeSwaps = 2;
// A default spread stands for a month end that is no later than this after it.
constexpr std::chrono::days kOldestSpread{31};

// The longest maturity that nine in ten of the month ends with a one-month swap also have.
int LongestMaturity(std::span<const MonthEnd> ends) {
  int months = 0;
  const auto with = [&](int wanted) {
    return std::ranges::count_if(
        ends, [&](const MonthEnd& end) { return end.Swap(1) && end.Swap(wanted); });
  };
  while (months < kMostMonths && with(months + 1) > 0 && 10 * with(months + 1) >= 9 * with(1))
    ++months;
  return months;
}

// The regression under his table 1.2.
std::optional<double> RhoOf(std::span<const MonthEnd> ends, int months) {
  if (months == 1) return 0;
  const DailyValues returns = VarianceSwapReturns(ends, months, Dealing::kLongAtMids);
  std::vector<double> y;
  std::vector<double> x;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (!returns.contains(ends[i].date)) continue;
    const double realized = std::log(*ends[i + 1].realized);
    y.push_back(std::log1p(returns.at(ends[i].date)) - realized +
                std::log(ends[i].Swap(months)->variance.value));
    x.push_back(std::log(ends[i + 1].Swap(months - 1)->variance.value) - realized);
  }
  const std::optional<Regression> fit =
      y.size() < kFewestVarMonths / 2 ? std::nullopt : Regress(y, {x}, 0);
  return fit ? std::optional(fit->coefficients[1]) : std::nullopt;
}

void Predict(std::span<const MonthEnd> ends, int months, DiscountFit& fit) {
  std::map<int, DailyValues> returns;
  for (int left = 1; left <= months; ++left)
    returns[left] = VarianceSwapReturns(ends, left, Dealing::kLongAtMids);
  std::vector<double> rates;
  std::vector<double> variances;
  std::vector<double> log_returns;
  for (std::size_t t = 0; t + months < ends.size(); ++t) {
    double variance = 0;
    double log_return = 0;
    double weight = 1;
    int i = 0;
    for (; i < months && returns[months - i].contains(ends[t + i].date); ++i) {
      const double rho = fit.maturities[months - i].rho;
      variance += weight * (1 - rho) * std::log(*ends[t + i + 1].realized);
      log_return += weight * std::log1p(returns[months - i].at(ends[t + i].date));
      weight *= rho;
    }
    if (i < months) continue;
    rates.push_back(std::log(ends[t].Swap(months)->variance.value));
    variances.push_back(variance);
    log_returns.push_back(log_return);
  }
  if (rates.size() < kFewestVarMonths / 2) return;
  fit.maturities[months].variance = Regress(variances, {rates}, months);
  fit.maturities[months].returns = Regress(log_returns, {rates}, months);
}

// What the engine can see at a month's end, in the order of DiscountParameters' weights.
std::optional<VectorXd> Observe(const MonthEnd& end, int longest, const DailyValues& spreads) {
  const auto after = spreads.upper_bound(end.date);
  const bool has_spread =
      after != spreads.begin() && end.date - std::prev(after)->first <= kOldestSpread;
  if (!end.realized || !end.Swap(1) || !end.Swap(longest) || (!spreads.empty() && !has_spread))
    return std::nullopt;
  VectorXd x(kBeforeSwaps + longest);
  x.head(kBeforeSwaps) << std::log(12 * *end.realized), has_spread ? std::prev(after)->second : 0;
  for (int months = 1; months <= longest; ++months)
    x(kBeforeSwaps + months - 1) =
        std::log(end.Swap(months)->variance.Over(end.Swap(months)->years).value);
  return x;
}

// From demeaned observations to his (1.14). The components have unit variance, and rise with the
// level and the slope.
MatrixXd StateMap(const MatrixXd& centred, bool has_spread) {
  const Eigen::Index longest = centred.cols() - kBeforeSwaps;
  const MatrixXd swaps = centred.rightCols(longest);
  const Eigen::SelfAdjointEigenSolver<MatrixXd> components(swaps.transpose() * swaps /
                                                           static_cast<double>(swaps.rows() - 1));
  MatrixXd map = MatrixXd::Zero(has_spread ? 4 : 3, centred.cols());
  map(0, 0) = 1;
  for (const Eigen::Index i : {1, 2}) {
    const VectorXd direction = components.eigenvectors().col(longest - i);
    const double sense = i == 1 ? direction.sum() : direction(longest - 1) - direction(0);
    map.row(i).tail(longest) =
        std::copysign(1 / std::sqrt(components.eigenvalues()(longest - i)), sense) * direction;
  }
  if (has_spread) map(3, 1) = 1;
  return map;
}

// `months` has each row's place among the month ends.
MatrixXd FitVar(const MatrixXd& states, const std::vector<std::size_t>& months, DiscountFit& fit) {
  const Eigen::Index size = states.cols();
  std::vector<std::vector<double>> before(size);
  std::vector<std::vector<double>> after(size);
  for (Eigen::Index row = 1; row < states.rows(); ++row) {
    for (Eigen::Index i = 0; months[row] == months[row - 1] + 1 && i < size; ++i) {
      before[i].push_back(states(row - 1, i));
      after[i].push_back(states(row, i));
    }
  }
  MatrixXd b(size, size);
  for (Eigen::Index i = 0; i < size; ++i) {
    const std::optional<Regression> equation = Regress(after[i], before, 0);
    if (!equation)
      throw Error(
          "the VAR cannot be fitted: the swap curve or the default spread does not vary enough");
    fit.var.push_back(*equation);
    b.row(i) = VectorXd::Map(&equation->coefficients[1], size);
  }
  return b;
}

// His (1.15), without the state.
Eigen::RowVectorXd ExpectationRow(const MatrixXd& b, int months, const DiscountFit& fit) {
  Eigen::RowVectorXd sum = Eigen::RowVectorXd::Zero(b.cols());
  Eigen::RowVectorXd ahead = b.row(0);
  for (double weight = 1; months > 0; --months) {
    const double rho = fit.maturities.at(months).rho;
    sum += weight * (1 - rho) * ahead;
    weight *= rho;
    ahead = ahead * b;
  }
  return sum;
}

void Decompose(const VectorXd& rates, const VectorXd& expected, DiscountMaturity& maturity) {
  const VectorXd discount = expected - rates;
  const auto covariance = [](const VectorXd& a, const VectorXd& b) {
    return Covariance({a.data(), a.data() + a.size()}, {b.data(), b.data() + b.size()});
  };
  maturity.spread = covariance(rates, rates);
  maturity.from_expectations = covariance(expected, expected) / maturity.spread;
  maturity.from_discount = covariance(discount, discount) / maturity.spread;
  maturity.from_both = -2 * covariance(expected, discount) / maturity.spread;
}

}  // namespace

DiscountFit FitDiscountRates(std::span<const MonthEnd> ends, const DailyValues& default_spread) {
  const int longest = LongestMaturity(ends);
  std::vector<std::size_t> months;
  MatrixXd x(ends.size(), kBeforeSwaps + longest);
  for (std::size_t i = 0; longest >= 3 && i < ends.size(); ++i) {
    const std::optional<VectorXd> observation = Observe(ends[i], longest, default_spread);
    if (!observation) continue;
    x.row(std::ssize(months)) = *observation;
    months.push_back(i);
  }
  if (months.size() < kFewestVarMonths) {
    throw Error(
        "too little data: {} month ends have closes{} and swaps from 1 to 3 months or more, but "
        "the fit needs {}",
        months.size(), default_spread.empty() ? "" : ", the default spread", kFewestVarMonths);
  }
  x.conservativeResize(std::ssize(months), Eigen::NoChange);
  const Eigen::RowVectorXd mean = x.colwise().mean();
  const MatrixXd centred = x.rowwise() - mean;
  const MatrixXd map = StateMap(centred, !default_spread.empty());

  DiscountFit fit{.last_spread = x(x.rows() - 1, 1)};
  const MatrixXd b = FitVar(centred * map.transpose(), months, fit);
  for (int maturity = 1; maturity <= kMostMonths; ++maturity) {
    const std::optional<double> rho = RhoOf(ends, maturity);
    if (!rho) break;
    DiscountMaturity& own = fit.maturities[maturity];
    own = {.rho = *rho};
    Predict(ends, maturity, fit);
    if (maturity > longest) continue;
    const VectorXd weights = (ExpectationRow(b, maturity, fit) * map).transpose();
    own.weights = {mean(0) - mean.dot(weights)};
    own.weights.insert(own.weights.end(), weights.begin(), weights.end());
    const VectorXd expected = (centred * weights).array() + mean(0);
    const VectorXd rates = x.col(kBeforeSwaps + maturity - 1);
    Decompose(rates, expected, own);
    for (Eigen::Index row = 0; row < x.rows(); ++row) {
      own.expected[ends[months[row]].date] = expected(row);
      own.discount[ends[months[row]].date] = expected(row) - rates(row);
    }
  }
  return fit;
}

}  // namespace volmon
