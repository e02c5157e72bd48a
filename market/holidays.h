#pragma once

#include "market/time.h"

namespace volmon {

// Whether the US stock market is shut on this weekday, by rule or by a known one-off closure.
bool IsUsMarketHoliday(Date date);

// Whether the US stock market, if open, closes at 13:00 New York.
bool IsUsEarlyClose(Date date);

}  // namespace volmon
