#pragma once

#include <map>
#include <span>
#include <vector>

#include "engine/numerics/regression.h"
#include "research/history/market_history.h"

namespace volmon {

struct PremiumDay {
  Date date;
  Points implied;
  Points expected;
  double premium = 0;
};

// The index less the forecast made on that day. Days on which the forecast would borrow its
// coefficients are left out, since those were fitted on later data.
std::vector<PremiumDay> PremiumHistory(std::span<const DailyRecord> history,
                                       const DailyValues& index, const EngineOptions& options,
                                       const Calendar& calendar);

// At month ends, the log return over the next months in percent a year, less the Treasury rate
// where there is one, on the premium in monthly percent squared. Errors have 2 (months - 1) lags,
// as in table 1.1 of Schreindorfer (2014). Nothing with under three years of those.
std::optional<Regression> PredictReturns(std::span<const PremiumDay> days,
                                         const DailyValues& closes, const RateHistory* rates,
                                         int months);

}  // namespace volmon
