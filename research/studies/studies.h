#pragma once

#include "monitor/report/study.h"
#include "research/inputs/fit_data.h"

namespace volmon {

// Each study takes data that was loaded with the needs above it, and throws Error if there is too
// little.

// The variance premium's history, and how well it predicts returns.
inline constexpr DataNeeds kPremiumNeeds{.closes = Closes::kOptional};
Study StudyPremium(const FitData& data);

// Realized against expected put returns, in calm and turbulent months.
inline constexpr DataNeeds kPutsNeeds{.detail = DayDetail::kMonthLaw};
Study StudyPuts(const FitData& data);

// Stale prices, autocorrelated changes, and our index against an official one.
inline constexpr DataNeeds kQualityNeeds{.closes = Closes::kOptional};
Study StudyQuality(const FitData& data);

// Returns and Sharpe ratios of variance and skew swaps, by maturity.
inline constexpr DataNeeds kSwapsNeeds{.detail = DayDetail::kCurve};
Study StudySwaps(const FitData& data);

}  // namespace volmon
