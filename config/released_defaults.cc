#include "config/released_defaults.h"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

namespace volmon {
namespace {

// A later setting joins these with the value under which the engine behaves as it did without it.
constexpr auto kReleasedDefaults = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"engine.model_cadence", "1s"},
    {"engine.stale_after", "15m"},
    {"engine.underlyings", ""},
    {"engine.max_ahead", "1m"},
    {"engine.conflate_after", "250ms"},
    {"forecast.lags", "1, 5, 21"},
    {"forecast.horizon", "21"},
    {"forecast.form", "roots"},
    {"forecast.extra", "none"},
    {"forecast.coefficients", ""},
    {"surface.method", "auto"},
    {"kernel.form", "scaled"},
    {"kernel.b", "0.976"},
    {"kernel.c", "-0.067, 0.1"},
    {"kernel.degree", "3"},
    {"kernel.calm", "0.026"},
    {"kernel.stressed", "0.064"},
    {"kernel.estimated_on", "SPX"},
    {"skewt.estimated_on", "SPX"},
    {"heston.gamma", "1.3929"},
    {"heston.xi", "1.9474"},
    {"heston.kappa", "2.9252"},
    {"heston.theta", "0.0334"},
    {"heston.sigma", "0.7274"},
    {"heston.rho", "-0.7711"},
    {"heston.eta0", "-0.0047"},
    {"heston.eta1", "0.8881"},
    {"heston.estimated_on", "SPX"},
    {"curve.rho_s", "0.84"},
    {"curve.rho_l", "0.99"},
    {"curve.v", "0.99"},
    {"curve.estimated_on", "SPX"},
    {"curve.default_spread", "0"},
});

constexpr auto kReleasedCoins = std::to_array<std::string_view>({"BTC", "ETH", "SOL", "XRP"});

// Each is mu, alpha, beta, xi and nu, and then the process of the index.
std::map<int, ReturnModel> ReleasedReturnModels() {
  return {{1, {0.0058, -0.0066, 0.8488, 0.7022, 14.0911, {0, 0, 0, 0, 0}}},
          {5, {0.0337, -0.0090, 0.8055, 0.7751, 7.6392, {0.0517, 0.5105, -0.0094, 0.0049, 0.0120}}},
          {6, {0.0400, -0.0060, 0.8054, 0.7568, 6.1238, {0, 0, 0, 0, 0}}},
          {11, {0.0790, 0.0296, 0.6483, 0.8026, 6.5666, {0.0505, 0.3522, -0.0084, 0.0060, 0.0157}}},
          {12, {0.0867, 0.0434, 0.5977, 0.8027, 6.3923, {0, 0, 0, 0, 0}}}};
}

}  // namespace

Settings ReleasedDefaults() {
  Settings settings;
  for (const auto& [key, value] : kReleasedDefaults) ApplySetting(settings, key, value);
  settings.engine.models.return_models.by_months = ReleasedReturnModels();
  settings.engine.models.discount.weights.clear();
  return settings;
}

void AddReleasedUnderlying(Settings& settings, const Symbol& underlying) {
  Market& market = settings.engine.markets.Edit(underlying);
  if (std::ranges::count(kReleasedCoins, underlying.view()) > 0) {
    market = {.calendar = {.zone = Zone::Utc(),
                           .open = 0h,
                           .close = 24h,
                           .options_after_close = 0h,
                           .days = TradingDays::kEveryDay},
              .flat_rate = 0.0};
  } else {
    market = {.calendar = {.zone = Zone::NewYork(),
                           .open = 9h + 30min,
                           .close = 16h,
                           .options_after_close = 15min,
                           .days = TradingDays::kUsMarket}};
  }
}

void AddReleasedPosition(Settings& settings, std::string_view name) {
  ApplySetting(settings, fmt::format("positions.{}.underlying", name), "SPX");
}

}  // namespace volmon
