#include "config/model_settings.h"

#include <set>

#include "base/error.h"
#include "base/text.h"
#include "config/notation.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

constexpr int kMostForecastDays = 756;  // Three years of trading days.
constexpr int kMostReturnMonths = 120;
constexpr int kMostSwapMonths = 18;

ModelOptions& Models(Target to) { return to.settings.engine.models; }
HarSpec& Forecast(Target to) { return to.settings.engine.forecast; }

int MonthsOf(Target to, int most) {
  if (!to.name.ends_with('m'))
    throw Error("'{}' is not a horizon in months, such as 6m", Printable(to.name));
  return static_cast<int>(IntegerValue(to.name.substr(0, to.name.size() - 1), 1, most));
}

ReturnModel& SkewT(Target to) {
  return Models(to).return_models.by_months[MonthsOf(to, kMostReturnMonths)];
}

Choices<KernelForm> KernelForms() {
  return {{"scaled", KernelForm::kScaled},
          {"bivariate", KernelForm::kBivariate},
          {"nig", KernelForm::kNig}};
}

Notation<std::vector<double>> AsDiscountWeights() {
  const auto read = [](Text text) {
    // The constant, realized variance and the default spread come before the swaps' weights.
    constexpr std::size_t kBeforeSwaps = 3;
    std::vector<double> weights = AsNumbers().read(text);
    if (weights.size() <= kBeforeSwaps || weights.size() > kBeforeSwaps + kMostSwapMonths)
      throw Error("it takes 4 to 21 numbers, as `volmon fit curve` writes them");
    return weights;
  };
  return {.read = read, .write = AsNumbers().write};
}

Notation<std::vector<int>> AsLags() {
  const auto read = [](Text text) {
    std::set<int> lags;
    for (const std::string& item : ListValue(text))
      lags.insert(static_cast<int>(IntegerValue(item, 1, kMostForecastDays)));
    if (lags.empty() || lags.size() > HarSpec::kMaxLags)
      throw Error("it takes one to {} lags", HarSpec::kMaxLags);
    return std::vector<int>(lags.begin(), lags.end());
  };
  return {.read = read, .write = ListText<std::vector<int>>};
}

Notation<IndexProcess> AsIndexProcess() {
  const auto read = [](Text text) {
    const std::vector<double> n = AsNumbers().read(text);
    if (n.size() != 5)
      throw Error("it takes five numbers: mean, persistence, linear, square and noise");
    return IndexProcess{
        .mean = n[0], .persistence = n[1], .linear = n[2], .square = n[3], .noise = n[4]};
  };
  const auto write = [](const IndexProcess& p) {
    return ListText(std::vector{p.mean, p.persistence, p.linear, p.square, p.noise});
  };
  return {.read = read, .write = write};
}

}  // namespace

// clang-format off
std::vector<SettingInfo> ModelSettings() {
  return {
    Setting("forecast.lags", "The spans of past days whose means the forecast regresses on",
        [](Target to) -> auto& { return Forecast(to).lags; }, AsLags()),
    Setting("forecast.horizon", "Trading days ahead that it forecasts",
        [](Target to) -> auto& { return Forecast(to).horizon; }, AsInteger(1, kMostForecastDays)),
    Setting("forecast.form", "What it regresses: levels, roots or logs of variance",
        [](Target to) -> auto& { return Forecast(to).form; },
        AsChoice(ChoicesOf({HarForm::kLevels, HarForm::kRoots, HarForm::kLogs}))),
    Setting("forecast.extra", "One more term: none, quarticity (HARQ), semivariance, or implied (the swap rate)",
        [](Target to) -> auto& { return Forecast(to).extra; },
        AsChoice(ChoicesOf({HarExtra::kNone, HarExtra::kQuarticity, HarExtra::kSemivariance, HarExtra::kImplied}))),
    Setting("forecast.coefficients", "Coefficients to use until the history has 500 rows of its own",
        [](Target to) -> auto& { return Forecast(to).borrowed; }, AsNumbers()),
    Setting("surface.method", "market, svi, or auto: the market fit unless the chain is sparse",
        [](Target to) -> auto& { return Models(to).surface; },
        AsChoice<SurfaceMethod>({{"auto", SurfaceMethod::kAuto}, {"market", SurfaceMethod::kMarket}, {"svi", SurfaceMethod::kSvi}})),

    Setting("kernel.form", "The projected kernel's specification: scaled, bivariate or nig",
        [](Target to) -> auto& { return Models(to).kernel.form; }, AsChoice(KernelForms())),
    Setting("kernel.b", "The power of volatility that scales returns, in the scaled form",
        [](Target to) -> auto& { return Models(to).kernel.b; }, AsNumber(-5, 5)),
    Setting("kernel.c", "Its coefficients, from the first power up",
        [](Target to) -> auto& { return Models(to).kernel.c; }, AsNumbers()),
    Setting("kernel.degree", "The highest power of volatility, in the bivariate form",
        [](Target to) -> auto& { return Models(to).kernel.degree; }, AsInteger(0, 5)),
    Setting("kernel.calm", "The monthly volatility of a calm month, as a decimal",
        [](Target to) -> auto& { return Models(to).kernel.calm; }, AsNumber(0.001, 1)),
    Setting("kernel.stressed", "That of a stressed month",
        [](Target to) -> auto& { return Models(to).kernel.stressed; }, AsNumber(0.001, 1)),
    Setting("kernel.estimated_on", "The underlying that these belong to; on others, readings say so",
        [](Target to) -> auto& { return Models(to).kernel.estimated_on; }, AsSymbol()),

    Setting("skewt.NAME.mu", "The mean return over a horizon; the engine uses 1m, 5m, 6m, 11m and 12m",
        [](Target to) -> auto& { return SkewT(to).mu; }, AsNumber(-0.9, 100)),
    Setting("skewt.NAME.alpha", "Its deviation is alpha + beta times the index scaled to the horizon",
        [](Target to) -> auto& { return SkewT(to).alpha; }, AsNumber(-10, 10)),
    Setting("skewt.NAME.beta", "See alpha",
        [](Target to) -> auto& { return SkewT(to).beta; }, AsNumber(-10, 10)),
    Setting("skewt.NAME.xi", "Its skew: under 1 is to the left",
        [](Target to) -> auto& { return SkewT(to).xi; }, AsNumber(0.05, 20)),
    Setting("skewt.NAME.nu", "Its degrees of freedom",
        [](Target to) -> auto& { return SkewT(to).nu; }, AsNumber(2.01, 1000)),
    Setting("skewt.NAME.index", "How the index moves over the horizon, for the forward kernels",
        [](Target to) -> auto& { return SkewT(to).index; }, AsIndexProcess()),
    Setting("skewt.estimated_on", "The underlying that these belong to",
        [](Target to) -> auto& { return Models(to).return_models.estimated_on; }, AsSymbol()),

    Setting("heston.gamma", "Aversion to falls",
        [](Target to) -> auto& { return Models(to).heston.gamma; }, AsNumber(-100, 100)),
    Setting("heston.xi", "Aversion to variance",
        [](Target to) -> auto& { return Models(to).heston.xi; }, AsNumber(-100, 100)),
    Setting("heston.kappa", "The speed at which variance reverts, a year",
        [](Target to) -> auto& { return Models(to).heston.kappa; }, AsNumber(1e-3, 1000)),
    Setting("heston.theta", "Long-run variance, as a decimal",
        [](Target to) -> auto& { return Models(to).heston.theta; }, AsNumber(1e-4, 10)),
    Setting("heston.sigma", "The volatility of variance",
        [](Target to) -> auto& { return Models(to).heston.sigma; }, AsNumber(0.01, 20)),
    Setting("heston.rho", "The correlation of variance with returns",
        [](Target to) -> auto& { return Models(to).heston.rho; }, AsNumber(-0.999, 0.999)),
    Setting("heston.eta0", "Spot variance is eta0 + eta1 times the index squared, as decimals",
        [](Target to) -> auto& { return Models(to).heston.eta0; }, AsNumber(-10, 10)),
    Setting("heston.eta1", "See eta0",
        [](Target to) -> auto& { return Models(to).heston.eta1; }, AsNumber(0, 100)),
    Setting("heston.estimated_on", "The underlying that these belong to",
        [](Target to) -> auto& { return Models(to).heston.estimated_on; }, AsSymbol()),

    Setting("curve.rho_s", "The two-factor curve: risk-neutral monthly persistence of the short factor",
        [](Target to) -> auto& { return Models(to).two_factor.rho_s; }, AsNumber(-1, 1)),
    Setting("curve.rho_l", "That of the long factor",
        [](Target to) -> auto& { return Models(to).two_factor.rho_l; }, AsNumber(-2, 2)),
    Setting("curve.v", "The long factor's drift, in monthly percent squared",
        [](Target to) -> auto& { return Models(to).two_factor.v; }, AsNumber(0, 1e6)),
    Setting("curve.estimated_on", "The underlying that these and the discount weights belong to",
        [](Target to) -> auto& { return Models(to).two_factor.estimated_on; }, AsSymbol()),
    Setting("curve.default_spread", "Baa less Aaa yields now, in percent, for weights that were fitted with them",
        [](Target to) -> auto& { return Models(to).discount.default_spread; }, AsNumber(-100, 100)),
    Setting("discount.NAME.weights", "For a maturity such as 3m, the VAR's expected log variance, from `volmon fit curve`",
        [](Target to) -> auto& { return Models(to).discount.weights[MonthsOf(to, kMostSwapMonths)]; },
        AsDiscountWeights()),
  };
}
// clang-format on

void CheckModelSettings(const EngineOptions& options) {
  if (const char* fault = options.models.kernel.Fault()) throw Error("kernel.c: {}", fault);
  const HarSpec& forecast = options.forecast;
  if (!forecast.borrowed.empty() && forecast.borrowed.size() != forecast.terms()) {
    throw Error("forecast.coefficients: these lags and terms take {} numbers", forecast.terms());
  }
}

KernelForm KernelFormValue(std::string_view text) { return ChoiceValue(text, KernelForms()); }

std::string_view NameOf(KernelForm form) { return WordOf(form, KernelForms()); }

}  // namespace volmon
