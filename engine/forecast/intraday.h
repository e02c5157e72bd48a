#pragma once

#include "engine/realized/realized.h"
#include "market/calendar.h"

namespace volmon {

// The share of a session's variance that has usually accrued after this fraction of its length.
double AccruedShare(double fraction, const Calendar& calendar);

// Today's variance: what prices have shown, plus the part of `typical_day` that usually falls in
// the hours they have not covered.
double ExpectedDayVariance(const Realized& so_far, double typical_day, const Calendar& calendar);

}  // namespace volmon
