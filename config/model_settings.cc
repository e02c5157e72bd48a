#include "config/model_settings.h"

#include <array>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

constexpr std::array kForms{"scaled", "bivariate", "nig"};

std::vector<double> Numbers(Text value) {
  std::vector<double> numbers;
  for (const std::string& item : ListValue(value))
    numbers.push_back(NumberValue(item, -1e30, 1e30));
  return numbers;
}

HarSpec& Forecast(Target to) { return to.settings.engine.forecast; }
KernelParameters& Kernel(Target to) { return to.settings.engine.models.kernel; }
HestonParameters& Heston(Target to) { return to.settings.engine.models.heston; }

TwoFactorParameters& Curve(Target to) { return to.settings.engine.models.two_factor; }

int MonthsOf(Target to, int most) {
  if (!to.name.ends_with('m'))
    throw Error("'{}' is not a horizon in months, such as 6m", Printable(to.name));
  return static_cast<int>(IntegerValue(to.name.substr(0, to.name.size() - 1), 1, most));
}

ReturnModel& SkewT(Target to) {
  return to.settings.engine.models.return_models.by_months[MonthsOf(to, 120)];
}

void SetDiscountWeights(Target to, Text value) {
  const std::vector<double> weights = Numbers(value);
  if (weights.size() < 4 || weights.size() > 21)
    throw Error("it takes 4 to 21 numbers, as `volmon fit curve` writes them");
  to.settings.engine.models.discount.weights[MonthsOf(to, 18)] = weights;
}

void SetLags(Target to, Text value) {
  std::set<int> lags;
  for (const std::string& item : ListValue(value))
    lags.insert(static_cast<int>(IntegerValue(item, 1, 756)));
  if (lags.empty() || lags.size() > HarSpec::kMaxLags)
    throw Error("it takes one to {} lags", HarSpec::kMaxLags);
  Forecast(to).lags.assign(lags.begin(), lags.end());
}

void SetIndexProcess(Target to, Text value) {
  const std::vector<double> n = Numbers(value);
  if (n.size() != 5)
    throw Error("it takes five numbers: mean, persistence, linear, square and noise");
  SkewT(to).index = {n[0], n[1], n[2], n[3], n[4]};
}

// clang-format off
constexpr auto kModelSettings = std::to_array<SettingInfo>({
    {"forecast.lags", "1, 5, 21", "The spans of past days whose means the forecast regresses on", SetLags},
    {"forecast.horizon", "21", "Trading days ahead that it forecasts",
     [](Target to, Text v) { Forecast(to).horizon = static_cast<int>(IntegerValue(v, 1, 756)); }},
    {"forecast.form", "roots", "What it regresses: levels, roots or logs of variance",
     [](Target to, Text v) { Forecast(to).form = static_cast<HarForm>(ChoiceValue(v, {"levels", "roots", "logs"})); }},
    {"forecast.extra", "none", "One more term: none, quarticity (HARQ), semivariance, or implied (the swap rate)",
     [](Target to, Text v) {
       Forecast(to).extra = static_cast<HarExtra>(ChoiceValue(v, {"none", "quarticity", "semivariance", "implied"}));
     }},
    {"forecast.coefficients", "", "Coefficients to use until the history has 500 rows of its own",
     [](Target to, Text v) { Forecast(to).borrowed = Numbers(v); }},
    {"surface.method", "auto", "market, svi, or auto: the market fit unless the chain is sparse",
     [](Target to, Text v) {
       to.settings.engine.models.surface = static_cast<SurfaceMethod>(ChoiceValue(v, {"auto", "market", "svi"}));
     }},

    {"kernel.form", "scaled", "The projected kernel's specification: scaled, bivariate or nig",
     [](Target to, Text v) { Kernel(to).form = KernelFormValue(v); }},
    {"kernel.b", "0.976", "The power of volatility that scales returns, in the scaled form",
     [](Target to, Text v) { Kernel(to).b = NumberValue(v, -5, 5); }},
    {"kernel.c", "-0.067, 0.1", "Its coefficients, from the first power up",
     [](Target to, Text v) { Kernel(to).c = Numbers(v); }},
    {"kernel.degree", "3", "The highest power of volatility, in the bivariate form",
     [](Target to, Text v) { Kernel(to).degree = static_cast<int>(IntegerValue(v, 0, 5)); }},
    {"kernel.calm", "0.026", "The monthly volatility of a calm month, as a decimal",
     [](Target to, Text v) { Kernel(to).calm = NumberValue(v, 0.001, 1); }},
    {"kernel.stressed", "0.064", "That of a stressed month",
     [](Target to, Text v) { Kernel(to).stressed = NumberValue(v, 0.001, 1); }},
    {"kernel.estimated_on", "SPX", "The underlying that these belong to; on others, readings say so",
     [](Target to, Text v) { Kernel(to).estimated_on = Symbol(v); }},

    {"skewt.NAME.mu", "", "The mean return over a horizon; the engine uses 1m, 5m, 6m, 11m and 12m",
     [](Target to, Text v) { SkewT(to).mu = NumberValue(v, -0.9, 100); }},
    {"skewt.NAME.alpha", "", "Its deviation is alpha + beta times the index scaled to the horizon",
     [](Target to, Text v) { SkewT(to).alpha = NumberValue(v, -10, 10); }},
    {"skewt.NAME.beta", "", "See alpha",
     [](Target to, Text v) { SkewT(to).beta = NumberValue(v, -10, 10); }},
    {"skewt.NAME.xi", "", "Its skew: under 1 is to the left",
     [](Target to, Text v) { SkewT(to).xi = NumberValue(v, 0.05, 20); }},
    {"skewt.NAME.nu", "", "Its degrees of freedom",
     [](Target to, Text v) { SkewT(to).nu = NumberValue(v, 2.01, 1000); }},
    {"skewt.NAME.index", "", "How the index moves over the horizon, for the forward kernels", SetIndexProcess},
    {"skewt.estimated_on", "SPX", "The underlying that these belong to",
     [](Target to, Text v) { to.settings.engine.models.return_models.estimated_on = Symbol(v); }},

    {"heston.gamma", "1.3929", "Aversion to falls",
     [](Target to, Text v) { Heston(to).gamma = NumberValue(v, -100, 100); }},
    {"heston.xi", "1.9474", "Aversion to variance",
     [](Target to, Text v) { Heston(to).xi = NumberValue(v, -100, 100); }},
    {"heston.kappa", "2.9252", "The speed at which variance reverts, a year",
     [](Target to, Text v) { Heston(to).kappa = NumberValue(v, 1e-3, 1000); }},
    {"heston.theta", "0.0334", "Long-run variance, as a decimal",
     [](Target to, Text v) { Heston(to).theta = NumberValue(v, 1e-4, 10); }},
    {"heston.sigma", "0.7274", "The volatility of variance",
     [](Target to, Text v) { Heston(to).sigma = NumberValue(v, 0.01, 20); }},
    {"heston.rho", "-0.7711", "The correlation of variance with returns",
     [](Target to, Text v) { Heston(to).rho = NumberValue(v, -0.999, 0.999); }},
    {"heston.eta0", "-0.0047", "Spot variance is eta0 + eta1 times the index squared, as decimals",
     [](Target to, Text v) { Heston(to).eta0 = NumberValue(v, -10, 10); }},
    {"heston.eta1", "0.8881", "See eta0",
     [](Target to, Text v) { Heston(to).eta1 = NumberValue(v, 0, 100); }},
    {"heston.estimated_on", "SPX", "The underlying that these belong to",
     [](Target to, Text v) { Heston(to).estimated_on = Symbol(v); }},
    {"curve.rho_s", "0.84", "The two-factor curve: risk-neutral monthly persistence of the short factor",
     [](Target to, Text v) { Curve(to).rho_s = NumberValue(v, -1, 1); }},
    {"curve.rho_l", "0.99", "That of the long factor",
     [](Target to, Text v) { Curve(to).rho_l = NumberValue(v, -2, 2); }},
    {"curve.v", "0.99", "The long factor's drift, in monthly percent squared",
     [](Target to, Text v) { Curve(to).v = NumberValue(v, 0, 1e6); }},
    {"curve.estimated_on", "SPX", "The underlying that these and the discount weights belong to",
     [](Target to, Text v) { Curve(to).estimated_on = Symbol(v); }},
    {"curve.default_spread", "0", "Baa less Aaa yields now, in percent, for weights that were fitted with them",
     [](Target to, Text v) { to.settings.engine.models.discount.default_spread = NumberValue(v, -100, 100); }},
    {"discount.NAME.weights", "", "For a maturity such as 3m, the VAR's expected log variance, from `volmon fit curve`", SetDiscountWeights},
});
// clang-format on

}  // namespace

std::span<const SettingInfo> ModelSettings() { return kModelSettings; }

void CheckModelSettings(const EngineOptions& options) {
  if (const char* fault = options.models.kernel.Fault()) throw Error("kernel.c: {}", fault);
  const HarSpec& forecast = options.forecast;
  if (!forecast.borrowed.empty() && forecast.borrowed.size() != forecast.terms()) {
    throw Error("forecast.coefficients: these lags and terms take {} numbers", forecast.terms());
  }
}

KernelForm KernelFormValue(std::string_view text) {
  return static_cast<KernelForm>(ChoiceValue(text, {kForms[0], kForms[1], kForms[2]}));
}

std::string_view NameOf(KernelForm form) { return kForms.at(static_cast<std::size_t>(form)); }

}  // namespace volmon
