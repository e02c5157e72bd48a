#include "engine/forecast/daily_series.h"

#include <algorithm>

namespace volmon {
namespace {

Date DateOf(const Day& day) { return day.record.date; }

}  // namespace

std::optional<std::size_t> DailySeries::Record(const DailyRecord& record, DaySource source) {
  auto place = std::ranges::lower_bound(days_, record.date, {}, DateOf);
  if (place == days_.end() || DateOf(*place) != record.date) {
    place = days_.insert(place, {record, source});
  } else if (source < place->source || (source == place->source && record == place->record)) {
    return std::nullopt;
  } else {
    const double close = record.close > 0 ? record.close : place->record.close;
    *place = {record, source};
    place->record.close = close;
  }
  return place - days_.begin();
}

const Day* DailySeries::On(Date date) const {
  const auto found = std::ranges::lower_bound(days_, date, {}, DateOf);
  return found != days_.end() && DateOf(*found) == date ? &*found : nullptr;
}

}  // namespace volmon
