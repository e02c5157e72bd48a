#include <array>
#include <random>

#include <gtest/gtest.h>

#include "engine/surface/implied_volatility.h"
#include "feeds/simulator/bates.h"
#include "research/fits/heston_fit.h"
#include "research/fits/kernel_fit.h"
#include "research/fits/return_model_fit.h"
#include "tests/support/expect.h"
#include "tests/support/kernels.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

struct Simulated {
  DailyValues closes;
  DailyValues index;
  std::vector<OptionDay> days;
};

// Months on end, each with a lognormal risk-neutral law. Under a kernel of order 2 the physical log
// return is then normal, with the mean and variance below.
KernelSample MonthsUnder(const KernelParameters& truth, int months) {
  std::mt19937_64 random(2);
  std::normal_distribution<double> normal;
  Simulated market;
  Date date = On("1900-01-02");
  market.closes[date] = 100;
  for (int i = 0; i < months; ++i, date += Days(30)) {
    const double sigma = 0.04 * std::exp(0.45 * normal(random));
    const double s = 1.3 * sigma;
    const double scale = std::pow(sigma, truth.b);
    const double variance = 1 / (1 / (s * s) + 2 * truth.c[1] / (scale * scale));
    const double mean = variance * (-0.5 - truth.c[0] / scale);
    market.days.push_back(
        {.date = date, .sigma = sigma, .month = {{kMonthYears, 1, {{Part(1, 1, s)}}}}});
    market.closes[date + Days(30)] =
        market.closes[date] * std::exp(mean + std::sqrt(variance) * normal(random));
  }
  return MakeKernelSample(market.days, market.closes);
}

TEST(FitKernel, RecoversTheKernelThatMadeTheReturns) {
  const KernelFit fit = FitKernel(MonthsUnder({.b = 1, .c = {-0.2, 0.4}}, 3000), {});
  const KernelParameters& found = fit.maximum.parameters;
  EXPECT_NEAR(found.b, 1, 0.1);
  EXPECT_NEAR(found.Polynomial(0.04)[0] * 0.04, -0.2, 0.06);
  EXPECT_NEAR(found.Polynomial(0.04)[1] * 0.04 * 0.04, 0.4, 0.05);
  EXPECT_LT(fit.test->probability, 0.01);
}

TEST(FitKernel, DoesNotRejectATrueBOfZero) {
  EXPECT_GT(FitKernel(MonthsUnder({.b = 0, .c = {-4, 200}}, 1000), {}).test->probability, 0.05);
}

TEST(FitKernel, TheAlternativesFindTheSamePremium) {
  const KernelParameters truth{.b = 1, .c = {-0.2, 0.4}};
  const KernelSample sample = MonthsUnder(truth, 1000);
  for (const KernelFitOptions& options :
       {KernelFitOptions{.order = 4},
        KernelFitOptions{.form = KernelForm::kBivariate, .degree = 2}}) {
    EXPECT_NEAR(FitKernel(sample, options).equity_premium, MeanEquityPremium(sample, truth), 0.03);
  }
}

// A normal law whose variance is inverse Gaussian, drawn as Michael, Schucany and Haas (1976) do.
TEST(FitKernel, RecoversANormalInverseGaussianLaw) {
  const std::vector<double> truth{1.5, -0.6, 0.5, 1};
  const double mean = truth[3] / std::sqrt(truth[0] * truth[0] - truth[1] * truth[1]);
  std::mt19937_64 random(6);
  std::normal_distribution<double> normal;
  KernelSample sample = MonthsUnder({}, 6000);
  for (KernelObservation& day : sample.days) {
    const double w = mean * std::pow(normal(random) / truth[3], 2) / 2;
    const double root = mean * (1 + w - std::sqrt(w * (w + 2)));
    const double variance =
        std::bernoulli_distribution(mean / (mean + root))(random) ? root : mean * mean / root;
    day.log_return =
        day.sigma * (truth[2] + truth[1] * variance + std::sqrt(variance) * normal(random));
  }
  const std::vector<double> found =
      FitKernel(sample, {.form = KernelForm::kNig}).maximum.parameters.c;
  for (std::size_t i = 0; i < truth.size(); ++i) EXPECT_NEAR(found[i] / truth[i], 1, 0.2) << i;
}

TEST(FitKernel, TheBootstrapIsSeededAndBracketsTheEstimate) {
  const KernelSample sample = MonthsUnder({.b = 1, .c = {-0.2, 0.4}}, 400);
  const KernelFit fit = FitKernel(sample, {.resamples = 20, .seed = 7});
  const Interval b = fit.intervals.back();
  EXPECT_LT(b.low, fit.maximum.parameters.b);
  EXPECT_GT(b.high, fit.maximum.parameters.b);
  EXPECT_EQ(FitKernel(sample, {.resamples = 20, .seed = 7}).intervals.back().low, b.low);
  EXPECT_NE(FitKernel(sample, {.resamples = 20, .seed = 8}).intervals.back().low, b.low);
}

TEST(FitKernel, RefusesTooLittleData) {
  EXPECT_TRUE(Contains(ErrorOf([] { MonthsUnder({}, 50); }), "too little data: 50 of 50 days"));
}

// Each close follows from the one 21 days before it. `shock` has mean 0 and variance 1.
Simulated ReturnsUnder(const ReturnModel& truth, int days,
                       const std::function<double(std::mt19937_64&)>& shock) {
  std::mt19937_64 random(3);
  std::uniform_real_distribution<double> level(10, 40);
  Simulated market;
  for (Date date = On("1990-01-01"); days-- > 0; date += Days(1)) {
    market.index[date] = level(random);
    const double close = market.closes.try_emplace(date, 100).first->second;
    const double deviation = truth.alpha + truth.beta * market.index[date] / 100 / std::sqrt(12);
    market.closes[date + Days(21)] = close * (1 + truth.mu + deviation * shock(random));
  }
  return market;
}

TEST(FitSkewedT, RecoversTheLawThatMadeTheReturns) {
  const ReturnModel truth{0.006, -0.005, 0.8, 0.7, 8};
  const SkewedT law(truth.xi, truth.nu);
  const Simulated market = ReturnsUnder(truth, 8000, [&](std::mt19937_64& random) {
    return law.Quantile(std::uniform_real_distribution<double>(1e-9, 1)(random));
  });
  const ReturnModelFit fit = FitReturnModel(market.closes, market.index, 1);
  EXPECT_NEAR(fit.model.mu, truth.mu, 0.0015);
  EXPECT_NEAR(fit.model.alpha, truth.alpha, 0.003);
  EXPECT_NEAR(fit.model.beta, truth.beta, 0.06);
  EXPECT_NEAR(fit.model.xi, truth.xi, 0.035);
  EXPECT_NEAR(fit.model.nu, truth.nu, 2);
}

TEST(FitSkewedT, RefusesTooLittleDataAndALawItCannotReach) {
  const auto uniform = [](std::mt19937_64& random) {
    return std::uniform_real_distribution<double>(-1.73, 1.73)(random);
  };
  const Simulated market = ReturnsUnder({0, 0, 0.8}, 1000, uniform);
  EXPECT_TRUE(Contains(ErrorOf([&] { FitReturnModel(market.closes, market.index, 12); }),
                       "too little data"));
  EXPECT_TRUE(Contains(ErrorOf([&] { FitReturnModel(market.closes, market.index, 1); }),
                       "did not converge"));
}

HestonParameters HestonTruth() { return {2, 3, 4, 0.05, 0.3, -0.7, -0.004, 0.85}; }

// Daily steps, and every 50th day options that the simulator's own pricer values, with 1% of noise.
Simulated DaysUnder(const HestonParameters& p, int days) {
  constexpr double kDay = 1 / 252.0;
  std::mt19937_64 random(4);
  std::normal_distribution<double> normal;
  const double reversion = p.kappa + p.lambda();
  const Bates risk_neutral{reversion, p.kappa * p.theta / reversion, p.sigma, p.rho};
  Simulated market;
  double close = 100;
  double v = p.theta;
  for (Date date = On("1990-01-01"); days-- > 0; date += Days(1)) {
    market.closes[date] = close;
    market.index[date] = 100 * std::sqrt((v - p.eta0) / p.eta1);
    if (days % 50 == 0) market.days.push_back({.date = date});
    for (const double years : {60 / 365.0, 300 / 365.0}) {
      if (days % 50 != 0) break;
      const BatesPricer pricer(risk_neutral, v, years);
      SmileQuotes smile{.forward = 5000, .atm_total_volatility = std::sqrt(v * years)};
      for (const double k : {-0.08, -0.03, 0.01, 0.05}) {
        const double price =
            (pricer.Call(k) + std::min(std::expm1(k), 0.0)) * (1 + 0.01 * normal(random));
        const double total = ImplyVolatilities(std::array{OptionPrice{k, price}}).front().total;
        smile.quotes.push_back({k, price, price, total});
      }
      market.days.back().smiles.push_back({years, smile});
    }
    const double shock = normal(random);
    const double other = p.rho * shock + std::sqrt(1 - p.rho * p.rho) * normal(random);
    close *= std::exp((p.mu() - 0.5) * v * kDay + std::sqrt(v * kDay) * shock);
    v += p.kappa * (p.theta - v) * kDay + p.sigma * std::sqrt(v * kDay) * other;
  }
  return market;
}

// Each is within three standard errors, and those are small enough for that to mean something.
void ExpectRecovered(const HestonFit& fit, std::string_view name, double HestonParameters::*field,
                     double largest_error) {
  const double error = fit.standard_errors.at(name);
  EXPECT_LT(error, largest_error) << name;
  EXPECT_NEAR(fit.parameters.*field, HestonTruth().*field, 3 * error) << name;
}

TEST(FitHeston, RecoversTheDynamicsFromReturns) {
  const Simulated market = DaysUnder(HestonTruth(), 8000);
  const HestonFit fit = FitHeston({market.closes, market.index, nullptr, 252}, Restriction::kNone);
  ExpectRecovered(fit, "kappa", &HestonParameters::kappa, 0.6);
  ExpectRecovered(fit, "theta", &HestonParameters::theta, 0.005);
  ExpectRecovered(fit, "sigma", &HestonParameters::sigma, 0.01);
  ExpectRecovered(fit, "rho", &HestonParameters::rho, 0.01);
  ExpectRecovered(fit, "eta0", &HestonParameters::eta0, 0.002);
  ExpectRecovered(fit, "eta1", &HestonParameters::eta1, 0.04);
}

TEST(FitHeston, RecoversTheKernelFromOptionsAndRejectsAFalseRestriction) {
  const Simulated market = DaysUnder(HestonTruth(), 8000);
  HestonSample sample(market.closes, market.index, nullptr, 252);
  sample.AddOptions(market.days);
  const HestonFit fit = FitHeston(sample, Restriction::kNone);
  ExpectRecovered(fit, "gamma", &HestonParameters::gamma, 1.5);
  ExpectRecovered(fit, "xi", &HestonParameters::xi, 6);
  ExpectRecovered(fit, "sigma", &HestonParameters::sigma, 0.005);
  EXPECT_NEAR(fit.parameters.RiskNeutral().reversion, HestonTruth().RiskNeutral().reversion, 0.05);

  const HestonFit neutral = FitHeston(sample, Restriction::kGammaAndXi);
  EXPECT_EQ(neutral.parameters.lambda(), 0);
  EXPECT_LT(*neutral.probability, 0.05);
  EXPECT_NEAR(FitHeston(sample, Restriction::kEta).parameters.eta(), 0, 1e-12);
}

TEST(FitHeston, RefusesTooLittleData) {
  const Simulated market = DaysUnder(HestonTruth(), 60);
  const HestonSample sample(market.closes, market.index, nullptr, 252);
  EXPECT_TRUE(Contains(ErrorOf([&] { FitHeston(sample, Restriction::kNone); }), "too little data"));
}

}  // namespace
}  // namespace volmon
