#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/premia/two_factor.h"

namespace volmon {

// One month's end, in monthly percent squared. Neighbours are a month apart.
struct CurveObservation {
  MonthlyRates rates;
  std::optional<double> realized;  // Since the month before.
};

struct TwoFactorFit {
  // The risk-neutral parameters, the physical ones, the shocks, the pricing error, and the
  // annualised Sharpe ratios of exposure to each shock alone, at the factors' steady state.
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"rho_s", "rho_l", "v", "p_rho_s", "p_rho_l", "p_rho_rv", "sigma_s", "sigma_l", "sigma_rv",
       "corr_s_rv", "sigma_e", "price_s", "price_l", "price_rv"});

  TwoFactorParameters parameters;
  std::vector<double> estimates;  // By those names.
  std::vector<double> standard_errors;
  double log_likelihood = 0;
  std::size_t months = 0;
};

// The square-root model of Dew-Becker, Giglio, Le and Rodriguez (2017, A.5), by their
// quasi-likelihood (A.17) and (A.18). Nothing if the data do not determine it.
std::optional<TwoFactorFit> FitTwoFactors(std::span<const CurveObservation> observations);

}  // namespace volmon
