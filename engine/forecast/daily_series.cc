#include "engine/forecast/daily_series.h"

#include <algorithm>
#include <array>

#include "engine/numerics/median.h"
#include "market/splits.h"

namespace volmon {
namespace {

constexpr std::size_t kTypicalDays = 21;
// With fewer days than this, a quiet past is not trusted.
constexpr std::size_t kFewestTypicalDays = 5;
// Variance is skewed, so its mean lies above its median.
constexpr double kMeanOverMedian = 1.3;

Date DateOf(const Day& day) { return day.record.date; }

}  // namespace

std::optional<std::size_t> DailySeries::Record(const DailyRecord& record, DaySource source) {
  auto place = std::ranges::lower_bound(days_, record.date, {}, DateOf);
  if (place == days_.end() || DateOf(*place) != record.date) {
    place = days_.insert(place, {record, source});
  } else if (place->Outranks({record, source}) ||
             (source == place->source && record == place->record)) {
    return std::nullopt;
  } else {
    const bool keeps_close = record.close == 0 && record.amendment != Amendment::kStruckOut;
    const double close = keeps_close ? place->record.close : record.close;
    *place = {record, source};
    place->record.close = close;
  }
  return place - days_.begin();
}

double DailySeries::TypicalBefore(Date date) const {
  std::array<double, kTypicalDays> variances{};
  std::size_t count = 0;
  auto day = std::ranges::lower_bound(days_, date, {}, DateOf);
  while (day != days_.begin() && count < variances.size()) {
    --day;
    if (day->is_struck_out()) continue;
    variances[count] = day->record.variance;
    ++count;
  }
  const double typical = count > 0 ? kMeanOverMedian * Median({variances.data(), count}) : 0;
  return count < kFewestTypicalDays || typical == 0 ? std::max(typical, kAssumedDailyVariance)
                                                    : typical;
}

const Day* DailySeries::On(Date date) const {
  const auto found = std::ranges::lower_bound(days_, date, {}, DateOf);
  return found != days_.end() && DateOf(*found) == date ? &*found : nullptr;
}

}  // namespace volmon
