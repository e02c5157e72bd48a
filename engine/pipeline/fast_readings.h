#pragma once

#include "engine/forecast/forecaster.h"
#include "engine/realized/realized.h"
#include "engine/swaps/volatility_index.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the fast lane's results as metrics.

void WriteRealized(const Outcome<Realized>& realized, const Calendar& calendar, Reading& reading);
void WriteForecast(const Outcome<Forecast>& forecast, Reading& reading);
void WriteIndices(Book& book, Reading& reading);
void WritePremium(const Value& index, const Outcome<Forecast>& forecast, Reading& reading);

}  // namespace volmon
