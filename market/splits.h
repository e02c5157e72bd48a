#pragma once

#include <string>

#include "market/event.h"

namespace volmon {

// Whether the symbol is VIX or one of its kin, such as VIX9D and VVIX.
bool IsVolatilityIndex(const Symbol& symbol);

// Whether a gap in the underlying's price can be a split. A coin or a volatility has none, and can
// gap by any amount. An index can have one, since SPX is the name of prices that name nothing.
bool CanSplit(const Symbol& underlying);

// The daily variance that is assumed of a price with no past: a large share's, at 2% a day.
inline constexpr double kAssumedDailyVariance = 4e-4;

// A smaller step in a file's adjustment is a dividend, which stays in the return as it does for
// ticks.
inline constexpr double kLeastAdjustment = 1.04;

// A return across a longer hole is not one night's.
inline constexpr std::chrono::days kLongestNight{7};

// A price's move over one night, and what is known around it.
struct Gap {
  double log_return = 0;
  double typical_variance = kAssumedDailyVariance;  // The variance of an ordinary day.
  bool is_turbulent = false;  // Whether the day after it trades as it does on great news.
};

struct GapVerdict {
  double split = 1;  // The shares that one share became.
  Doubt doubt = Doubt::kNone;

  // The part of a log return over that night that counts as a return.
  double ReturnIn(double log_return) const;
};

// Whether a log return is as large as the smallest split that is looked for.
bool IsLargeGap(double log_return);

// Tells a split from a true move. A split leaves the price near a round ratio of the last one, and
// is followed by an ordinary day. A gap that shows only one of the two signs is unclear.
GapVerdict JudgeGap(const Gap& gap);

// Whether a day's variance shows great news, beside that of an ordinary day.
bool IsTurbulent(double variance, double typical_variance);

// Whether a day's variance is so far above that of an ordinary day that a bad price may be in it.
bool IsOdd(double variance, double typical_variance);

// The variance of an ordinary night that ends so many calendar days after the last close. A longer
// hole than a holiday holds that many days' returns.
double VarianceOverHole(double typical_variance, std::chrono::days apart);

// The split that prices show, where a source states one. Sources write the ratio either way up, and
// some state a split beside prices that are already adjusted for it, which gives 1.
double SplitAsStated(double stated, double log_return);

// Judges the move from the last close to a day that has a variance and a close but no open. It sets
// the day's split and doubt. A variance that holds the split gives way to the typical one.
void JudgeCloses(double previous_close, double typical_variance, DailyRecord& day);

// As "4-for-1", "3-for-2" or "1-for-10".
std::string NameOfSplit(double split);

}  // namespace volmon
