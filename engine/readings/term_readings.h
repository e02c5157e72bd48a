#pragma once

#include "engine/forecast/forecaster.h"
#include "engine/premia/curve_parameters.h"
#include "engine/premia/realized_past.h"
#include "engine/swaps/swap_curve.h"
#include "proto/readings/reading.h"

namespace volmon {

// The premium by maturity: against forecasts, as realized, against the two-factor curve, and split
// into expected variance and its discount rate.
void WriteTerm(const Outcome<SwapCurve>& curve, const Outcome<Forecast>& forecast,
               const RealizedPast& past, const TwoFactorParameters& two_factor,
               const DiscountParameters& discount, Reading& reading);

}  // namespace volmon
